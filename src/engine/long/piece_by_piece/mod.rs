//! A longest path, one block or strong component at a time.
//!
//! A path never returns to a piece that it has left. So all that a piece needs to know of those beyond it is the
//! longest way on from each of its vertices, and the time is exponential in the largest piece alone.

mod stretch;

use std::ops::Range;

pub(crate) use stretch::LongestWithin;
use stretch::{Gate, best_stretch};

use crate::graph::{Adjacency, Lists};
use crate::query::PathSpec;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::structure::pieces;
use crate::structure::subgraph::{Extractor, Subgraph};
use crate::vertex::Vertex;

/// An index into `arms`.
type ArmId = usize;

/// A path to an allowed end, as a linked list: a range of `stretches` within one piece, and then another arm.
struct Arm {
    stretch: Range<usize>,
    rest: Option<ArmId>,
    vertex_count: usize,
}

const START: usize = 0;
const END: usize = 1;

pub(crate) struct PieceByPiece<'g> {
    graph: &'g Adjacency,
    spec: PathSpec<'g>,
    extractor: Extractor<'g>,
    /// The pieces bottom-up: each comes after those that it leads to, or that are below it in the block tree.
    pieces: Lists,
    solved: usize,
    arms: Vec<Arm>,
    stretches: Vec<Vertex>,
    /// For each vertex, the longest arm from it to an allowed start and to an allowed end, in the pieces so far.
    longest: Vec<[Option<ArmId>; 2]>,
    /// The longest path so far: an arm backwards, and then an arm.
    best: Option<(Option<ArmId>, ArmId)>,
}

impl<'g> PieceByPiece<'g> {
    pub(crate) fn new(graph: &'g Adjacency, spec: PathSpec<'g>, meter: &mut Meter) -> Step<Self> {
        let pieces =
            pieces::members(graph, graph.vertices(), if graph.is_directed() { 1 } else { 2 }, meter)?;
        let (arms, stretches, longest) = (Vec::new(), Vec::new(), vec![[None; 2]; graph.vertex_count()]);
        Ok(Self {
            graph,
            spec,
            extractor: Extractor::new(graph),
            pieces,
            solved: 0,
            arms,
            stretches,
            longest,
            best: None,
        })
    }

    /// Whether splitting pays: several pieces have cycles, or no piece has over half of the vertices.
    pub(crate) fn divides_well(&self) -> bool {
        let sizes = || self.pieces.rows().map(<[Vertex]>::len);
        let with_cycles = sizes().filter(|&size| size >= self.graph.least_cycle_length()).count();
        with_cycles > 1 || 2 * sizes().max().unwrap_or(0) <= self.graph.vertex_count()
    }

    /// A longest path between the allowed ends. After a halt, it goes on from the piece that was under way.
    pub(crate) fn solve(&mut self, longest_within: LongestWithin, meter: &mut Meter) -> Step<Found> {
        while self.solved < self.pieces.row_count() {
            let members = self.pieces.of(self.solved as Vertex);
            meter.tick(32)?;
            let piece = self.extractor.side_by_side(&[members], meter)?;
            if self.graph.is_directed() {
                self.solve_strong_component(&piece, longest_within, meter)?;
            } else {
                self.solve_block(&piece, longest_within, meter)?;
            }
            self.solved += 1;
        }
        Ok(self.best.map(|(backwards, forwards)| {
            let mut path = self.vertices_of(backwards);
            path.reverse();
            path.extend(self.vertices_of(Some(forwards)));
            path
        }))
    }

    fn solve_strong_component(
        &mut self,
        piece: &Subgraph,
        longest_within: LongestWithin,
        meter: &mut Meter,
    ) -> Step<()> {
        // Nothing is recorded for this piece yet, so these arms all lie beyond it.
        let mut beyond = Vec::new();
        for &vertex in &piece.original {
            meter.tick(self.graph.successors(vertex).len() + 1)?;
            let arms =
                self.graph.successors(vertex).iter().filter_map(|&next| self.longest[next as usize][END]);
            beyond.push(arms.max_by_key(|&arm| self.size(Some(arm))));
        }
        let is_exit = |local: &Vertex| {
            beyond[*local as usize].is_some() || self.spec.may_end_at(piece.original[*local as usize])
        };
        let exits: Vec<Gate> = piece
            .adjacency
            .vertices()
            .filter(is_exit)
            .map(|local| (local, self.size(beyond[local as usize])))
            .collect();
        let mut arm_from = |this: &mut Self, starts: &[Gate]| {
            let inside = if piece.original.len() > 1 {
                best_stretch(&piece.adjacency, [starts, &exits], longest_within, meter)?
            } else {
                None
            };
            let is_start = |exit: &&Gate| starts.binary_search(&(exit.0, 0)).is_ok();
            let straight_out =
                exits.iter().filter(is_start).max_by_key(|exit| exit.1).map(|exit| vec![exit.0]);
            let rest = |stretch: &[Vertex]| beyond[stretch[stretch.len() - 1] as usize];
            let best = inside
                .into_iter()
                .chain(straight_out)
                .max_by_key(|stretch| stretch.len() + this.size(rest(stretch)));
            Step::Ok(best.map(|stretch| this.add_arm(piece, &stretch, rest(&stretch))))
        };
        let is_entry = |local: &Vertex| {
            self.graph.predecessors(piece.original[*local as usize]).len()
                > piece.adjacency.predecessors(*local).len()
        };
        let entries: Vec<_> = piece.adjacency.vertices().filter(is_entry).collect();
        let starts: Vec<Gate> = piece
            .adjacency
            .vertices()
            .filter(|&local| self.spec.may_start_at(piece.original[local as usize]))
            .map(|local| (local, 0))
            .collect();
        let from_entries =
            entries.iter().map(|&entry| arm_from(self, &[(entry, 0)])).collect::<Step<Vec<_>>>()?;
        let whole = arm_from(self, &starts)?;
        for (entry, arm) in entries.into_iter().zip(from_entries) {
            self.longest[piece.original[entry as usize] as usize][END] = arm;
        }
        whole.into_iter().for_each(|arm| self.consider(None, arm));
        Ok(())
    }

