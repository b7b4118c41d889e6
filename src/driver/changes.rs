//! Meets conditions by changing the graph, so that every method gains them at once.
//!
//! Avoiding is a smaller graph. An edge to pass becomes a vertex to pass: its tail, once that has no other arc, or else a
//! new vertex on it. Where there must be no chord, it is enough to pass both its ends. A directed path must pass a vertex
//! that is on no cycle once no arc leads past it.

use crate::graph::reduced::{Reduced, Reduction};
use crate::graph::{Adjacency, Subject};
use crate::query::request::{Request, Want};
use crate::query::{Lengths, sorted_set};
use crate::search::{Conditions, Meter, Problem, Step};
use crate::structure::pieces;
use crate::vertex::{EdgeId, Vertex};

/// It borrows nothing, so that an iterator can own it. Most requests need none.
#[derive(Default)]
pub(crate) struct Changes(Option<Box<Changed>>);

#[derive(Default)]
struct Changed {
    /// What avoiding leaves.
    left: Option<Reduced>,
    /// That, changed further for the cycles and paths of the `Problem`.
    longer: Option<Reduced>,
    /// There are none of those.
    is_impossible: bool,
    required: Vec<Vertex>,
    starts: Option<Vec<Vertex>>,
    ends: Option<Vec<Vertex>>,
    added_vertices: usize,
}

impl Changes {
    pub(super) const NONE: &Self = &Self(None);

    #[inline]
    pub(super) fn are_needed(subject: &Subject, request: &Request) -> bool {
        request.added.is_some()
            || request.requires_edges()
            || request.is_chordless && !subject.loops.is_empty()
            || request.through.is_some() && !request.is_about_cycles()
    }

    #[inline]
    pub(crate) fn of(subject: &Subject, request: &Request, meter: &mut Meter) -> Step<Self> {
        let changed = Self::are_needed(subject, request).then(|| Changed::of(subject, request, meter));
        Ok(Self(changed.transpose()?))
    }

    /// What avoiding leaves of `subject`.
    #[inline]
    pub(crate) fn left<'s>(&'s self, subject: &Subject<'s>) -> Subject<'s> {
        self.0
            .as_ref()
            .and_then(|changed| changed.left.as_ref())
            .map_or(*subject, |left| left.subject(subject))
    }

    /// The graph of the `problem`.
    #[inline]
    pub(crate) fn longer<'s>(&'s self, subject: &Subject<'s>) -> Subject<'s> {
        let longer = self.0.as_ref().and_then(|changed| changed.longer.as_ref());
        longer.map_or_else(|| self.left(subject), |longer| longer.subject(subject))
    }

    /// Each cycle or path of the `problem` has them all, and as many edges more than the one that it stands for.
    #[inline]
    pub(crate) fn added_vertices(&self) -> usize {
        self.0.as_ref().map_or(0, |changed| changed.added_vertices)
    }

    /// `None` if it is plain that there is nothing to find.
    #[inline(always)] // A tiny graph feels the cost of returning a `Problem` through memory.
    pub(crate) fn problem<'p>(&'p self, subject: &Subject<'p>, request: &'p Request) -> Option<Problem<'p>> {
        let (required, starts, ends) = match self.0.as_deref() {
            None => (request.through.as_slice(), request.starts.as_deref(), request.ends.as_deref()),
            Some(Changed { is_impossible: true, .. }) => return None,
            Some(changed) => (&changed.required[..], changed.starts.as_deref(), changed.ends.as_deref()),
        };
        let size = subject.adjacency.vertex_count();
        let room = match request.is_about_cycles() {
            true => Lengths::between(subject.adjacency.least_cycle_length(), size),
            false => Lengths::between(1, size.saturating_sub(1)),
        };
        let (lengths, subject) = (request.lengths().within(room), self.longer(subject));
        let has_no_weight =
            matches!((request.above, request.below), (Some(above), Some(below)) if above >= below);
        if (lengths.is_empty() || has_no_weight || starts == Some(&[]) || ends == Some(&[]))
            && !is_about_whole_graph(request)
        {
            return None;
        }
        let lengths = if lengths.is_empty() { lengths } else { lengths.longer_by(self.added_vertices()) };
        Some(Problem {
            subject,
            request,
            conditions: Conditions::of(request, required.len(), &subject),
            lengths,
            required,
            starts,
            ends,
        })
    }

    /// Turns a cycle or path of the `problem` into one of `graph`, which is the caller's.
    #[inline]
    pub(crate) fn lift(&self, graph: &Adjacency, vertices: &mut Vec<Vertex>, edges: &mut Vec<EdgeId>) {
        if self.added_vertices() > 0 {
            drop_added_vertices(graph.vertex_count() as Vertex, vertices, edges);
        }
    }
}

