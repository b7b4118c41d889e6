//! What every algorithm would otherwise repeat: checking the query, loops, impossible lengths, and turning
//! vertices and halts into an outcome.

use std::collections::BTreeSet;

use super::{Control, Meter, Method, Outcome, Step};
use crate::error::Error;
use crate::graph::{Adjacency, Direction, Graph};
use crate::query::answers::{Counts, Cycle, Path};
use crate::query::{CycleSpec, PathSpec, Shard};
use crate::vertex::Vertex;

/// The vertices of a cycle or a path in order of travel, if there is one.
pub(crate) type Found = Option<Vec<Vertex>>;

pub(crate) type CycleOutcome = Result<Outcome<Option<Cycle>>, Error>;
pub(crate) type CountOutcome = Result<Outcome<Counts>, Error>;
pub(crate) type PathOutcome = Result<Outcome<Option<Path>>, Error>;

/// Implements `Algorithm` for queries and a direction, by a method that takes `(graph, spec, control)`:
/// `answers!(Monien::cycle for any: Exactly, Between)`, or `for Undirected:`.
macro_rules! answers {
    ($algorithm:ident::$method:ident for any: $($query:ty),+ $(,)?) => {
        $(impl<D: $crate::Direction> $crate::Algorithm<$query, D> for $algorithm {
            answers!(@solve $method, $query, D);
        })+
    };
    ($algorithm:ident::$method:ident for $direction:ty: $($query:ty),+ $(,)?) => {
        $(impl $crate::Algorithm<$query, $direction> for $algorithm {
            answers!(@solve $method, $query, $direction);
        })+
    };
    (@solve $method:ident, $query:ty, $direction:ty) => {
        fn solve(
            &self,
            graph: &$crate::Graph<$direction>,
            query: &$query,
            control: &$crate::Control,
        ) -> Result<$crate::Outcome<<$query as $crate::Query>::Answer>, $crate::Error> {
            self.$method(graph, query.spec(), control)
        }
    };
}
pub(crate) use answers;

/// An error unless the named algorithm can hold `length`.
pub(crate) fn check_length_limit(algorithm: &'static str, length: usize, limit: usize) -> Result<(), Error> {
    if length <= limit { Ok(()) } else { Err(Error::LengthLimit { algorithm, length, limit }) }
}

/// Answers with any fitting cycle. `search` gets lengths that are not empty and lie between the least cycle
/// length and the vertex count.
pub(crate) fn any_cycle<D: Direction>(
    graph: &Graph<D>,
    spec: CycleSpec,
    control: &Control,
    method: Method,
    search: impl FnOnce(&Adjacency, CycleSpec, &mut Meter) -> Step<Found>,
) -> CycleOutcome {
    shortest_cycle(graph, spec, control, method, |adjacency, spec, best, meter| {
        *best = search(adjacency, spec, meter)?;
        Ok(())
    })
}

/// As `any_cycle`, for a search that keeps its best so far in the third argument, where a halt does not lose it.
pub(crate) fn shortest_cycle<D: Direction>(
    graph: &Graph<D>,
    spec: CycleSpec,
    control: &Control,
    method: Method,
    search: impl FnOnce(&Adjacency, CycleSpec, &mut Found, &mut Meter) -> Step<()>,
) -> CycleOutcome {
    spec.validate(graph)?;
    if let Some(&vertex) = spec.loops(graph).first() {
        control.note_method(Method::Bounds);
        return Ok(Outcome::Proved(Some(Cycle::oriented(vec![vertex], None, true))));
    }
    best_cycle(graph, spec, control, method, search)
}

