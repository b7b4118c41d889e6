//! Counts cycles root by root, and can pause between roots.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::inclusion_exclusion::{InclusionExclusion, MAX_CYCLE_LENGTH};
use crate::engine::fixed_length::half_paths::HalfPaths;
use crate::engine::fixed_length::link_walker::LinkWalker;
use crate::engine::walker::Walker;
use crate::query::answers::Counts;
use crate::query::{Lengths, Shard};
use crate::search::{Halt, Meter, Method, Step, parallel};
use crate::structure::core::Core;
use crate::structure::link_graph::LinkGraph;
use crate::vertex::Vertex;

/// A count in progress: the roots and branches that are still to be counted for `lengths`.
pub(crate) struct Enumeration {
    pub(crate) lengths: Lengths,
    /// The steps spent so far, summed over all threads.
    pub(crate) steps: u64,
    roots: Vec<Vertex>,
    /// The roots that have too many half-paths to store or join, and are left to backtracking.
    crowded_roots: Vec<Vertex>,
    /// Crowded roots are few and costly, so each first edge out of one is a task of its own.
    branches: Vec<(Vertex, usize)>,
}

/// The graph in which cycles are counted, and the counts so far for each piece.
pub(crate) struct Census<'c> {
    pub(crate) core: &'c Core,
    pub(crate) links: Option<&'c LinkGraph>,
    pub(crate) counts: &'c mut [Counts],
}

/// Lengths with their numbers of cycles.
type LengthCounts = Vec<(usize, u64)>;

impl Enumeration {
    pub(crate) fn new(roots: Vec<Vertex>, lengths: Lengths) -> Self {
        Self { lengths, steps: 0, roots, crowded_roots: Vec::new(), branches: Vec::new() }
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.roots.is_empty() && self.crowded_roots.is_empty() && self.branches.is_empty()
    }

    /// The roots that are still uncounted, in ascending order. Valid only if `by_branches` was never called.
    pub(crate) fn into_roots(self) -> Vec<Vertex> {
        let mut roots = [self.roots, self.crowded_roots].concat();
        roots.sort_unstable();
        roots
    }

    pub(crate) fn retain(&mut self, is_open: impl Fn(Vertex) -> bool) {
        self.roots.retain(|&root| is_open(root));
        self.crowded_roots.retain(|&root| is_open(root));
        self.branches.retain(|&(root, _)| is_open(root));
    }

    /// Counts from whole roots, for about `budget` steps.
    pub(crate) fn by_roots(&mut self, census: &mut Census, budget: u64, meter: &mut Meter) -> Step<()> {
        let (control, core, lengths) = (meter.control(), census.core, self.lengths);
        let tasks = Tasks { left: &mut self.roots, root_of: |root| root, budget, steps: &mut self.steps };
        let crowded = if let Some(links) = census.links {
            control.note_method(Method::Backtracking);
            tasks.run(
                census,
                meter,
                || LinkWalker::new(links, 0),
                |walker, root, found, meter| {
                    let mut counts = Counts::default();
                    walker.walk(root, lengths, meter, |length| {
                        Ok(counts.add(length, 1).map(ControlFlow::Continue)?)
                    })?;
                    found.extend(counts.iter());
                    Ok(())
                },
            )?
        } else {
            control.note_method(Method::HalfPaths);
            let new_state = || (HalfPaths::new(core.adjacency(), control), None);
            tasks.run(census, meter, new_state, |(paths, short_counts), root, found, meter| {
                let (mut left, is_short) = (lengths, lengths.max <= MAX_CYCLE_LENGTH);
                match paths.count_from(root, &mut left, is_short, found, meter) {
                    Err(Halt::Declined | Halt::OutOfMemory) if is_short => short_counts
                        .get_or_insert_with(|| InclusionExclusion::new(core.adjacency(), control))
                        .count_from(root, left, Shard::WHOLE, found, meter),
                    end => end,
                }
            })?
        };
        self.crowded_roots.extend(crowded);
        Ok(())
    }