/// The solver of such a request deals with the short cycles too, and each member of its answer has a search of its own if there
/// are conditions. So only avoiding changes its graph.
fn is_about_whole_graph(request: &Request) -> bool {
    request.want.has_member_for_each() || request.want.is_about_all_cycles()
}

fn drop_added_vertices(first_added: Vertex, vertices: &mut Vec<Vertex>, edges: &mut Vec<EdgeId>) {
    if !edges.is_empty() {
        // Of the two edges at an added vertex, the real one has the lesser number.
        for at in (0..vertices.len()).filter(|&at| vertices[at] >= first_added) {
            let before = at.checked_sub(1).unwrap_or(edges.len() - 1);
            edges[before] = edges[before].min(edges[at]);
        }
        let mut tails = vertices.iter();
        edges.retain(|_| tails.next().is_some_and(|&tail| tail < first_added));
    }
    vertices.retain(|&vertex| vertex < first_added);
}

impl Changed {
    fn of(subject: &Subject, request: &Request, meter: &mut Meter) -> Step<Box<Self>> {
        let left = request.added().avoids_anything().then(|| avoid(subject, request, meter)).transpose()?;
        let [starts, ends] = [&request.starts, &request.ends].map(|set| set.as_deref().map(Vec::from));
        let mut changed = Self { required: request.required().collect(), starts, ends, ..Self::default() };
        if is_about_whole_graph(request) {
            changed.required.extend(request.required_edges(subject).map(|(from, _)| from));
        } else {
            changed.require_edges(
                &left.as_ref().map_or(*subject, |left| left.subject(subject)),
                request,
                meter,
            )?;
        }
        if subject.adjacency.is_directed()
            && !(request.is_about_cycles() || request.is_chordless || request.want == Want::EachEnd)
            && !(changed.required.is_empty() || changed.is_impossible)
        {
            changed.close_bypasses(subject, left.as_ref(), meter)?;
        }
        // The first stays first, since the search starts there.
        let first = changed.required.first().copied();
        let others = sorted_set(changed.required.drain(..).filter(|&vertex| Some(vertex) != first));
        Ok(Box::new(Self { left, required: first.into_iter().chain(others).collect(), ..changed }))
    }

    /// Strong components come in a topological order, which a path follows.
    fn close_bypasses(&mut self, subject: &Subject, left: Option<&Reduced>, meter: &mut Meter) -> Step<()> {
        let current = self.longer.as_ref().or(left).map_or(*subject, |reduced| reduced.subject(subject));
        let (graph, is_required) = (current.adjacency, marks(subject, &self.required));
        // The stage is odd at the required vertices that are on no cycle, and falls along every arc that changes it.
        let (mut stages, mut last) = (vec![0_u32; graph.vertex_count()], 0);
        for component in pieces::components(graph, meter)?.rows() {
            let step = u32::from(matches!(*component, [only] if is_required[only as usize]));
            component.iter().for_each(|&vertex| stages[vertex as usize] = last + step);
            last += 2 * step;
        }
        if last == 0 {
            return Ok(());
        }
        let stage = |vertex: Vertex| stages[vertex as usize];
        let reduction = Reduction {
            keeps_arc: &|from, to| stage(from) - stage(to) <= 1 + stage(from) % 2,
            keeps_edge: &|_, _, _| true,
            subdivided: &[],
        };
        let longer = Reduced::of(&current, &reduction, |steps| meter.tick(steps))?;
        self.starts
            .get_or_insert_with(|| graph.vertices().collect())
            .retain(|&start| stage(start) + 1 >= last);
        self.ends.get_or_insert_with(|| graph.vertices().collect()).retain(|&end| stage(end) <= 1);
        self.required.retain(|&vertex| stage(vertex) % 2 == 0);
        self.longer = Some(longer);
        Ok(())
    }