    /// The block's first vertex is its parent in the block tree. Here an arm in `longest` omits its starting vertex.
    fn solve_block(
        &mut self,
        block: &Subgraph,
        longest_within: LongestWithin,
        meter: &mut Meter,
    ) -> Step<()> {
        let below = |this: &Self, local: Vertex, side: usize| {
            this.longest[block.original[local as usize] as usize][side]
        };
        let [starts, ends] = [START, END].map(|side| {
            let may_stop_at = |vertex| {
                if side == START { self.spec.may_start_at(vertex) } else { self.spec.may_end_at(vertex) }
            };
            let is_gate = |&local: &Vertex| {
                below(self, local, side).is_some() || may_stop_at(block.original[local as usize])
            };
            Vec::<Gate>::from_iter(
                block
                    .adjacency
                    .vertices()
                    .filter(is_gate)
                    .map(|local| (local, self.size(below(self, local, side)))),
            )
        });
        let mut search = |gates: [&[Gate]; 2]| best_stretch(&block.adjacency, gates, longest_within, meter);
        let without = |gates: &[Gate], vertex: Vertex| {
            Vec::from_iter(gates.iter().copied().filter(|gate| gate.0 != vertex))
        };

        let mut across = Vec::new();
        if starts == ends {
            across.extend(search([&starts, &ends])?);
        } else {
            // A vertex that is a gate for both ends must not serve as both at once.
            let flips = ends.len() < starts.len();
            let (few, many) = if flips { (&ends, &starts) } else { (&starts, &ends) };
            let (shared, own): (Vec<Gate>, Vec<Gate>) =
                few.iter().partition(|gate| many.binary_search_by_key(&gate.0, |other| other.0).is_ok());
            across.extend(search([&own, many])?);
            for gate in shared {
                across.extend(search([&[gate], &without(many, gate.0)])?);
            }
            across.iter_mut().filter(|_| flips).for_each(|stretch| stretch.reverse());
        }
        let to_start = search([&[(0, 0)], &without(&starts, 0)])?;
        let to_end = if starts == ends { to_start.clone() } else { search([&[(0, 0)], &without(&ends, 0)])? };

        for stretch in across {
            let arm = self.add_arm(block, &stretch, below(self, stretch[stretch.len() - 1], END));
            self.consider(below(self, stretch[0], START), arm);
        }
        for (side, stretch) in [(START, to_start), (END, to_end)] {
            let Some(stretch) = stretch else { continue };
            let arm = Some(self.add_arm(block, &stretch[1..], below(self, stretch[stretch.len() - 1], side)));
            if self.size(arm) > self.size(below(self, 0, side)) {
                self.longest[block.original[0] as usize][side] = arm;
            }
        }
        Ok(())
    }

    fn size(&self, arm: Option<ArmId>) -> usize {
        arm.map_or(0, |arm| self.arms[arm].vertex_count)
    }

    fn add_arm(&mut self, piece: &Subgraph, stretch: &[Vertex], rest: Option<ArmId>) -> ArmId {
        let start = self.stretches.len();
        self.stretches.extend(stretch.iter().map(|&local| piece.original[local as usize]));
        self.arms.push(Arm {
            stretch: start..self.stretches.len(),
            rest,
            vertex_count: stretch.len() + self.size(rest),
        });
        self.arms.len() - 1
    }

    fn consider(&mut self, backwards: Option<ArmId>, forwards: ArmId) {
        let size =
            |(backwards, forwards): (Option<ArmId>, ArmId)| self.size(backwards) + self.size(Some(forwards));
        if size((backwards, forwards)) > self.best.map_or(1, size) {
            self.best = Some((backwards, forwards));
        }
    }

    fn vertices_of(&self, arm: Option<ArmId>) -> Vec<Vertex> {
        let arms = std::iter::successors(arm, |&arm| self.arms[arm].rest);
        arms.flat_map(|arm| &self.stretches[self.arms[arm].stretch.clone()]).copied().collect()
    }
}
