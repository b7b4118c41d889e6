//! Finds and counts cycles by joining paths of half their length.
//!
//! With branching factor d, the cycles of k edges through a root cost about d^(k/2) steps and not d^k. The paths are
//! stored, so a root with too many of them ends in `Halt::Declined`, and the caller turns to another method.

mod join;
mod tree;

use std::sync::atomic::AtomicUsize;

use join::{Join, Marks, Seam};
use tree::PathTree;

use crate::engine::count::per_place::Credit;
use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::query::findings::Found;
use crate::search::{Control, Halt, Meter, Step, decline_unless, parallel};
use crate::vertex::Vertex;

/// The source paths in one task, when a single root's count is spread over threads.
const PATHS_PER_TASK: usize = 1 << 10;

/// Up to this length, counting looks at no pair of paths, however many there are.
const MAX_UNPAIRED_LENGTH: usize = 4;

/// Searches the cycles whose least vertex is a given root.
pub(crate) struct HalfPaths<'a> {
    forward: PathTree<'a>,
    /// In an undirected graph the forward tree serves as both.
    backward: Option<PathTree<'a>>,
    marks: Marks,
}

impl<'a> HalfPaths<'a> {
    pub(crate) fn new(adjacency: &'a Adjacency, control: &'a Control) -> Self {
        let (forward, backward, directed) =
            (adjacency.forward(), adjacency.backward(), adjacency.is_directed());
        Self {
            forward: PathTree::new(forward, backward, directed, control),
            backward: directed.then(|| PathTree::new(backward, forward, directed, control)),
            marks: Marks::new(adjacency.vertex_count()),
        }
    }

    /// A cycle of the least of `lengths` that has one.
    pub(crate) fn cycle_from(&mut self, root: Vertex, lengths: Lengths, meter: &mut Meter) -> Step<Found> {
        self.for_joins(
            root,
            lengths,
            |_| false,
            meter,
            |join, _, reversed, marks, meter| {
                let mut cycle = join.find(marks, meter)?;
                cycle.iter_mut().filter(|_| reversed).for_each(|cycle| cycle.reverse());
                Ok(cycle)
            },
        )
    }

    /// Appends the number of cycles of each of `lengths` to `counts`, and removes the counted ones from `lengths`. With
    /// `declines_many_pairs`, it gives up with `Declined` once the pairs of paths far outnumber the paths.
    pub(crate) fn count_from(
        &mut self,
        root: Vertex,
        lengths: &mut Lengths,
        declines_many_pairs: bool,
        counts: &mut Vec<(usize, u64)>,
        meter: &mut Meter,
    ) -> Step<()> {
        let gives_up = |tree: &PathTree| declines_many_pairs && tree.is_crowded();
        self.for_joins(root, *lengths, gives_up, meter, |join, length, _, marks, meter| {
            let paths = join.source.top();
            let spread = meter.may_start_threads() && paths.len() > PATHS_PER_TASK;
            let count = if spread {
                count_on_threads(join, declines_many_pairs, meter)?
            } else {
                join.count(paths, declines_many_pairs, marks, meter)?
            };
            counts.extend((count > 0).then_some((length, count)));
            *lengths = lengths.at_least(length + 1);
            Ok(None::<()>)
        })
        .map(drop)
    }

    /// As `count_from`, but it tells `credit` how many cycles take each step.
    pub(crate) fn credit_from(
        &mut self,
        root: Vertex,
        lengths: &mut Lengths,
        declines_many_pairs: bool,
        credit: &mut Credit,
        meter: &mut Meter,
    ) -> Step<()> {
        if lengths.is_empty() {
            return Ok(());
        }
        let gives_up = |tree: &PathTree| declines_many_pairs && tree.is_crowded();
        self.for_joins(root, *lengths, gives_up, meter, |join, length, is_reversed, marks, meter| {
            // The count comes first, so that nothing is credited for a length that is declined.
            let paths = join.source.top();
            let count = join.count(paths.clone(), declines_many_pairs, marks, meter)?;
            decline_unless(!declines_many_pairs || count <= 4 * paths.len() as u64 + 256)?;
            if count > 0 {
                join.credit(marks, meter, &mut |from, to, count| match is_reversed {
                    true => credit(to, from, length, count),
                    false => credit(from, to, length, count),
                })?;
            }
            *lengths = lengths.at_least(length + 1);
            Ok(None::<()>)
        })
        .map(drop)
    }

    /// Grows the trees, and calls `visit` with the join for each of `lengths` until it has a result. Its third
    /// argument tells whether the source paths run against the arcs.
    fn for_joins<T>(
        &mut self,
        root: Vertex,
        lengths: Lengths,
        gives_up: impl Fn(&PathTree) -> bool,
        meter: &mut Meter,
        mut visit: impl FnMut(Join, usize, bool, &mut Marks, &mut Meter) -> Step<Option<T>>,
    ) -> Step<Option<T>> {
        let Self { forward, backward, marks } = self;
        forward.start(root)?;
        backward.as_mut().map(|tree| tree.start(root)).transpose()?;
        for length in 2..=lengths.max {
            if length > MAX_UNPAIRED_LENGTH
                && [Some(&*forward), backward.as_ref()].into_iter().flatten().any(&gives_up)
            {
                return Err(Halt::Declined);
            }
            let (join, reversed) = match backward {
                None if length % 2 == 1 => {
                    (Join { source: forward, target: forward, seam: Seam::Edge }, false)
                }
                None => {
                    forward.deepen(meter)?;
                    (Join { source: forward, target: forward, seam: Seam::SameEnd }, false)
                }
                Some(backward) => {
                    let backward_is_smaller = |forward: &PathTree, backward: &PathTree| {
                        (backward.top().len(), backward.depth) < (forward.top().len(), forward.depth)
                    };
                    if length == 2 || backward_is_smaller(forward, backward) {
                        backward.deepen(meter)?
                    } else {
                        forward.deepen(meter)?
                    }
                    let reversed = backward_is_smaller(forward, backward);
                    let (source, target) =
                        if reversed { (&*backward, &*forward) } else { (&*forward, &*backward) };
                    (Join { source, target, seam: Seam::Arc }, reversed)
                }
            };
            if join.source.top().is_empty() {
                break;
            }
            if lengths.contains(length)
                && let Some(result) = visit(join, length, reversed, marks, meter)?
            {
                return Ok(Some(result));
            }
        }
        Ok(None)
    }
}

fn count_on_threads(join: Join, declines_many_pairs: bool, meter: &mut Meter) -> Step<u64> {
    let paths = join.source.top();
    let task_count = AtomicUsize::new(paths.len().div_ceil(PATHS_PER_TASK));
    let new_state = || (Marks::new(join.source.lists.row_count()), 0);
    let (states, end) = parallel::for_each(meter, &task_count, new_state, |(marks, sum), task, meter| {
        let start = paths.start + (task * PATHS_PER_TASK) as u32;
        *sum += join.count(
            start..paths.end.min(start + PATHS_PER_TASK as u32),
            declines_many_pairs,
            marks,
            meter,
        )?;
        Ok(())
    });
    end.map(|()| states.iter().map(|(_, sum)| sum).sum())
}