    fn require_edges(&mut self, left: &Subject, request: &Request, meter: &mut Meter) -> Step<()> {
        let (graph, is_chordless) = (left.adjacency, request.is_chordless || request.wants_rings());
        let pairs = pair_set(left, request.required_edges(left));
        // For each pair that has one, the edge that stays of its parallel ones.
        let mut only = vec![None; pairs.len()];
        self.is_impossible = pairs.iter().any(|&(from, to)| !graph.has_arc(from, to));
        for (network, &edge) in left.network.iter().cycle().zip(request.through_edge_ids.iter()) {
            let (from, to) = ordered(left, network.table.ends[edge as usize]);
            let earlier = only[pairs.partition_point(|&pair| pair < (from, to))].replace(edge);
            self.is_impossible = self.is_impossible
                || earlier.is_some_and(|earlier| earlier != edge)
                || !network.bundle(Some(network.lightest(from, to))).any(|other| other == edge);
        }
        // A loop is a chord of every longer cycle or path through its vertex. For rings the vertex stays, as it may be on a short cut.
        let looped = if is_chordless && !request.wants_rings() { left.loops } else { &[] };
        if self.is_impossible || pairs.is_empty() && looped.is_empty() {
            return Ok(());
        }

        let (is_subdivided, is_forced) =
            (!is_chordless && !graph.is_directed(), !is_chordless && graph.is_directed());
        let [is_looped, is_tail, is_head] = [
            looped.to_vec(),
            pairs.iter().map(|pair| pair.0).collect(),
            pairs.iter().map(|pair| pair.1).collect(),
        ]
        .map(|vertices| marks(left, &vertices));
        // A vertex has one arc out and one in on a cycle or path, or two edges.
        let mut degrees = vec![0_u32; if graph.is_directed() { 0 } else { graph.vertex_count() }];
        for &end in pairs.iter().flat_map(|(from, to)| [from, to]).take_while(|_| !graph.is_directed()) {
            degrees[end as usize] += 1;
        }
        let is_full = |from: Vertex, to: Vertex| {
            is_forced && (is_tail[from as usize] || is_head[to as usize])
                || is_subdivided && degrees[from as usize].max(degrees[to as usize]) >= 2
        };
        let find = |from: Vertex, to: Vertex| pairs.binary_search(&ordered(left, (from, to))).ok();
        let keeps_arc = |from: Vertex, to: Vertex| match is_full(from, to) {
            true => find(from, to).is_some(),
            false => !is_looped[from as usize] && !is_looped[to as usize],
        };
        let keeps_edge =
            |from, to, edge| find(from, to).and_then(|at| only[at]).is_none_or(|only| only == edge);
        let reduction = Reduction {
            keeps_arc: &keeps_arc,
            keeps_edge: &keeps_edge,
            subdivided: if is_subdivided { &pairs } else { &[] },
        };
        self.longer = Some(Reduced::of(left, &reduction, |steps| meter.tick(steps))?);
        self.added_vertices = reduction.subdivided.len();

        self.required.retain(|&vertex| !is_tail[vertex as usize] && !is_head[vertex as usize]);
        let stand_ins =
            (graph.vertex_count() as Vertex..).zip(&pairs).flat_map(|(added, &(from, to))| {
                match (is_subdivided, is_forced) {
                    (true, _) => [added; 2],
                    (_, true) => [from; 2],
                    _ => [from, to],
                }
            });
        self.required.splice(..0, stand_ins);
        let count = |marks: &[bool]| marks.iter().filter(|&&is_marked| is_marked).count();
        self.is_impossible = is_forced && count(&is_tail).min(count(&is_head)) < pairs.len()
            || degrees.iter().any(|&degree| degree > 2);
        // A path must not end halfway along an edge that it is to pass.
        if !request.is_about_cycles() && !is_chordless {
            for set in [&mut self.starts, &mut self.ends] {
                set.get_or_insert_with(|| graph.vertices().collect());
            }
            self.ends.iter_mut().for_each(|ends| ends.retain(|&end| !(is_forced && is_tail[end as usize])));
        }
        Ok(())
    }
}

fn avoid(subject: &Subject, request: &Request, meter: &mut Meter) -> Step<Reduced> {
    let added = request.added();
    let (is_avoided, pairs) =
        (marks(subject, &added.avoided), pair_set(subject, added.avoided_edges.iter().copied()));
    let tested = subject
        .network
        .filter(|_| !added.edge_tests.is_empty())
        .map_or(0, |network| network.table.ends.len());
    let mut is_kept = Vec::with_capacity(tested);
    for edge in 0..tested as EdgeId {
        meter.tick(4)?;
        is_kept.push(added.edge_tests.iter().all(|keeps| keeps.0(edge)));
    }
    let keeps_arc = |from: Vertex, to: Vertex| {
        !is_avoided[from as usize]
            && !is_avoided[to as usize]
            && pairs.binary_search(&ordered(subject, (from, to))).is_err()
    };
    let keeps_edge = |_, _, edge: EdgeId| is_kept.get(edge as usize) != Some(&false);
    Reduced::of(
        subject,
        &Reduction { keeps_arc: &keeps_arc, keeps_edge: &keeps_edge, subdivided: &[] },
        |steps| meter.tick(steps),
    )
}

/// With the lesser end first, if the graph is undirected.
fn ordered(subject: &Subject, (from, to): (Vertex, Vertex)) -> (Vertex, Vertex) {
    if subject.adjacency.is_directed() || from <= to { (from, to) } else { (to, from) }
}

fn pair_set(subject: &Subject, pairs: impl Iterator<Item = (Vertex, Vertex)>) -> Vec<(Vertex, Vertex)> {
    let mut set = Vec::from_iter(pairs.map(|pair| ordered(subject, pair)));
    set.sort_unstable();
    set.dedup();
    set
}

fn marks(subject: &Subject, vertices: &[Vertex]) -> Vec<bool> {
    let mut marks = vec![false; subject.adjacency.vertex_count()];
    vertices.iter().for_each(|&vertex| marks[vertex as usize] = true);
    marks
}
