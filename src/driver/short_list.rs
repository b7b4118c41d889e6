//! Where conditions leave few cycles, one list of them all is far cheaper than a search for each vertex or edge.

use super::one_by_one::Ask;
use crate::graph::{Subject, sort_by_number, sort_by_pair};
use crate::query::findings::{Best, Findings};
use crate::query::request::{Per, Request, Want};
use crate::search::{Halt, Meter, Step};
use crate::vertex::Vertex;

/// The cycles may have so many edges together.
const MAX_EDGES: u128 = 1 << 22;

/// What preparing a search costs, beyond a step for each arc.
const STEPS_PER_SEARCH: u64 = 256;

pub(super) struct ShortList {
    cycles: Findings,
    /// Rising: each place that is on a cycle, with the number of its shortest. A vertex stands twice.
    shortest: Vec<((Vertex, Vertex), usize)>,
}

impl ShortList {
    /// `None` if the cycles that meet the conditions of `request` take more steps than it would take to prepare the searches.
    pub(super) fn of(
        left: &Subject,
        request: &Request,
        per: Per,
        meter: &mut Meter,
        ask: &Ask,
    ) -> Step<Option<Self>> {
        if !meter.control().is_on("short-list") {
            return Ok(None);
        }
        let graph = left.adjacency;
        let budget = graph.vertex_count() as u64 * (graph.arc_count() as u64 + STEPS_PER_SEARCH);
        let mut attempt = |want: Want| {
            let mut findings = Findings::default();
            match meter
                .within(budget, |meter| ask(&Request { want, ..request.clone() }, &mut findings, meter))
            {
                // A count that overflows is no fault of this question.
                Err(Halt::OutOfMemory | Halt::Failed(_)) => Ok(None),
                end => end.map(|end| end.map(|()| findings)),
            }
        };
        let edges_of = |count: Findings| {
            count.counts.iter().map(|(length, count)| length as u128 * u128::from(count)).sum::<u128>()
        };
        if attempt(Want::Count)?.is_none_or(|count| edges_of(count) > MAX_EDGES) {
            return Ok(None);
        }
        let Some(cycles) = attempt(Want::All)? else { return Ok(None) };
        let (mut by_length, mut shortest) = (Vec::from_iter(0..cycles.set.len()), Vec::new());
        sort_by_number(&mut by_length, |&number| cycles.set[number].len());
        for number in by_length {
            let cycle = &cycles.set[number];
            meter.tick(16 * cycle.len())?;
            for (at, &from) in cycle.iter().enumerate() {
                let to = if per == Per::Vertex { from } else { cycle[(at + 1) % cycle.len()] };
                shortest.push((
                    if graph.is_directed() { (from, to) } else { (from.min(to), from.max(to)) },
                    number,
                ));
            }
        }
        sort_by_pair(&mut shortest, |entry| entry.0);
        shortest.dedup_by_key(|entry| entry.0);
        Ok(Some(Self { cycles, shortest }))
    }

    pub(super) fn shortest_at(&self, place: (Vertex, Vertex)) -> Best {
        let Ok(at) = self.shortest.binary_search_by_key(&place, |entry| entry.0) else {
            return Best::default();
        };
        let number = self.shortest[at].1;
        Best {
            edges: self.cycles.set_edges[number].clone(),
            ..Best::new(0.0, self.cycles.set[number].clone())
        }
    }
}