/// As `shortest_cycle`, but a loop is only the answer of last resort.
fn best_cycle<D: Direction>(
    graph: &Graph<D>,
    spec: CycleSpec,
    control: &Control,
    method: Method,
    search: impl FnOnce(&Adjacency, CycleSpec, &mut Found, &mut Meter) -> Step<()>,
) -> CycleOutcome {
    spec.validate(graph)?;
    let (mut meter, mut best) = (Meter::new(control), None);
    let narrowed = spec.beyond_loops(graph);
    control.note_method(if narrowed.is_some() { method } else { Method::Bounds });
    let end = narrowed.map_or(Ok(()), |spec| search(graph.adjacency(), spec, &mut best, &mut meter));
    let best = best.or_else(|| spec.loops(graph).first().map(|&vertex| vec![vertex]));
    let cycle = best.map(|vertices| Cycle::oriented(vertices, spec.through, D::IS_DIRECTED));
    debug_assert!(cycle.as_ref().is_none_or(|cycle| spec.lengths.contains(cycle.len())));
    debug_assert!(cycle.iter().flat_map(Cycle::edges).all(|(from, to)| graph.has_edge(from, to)));
    meter.conclude(cycle, end)
}

/// As `best_cycle`, and a proved answer is its own upper bound.
pub(crate) fn longest_cycle<D: Direction>(
    graph: &Graph<D>,
    spec: CycleSpec,
    control: &Control,
    method: Method,
    search: impl FnOnce(&Adjacency, CycleSpec, &mut Found, &mut Meter) -> Step<()>,
) -> CycleOutcome {
    control.note_upper_bound(graph.vertex_count());
    let outcome = best_cycle(graph, spec, control, method, search)?;
    if let Outcome::Proved(cycle) = &outcome {
        control.note_upper_bound(cycle.as_ref().map_or(0, Cycle::len));
    }
    Ok(outcome)
}

/// Answers `Count`. `search` gets lengths as in `any_cycle`, and adds to the counts. If it finishes some lengths
/// before it halts, it raises their `complete_up_to`.
pub(crate) fn counts<D: Direction>(
    graph: &Graph<D>,
    (spec, shard): (CycleSpec, Shard),
    control: &Control,
    method: Method,
    search: impl FnOnce(&Adjacency, CycleSpec, &mut Counts, &mut Meter) -> Step<()>,
) -> CountOutcome {
    shard.validate().and_then(|()| spec.validate(graph))?;
    control.note_method(method);
    let (mut counts, mut meter) = (Counts::default(), Meter::new(control));
    counts.add(1, spec.loops(graph).iter().filter(|&&vertex| shard.takes(vertex.into())).count() as u64)?;
    let end = spec.beyond_loops(graph).map_or(Ok(()), |spec| {
        counts.complete_up_to = Some(spec.lengths.min - 1);
        search(graph.adjacency(), spec, &mut counts, &mut meter)
    });
    counts.complete_up_to.take_if(|_| end.is_ok());
    meter.conclude(counts, end)
}

/// Answers `CycleLengths`. `search` gets lengths as in `any_cycle`, and adds those that it finds.
pub(crate) fn lengths<D: Direction>(
    graph: &Graph<D>,
    spec: CycleSpec,
    control: &Control,
    method: Method,
    search: impl FnOnce(&Adjacency, CycleSpec, &mut BTreeSet<usize>, &mut Meter) -> Step<()>,
) -> Result<Outcome<Vec<usize>>, Error> {
    spec.validate(graph)?;
    control.note_method(method);
    let (mut found, mut meter) =
        (BTreeSet::from_iter(spec.loops(graph).first().map(|_| 1)), Meter::new(control));
    let end = spec
        .beyond_loops(graph)
        .map_or(Ok(()), |spec| search(graph.adjacency(), spec, &mut found, &mut meter));
    meter.conclude(Vec::from_iter(found), end)
}

/// Answers with any fitting path. `search` gets lengths that are not empty and lie between 1 and the vertex count
/// less 1, and sets of ends that are not empty.
pub(crate) fn any_path<D: Direction>(
    graph: &Graph<D>,
    spec: PathSpec,
    control: &Control,
    method: Method,
    search: impl FnOnce(&Adjacency, PathSpec, &mut Meter) -> Step<Found>,
) -> PathOutcome {
    best_path(graph, spec, control, method, |adjacency, spec, best, meter| {
        *best = search(adjacency, spec, meter)?;
        Ok(())
    })
}

