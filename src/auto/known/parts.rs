//! A cycle through all or nearly all of one piece, as separate questions about the parts that it falls into.

use crate::auto::strategy::Knowledge;
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Lengths};
use crate::search::{Control, Meter, Step, decline_unless};
use crate::structure::core::Core;
use crate::structure::edge_cuts::EdgeCuts;
use crate::structure::subgraph::Subgraph;
use crate::vertex::Vertex;

pub(crate) struct Parts<'a> {
    /// The piece, and what is asked about it.
    whole: Subgraph,
    pub(crate) spec: CycleSpec,
    /// Present if the piece is split, and then each part needs a Hamiltonian cycle.
    cuts: Option<EdgeCuts>,
    /// Its pieces are the parts.
    pub(crate) core: Core,
    /// For each part, in the numbering of the graph that `core` was made from. Empty until it is found.
    cycles: Vec<Vec<Vertex>>,
    open_count: usize,
    is_refuted: bool,
    pub(crate) control: &'a Control,
}

impl Knowledge for Parts<'_> {
    fn is_complete(&self) -> bool {
        self.is_refuted || self.open_count == 0
    }
}

impl<'a> Parts<'a> {
    /// For the cycles of `lengths` in one piece of `core`. If `is_pinned`, they must have its first vertex.
    pub(crate) fn of(
        core: &Core,
        piece: usize,
        lengths: Lengths,
        is_pinned: bool,
        control: &'a Control,
        meter: &mut Meter,
    ) -> Step<Self> {
        let whole = Subgraph::induced(core.adjacency(), core.pieces[piece].clone().collect(), meter)?;
        let graph = &whole.adjacency;
        let may_split =
            !graph.is_directed() && lengths.min == graph.vertex_count() && control.is_on("edge-cuts");
        let cuts = if may_split { EdgeCuts::of(graph, meter)? } else { None };
        let core = match &cuts {
            Some(cuts) => Core::of(&cuts.sides, CycleSpec::anywhere(Lengths::ANY), meter)?,
            None => Core::whole(graph),
        };
        let (spec, count) = (CycleSpec { lengths, through: is_pinned.then_some(0) }, core.pieces.len());
        Ok(Self {
            whole,
            spec,
            cuts,
            core,
            cycles: vec![Vec::new(); count],
            open_count: count,
            is_refuted: false,
            control,
        })
    }

    pub(crate) fn is_open(&self, part: usize) -> bool {
        self.cycles[part].is_empty()
    }

    /// What is asked about a part, with its first vertex as 0.
    pub(crate) fn spec_of(&self, part: usize) -> CycleSpec {
        self.cuts
            .as_ref()
            .map_or(self.spec, |_| CycleSpec::anywhere(Lengths::exactly(self.core.pieces[part].len())))
    }

    /// Takes a wanted cycle of the part, in the numbering of `core`, or the proof that it has none.
    pub(crate) fn settle(&mut self, part: usize, verdict: Found) {
        match verdict {
            Some(cycle) => {
                (self.cycles[part], self.open_count) = (self.core.lift(cycle), self.open_count - 1)
            }
            None => self.is_refuted = true,
        }
    }

    /// Once this is complete: the cycle of the piece, in the numbering of its own core, or `None` if it has none. It declines a
    /// cycle that fails its check, so that a fault of the solver cannot become an answer.
    pub(crate) fn verdict(&self) -> Step<Found> {
        if self.is_refuted {
            return Ok(None);
        }
        let cycle = self.cuts.as_ref().map_or_else(|| self.cycles.concat(), |cuts| cuts.join(&self.cycles));
        let is_wanted = self.spec.lengths.contains(cycle.len())
            && self.spec.through.is_none_or(|pin| cycle.contains(&pin));
        decline_unless(is_wanted && is_cycle(&self.whole.adjacency, &cycle))?;
        Ok(Some(self.whole.lift(cycle)))
    }
}

fn is_cycle(graph: &Adjacency, cycle: &[Vertex]) -> bool {
    let mut is_met = vec![false; graph.vertex_count()];
    let mut arcs = cycle.iter().zip(cycle.iter().cycle().skip(1));
    arcs.all(|(&from, &to)| graph.has_arc(from, to) && !std::mem::replace(&mut is_met[from as usize], true))
}
