//! Lists the isometric or the relevant cycles of an undirected graph.
//!
//! Both are made of two shortest paths, so they are few, and have searches of their own. Other conditions filter what those find.

mod distances;
mod families;
mod isometric;

pub(crate) use families::Families;
use families::FamilyWalker;
use isometric::{Isometric, IsometricWalker};

use crate::engine::shortest::basis;
use crate::query::{Shard, sorted_set};
use crate::search::{Meter, Problem, Step};
use crate::vertex::Vertex;

/// It borrows nothing, so that an iterator can own it.
pub(crate) struct Rings {
    method: Method,
    /// Both rise. A cycle must have all of the first, and none of the second.
    required: Vec<Vertex>,
    barred: Vec<Vertex>,
    shard: Shard,
}

enum Method {
    Isometric(Box<Isometric>),
    Relevant(Families),
}

/// One thread's working memory. Only the part for its method is used.
pub(crate) struct RingWalker {
    isometric: IsometricWalker,
    family: FamilyWalker,
    has_task: bool,
    /// Shorter cycles are left out.
    pub(crate) least_length: usize,
}

impl Rings {
    pub(crate) fn of(problem: &Problem, meter: &mut Meter) -> Step<Self> {
        let (graph, request) = (problem.graph(), problem.request);
        Ok(Self {
            method: match request.is_relevant {
                true => Method::Relevant(basis::relevant(graph, problem.lengths, meter)?),
                false => Method::Isometric(Box::new(Isometric::of(graph, problem.cycles(), meter)?)),
            },
            required: sorted_set(problem.required.to_vec()),
            // A ring has no chord but for a loop.
            barred: if request.is_chordless { problem.subject.loops.to_vec() } else { Vec::new() },
            shard: request.shard,
        })
    }

    pub(crate) fn task_count(&self) -> usize {
        match &self.method {
            Method::Isometric(isometric) => isometric.roots.len(),
            Method::Relevant(families) => families.group_count(),
        }
    }

    pub(crate) fn walker(&self) -> RingWalker {
        let size = if let Method::Isometric(isometric) = &self.method { isometric.vertex_count() } else { 0 };
        RingWalker {
            isometric: IsometricWalker::new(size),
            family: FamilyWalker::default(),
            has_task: false,
            least_length: 0,
        }
    }

    /// A task is not divided: one shard takes it whole. A `share` takes the place of the problem's shard.
    pub(crate) fn start(
        &self,
        walker: &mut RingWalker,
        task: usize,
        share: Option<Shard>,
        meter: &mut Meter,
    ) -> Step<()> {
        walker.has_task = share.unwrap_or(self.shard).takes(task as u64);
        match &self.method {
            _ if !walker.has_task => {}
            Method::Isometric(isometric) => walker.isometric.start(isometric, task, meter)?,
            Method::Relevant(families) => walker.family.start(families, task),
        }
        Ok(())
    }

    /// Writes the task's next cycle, and tells whether there is one.
    pub(crate) fn advance(
        &self,
        walker: &mut RingWalker,
        cycle: &mut Vec<Vertex>,
        meter: &mut Meter,
    ) -> Step<bool> {
        while walker.has_task {
            walker.has_task = match &self.method {
                Method::Isometric(isometric) => {
                    walker.isometric.advance(isometric, walker.least_length, cycle, meter)?
                }
                Method::Relevant(families) => walker.family.advance(families, walker.least_length, cycle),
            };
            meter.tick(2 * cycle.len())?;
            let count_in =
                |set: &[Vertex]| cycle.iter().filter(|vertex| set.binary_search(vertex).is_ok()).count();
            if walker.has_task
                && count_in(&self.required) == self.required.len()
                && count_in(&self.barred) == 0
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