/// As `any_path`, with the best so far in the third argument. A lone vertex is the answer of last resort.
pub(crate) fn best_path<D: Direction>(
    graph: &Graph<D>,
    spec: PathSpec,
    control: &Control,
    method: Method,
    search: impl FnOnce(&Adjacency, PathSpec, &mut Found, &mut Meter) -> Step<()>,
) -> PathOutcome {
    spec.validate(graph)?;
    let (mut meter, mut best) = (Meter::new(control), None);
    let narrowed = spec.with_edges(graph);
    control.note_method(if narrowed.is_some() { method } else { Method::Bounds });
    let end = narrowed.map_or(Ok(()), |spec| search(graph.adjacency(), spec, &mut best, &mut meter));
    if best.is_none() && spec.lengths.contains(0) {
        let lone =
            graph.adjacency().vertices().find(|&vertex| spec.may_start_at(vertex) && spec.may_end_at(vertex));
        best = lone.map(|vertex| vec![vertex]);
    }
    meter.conclude(best.map(Path::trusted), end)
}

/// As `best_path`, and a proved answer is its own upper bound.
pub(crate) fn longest_path<D: Direction>(
    graph: &Graph<D>,
    spec: PathSpec,
    control: &Control,
    method: Method,
    search: impl FnOnce(&Adjacency, PathSpec, &mut Found, &mut Meter) -> Step<()>,
) -> PathOutcome {
    control.note_upper_bound(graph.vertex_count().saturating_sub(1));
    let outcome = best_path(graph, spec, control, method, search)?;
    if let Outcome::Proved(path) = &outcome {
        control.note_upper_bound(path.as_ref().map_or(0, Path::len));
    }
    Ok(outcome)
}

/// Answers `CountPaths`. `search` gets what `any_path` gives, and does what that of `counts` does.
pub(crate) fn path_counts<D: Direction>(
    graph: &Graph<D>,
    (spec, shard): (PathSpec, Shard),
    control: &Control,
    method: Method,
    search: impl FnOnce(&Adjacency, PathSpec, &mut Counts, &mut Meter) -> Step<()>,
) -> CountOutcome {
    shard.validate().and_then(|()| spec.validate(graph))?;
    control.note_method(method);
    let (mut counts, mut meter) = (Counts::default(), Meter::new(control));
    counts.complete_up_to = Some(0);
    let end = spec
        .with_edges(graph)
        .map_or(Ok(()), |spec| search(graph.adjacency(), spec, &mut counts, &mut meter));
    counts.complete_up_to.take_if(|_| end.is_ok());
    meter.conclude(counts, end)
}

/// Answers `PathsFrom`. `search` gets the start and a length between 1 and the vertex count less 1, and adds one
/// path for each end, in any order.
pub(crate) fn paths_from<D: Direction>(
    graph: &Graph<D>,
    spec: PathSpec,
    control: &Control,
    method: Method,
    search: impl FnOnce(&Adjacency, Vertex, usize, &mut Vec<Vec<Vertex>>, &mut Meter) -> Step<()>,
) -> Result<Outcome<Vec<Path>>, Error> {
    spec.validate(graph)?;
    control.note_method(method);
    let (mut meter, mut paths, mut end) = (Meter::new(control), Vec::new(), Ok(()));
    match (spec.starts, spec.lengths.min) {
        (Some(&[start]), 0) => paths.push(vec![start]),
        (Some(&[start]), length) if length < graph.vertex_count() => {
            end = search(graph.adjacency(), start, length, &mut paths, &mut meter);
        }
        _ => {}
    }
    paths.sort_by_cached_key(|path| path.last().copied());
    meter.conclude(paths.into_iter().map(Path::trusted).collect(), end)
}