    /// Walks the cycles of the roots that have too many half-paths, for about `budget` steps.
    pub(crate) fn by_branches(&mut self, census: &mut Census, budget: u64, meter: &mut Meter) -> Step<()> {
        let (core, lengths) = (census.core, self.lengths);
        let branches_of =
            |root: Vertex| (0..Walker::branch_count(core, root)).map(move |branch| (root, branch));
        self.branches.extend(self.crowded_roots.drain(..).flat_map(branches_of));
        self.branches.sort_unstable();
        if !self.branches.is_empty() {
            meter.control().note_method(Method::Backtracking);
        }
        let tasks =
            Tasks { left: &mut self.branches, root_of: |(root, _)| root, budget, steps: &mut self.steps };
        tasks.run(
            census,
            meter,
            || Walker::for_all_cycles(core, false),
            |walker, (root, branch), found, meter| {
                let mut counts = Counts::default();
                walker.start_within(core, root, branch..branch + 1, lengths, meter)?;
                while let Some(cycle) = walker.next_cycle(core, meter)? {
                    counts.add(cycle.len(), 1)?;
                }
                found.extend(counts.iter());
                Ok(())
            },
        )?;
        Ok(())
    }
}

/// The roots or branches that are left to count, and the budget for one parallel run over them.
struct Tasks<'t, T> {
    left: &'t mut Vec<T>,
    root_of: fn(T) -> Vertex,
    budget: u64,
    steps: &'t mut u64,
}

/// What one thread has done.
struct Done<T> {
    found: LengthCounts,
    /// Pieces with their counts.
    runs: Vec<(usize, Counts)>,
    /// The indices of the tasks that finished or declined, and so need not be run again.
    indices: Vec<usize>,
    declined: Vec<T>,
    unreported: u64,
}

impl<T: Copy + Send + Sync> Tasks<'_, T> {
    /// Runs tasks for about `budget` steps, and adds the counts of each finished one to the census, even after a halt.
    /// Returns the tasks that declined or ran out of memory.
    ///
    /// Which tasks fit in the budget depends on the threads, but the final counts do not.
    fn run<S: Send>(
        self,
        census: &mut Census,
        meter: &mut Meter,
        new_state: impl Fn() -> S + Sync,
        count: impl Fn(&mut S, T, &mut LengthCounts, &mut Meter) -> Step<()> + Sync,
    ) -> Step<Vec<T>> {
        const STEPS_PER_REPORT: u64 = 1 << 13;
        let (cutoff, spent, core, tasks) =
            (AtomicUsize::new(self.left.len()), AtomicU64::new(0), census.core, &*self.left);
        let new_state = || {
            (
                new_state(),
                Done {
                    found: Vec::new(),
                    runs: Vec::new(),
                    indices: Vec::new(),
                    declined: Vec::new(),
                    unreported: 0,
                },
            )
        };
        let (states, end) = parallel::for_each(meter, &cutoff, new_state, |(state, done), index, meter| {
            let (task, before) = (tasks[index], meter.spent());
            done.found.clear();
            let end = meter.within(self.budget, |meter| count(state, task, &mut done.found, meter));
            done.unreported += meter.spent() - before;
            match end {
                Ok(Some(())) if !done.found.is_empty() => {
                    let piece = core.piece_of((self.root_of)(task));
                    if done.runs.last().is_none_or(|run| run.0 != piece) {
                        done.runs.push((piece, Counts::default()));
                    }
                    let last = done.runs.len() - 1;
                    done.found
                        .iter()
                        .try_for_each(|&(length, count)| done.runs[last].1.add(length, count))?;
                    done.indices.push(index);
                }
                Ok(Some(())) => done.indices.push(index),
                Ok(None) => {}
                Err(Halt::Declined | Halt::OutOfMemory) => {
                    done.declined.push(task);
                    done.indices.push(index);
                }
                Err(halt) => return Err(halt),
            }
            if done.unreported >= STEPS_PER_REPORT.min(self.budget) {
                let steps = std::mem::take(&mut done.unreported);
                if spent.fetch_add(steps, Relaxed) + steps > self.budget {
                    cutoff.fetch_min(index + 1, Relaxed);
                }
            }
            Ok(())
        });
        let (mut is_left, mut declined) = (vec![true; tasks.len()], Vec::new());
        *self.steps += spent.into_inner();
        for (_, done) in states {
            done.runs.iter().try_for_each(|(piece, counts)| census.counts[*piece].add_all(counts))?;
            done.indices.iter().for_each(|&index| is_left[index] = false);
            declined.extend(done.declined);
            *self.steps += done.unreported;
        }
        let mut is_left = is_left.into_iter();
        self.left.retain(|_| is_left.next() == Some(true));
        end.map(|()| declined)
    }
}
