//! The driver's part in the answers that have many members: their short cycles, their order, and the caller's numbers.

use std::mem::take;

use super::short_cycles::ShortCycles;
use crate::error::Error;
use crate::graph::{Adjacency, Subject, sort_by_pair};
use crate::query::answers::Counts;
use crate::query::findings::Findings;
use crate::query::request::{Per, Request};
use crate::search::{Meter, SetLease, Step};

/// By their edges if they have any in `places`. Otherwise paths by their last vertices, and the rest by their least.
pub(super) fn sort(Findings { set, set_edges, places, .. }: &mut Findings, is_path: bool) {
    let key = |at: usize| match (places.get(at), is_path) {
        (Some(&edge), _) => edge,
        (None, true) => (set[at].last().copied().unwrap_or(0), 0),
        (None, false) => (set[at].iter().min().copied().unwrap_or(0), 0),
    };
    let mut order = Vec::from_iter(0..set.len());
    sort_by_pair(&mut order, |&at| key(at));
    *places = order.iter().filter_map(|&at| places.get(at).copied()).collect();
    for members in [set, set_edges] {
        *members = order.iter().filter_map(|&at| members.get_mut(at).map(take)).collect();
    }
}

/// Leaves each place once, rising.
pub(super) fn merge_counts(findings: &mut Findings) -> Result<(), Error> {
    let (places, mut counts) = (take(&mut findings.places), take(&mut findings.place_counts));
    let mut order = Vec::from_iter(0..places.len());
    sort_by_pair(&mut order, |&at| places[at]);
    for at in order {
        match findings.place_counts.last_mut() {
            Some(last) if findings.places.last() == Some(&places[at]) => last.add_all(&counts[at])?,
            _ if counts[at].span() == 0 => {}
            _ => {
                findings.places.push(places[at]);
                findings.place_counts.push(take(&mut counts[at]));
            }
        }
    }
    Ok(())
}

pub(super) fn keep_short_cycles(
    mut cycles: ShortCycles,
    left: &Subject,
    request: &Request,
    findings: &mut Findings,
    meter: &mut Meter,
) -> Step<()> {
    let mut kept = SetLease::new(meter.control());
    while cycles.advance(left, request, f64::INFINITY, meter)? {
        kept.push(findings, cycles.vertices().to_vec(), cycles.edges().to_vec())?;
    }
    Ok(())
}

pub(super) fn count_short_cycles(
    mut cycles: ShortCycles,
    per: Per,
    left: &Subject,
    request: &Request,
    findings: &mut Findings,
    meter: &mut Meter,
) -> Step<()> {
    let mut counts = Counts::default();
    while cycles.count_next(left, request, &mut counts, meter)? {
        let ends = cycles.vertices();
        match per {
            Per::Vertex => findings.places.extend(ends.iter().map(|&end| (end, end))),
            Per::Edge => {
                findings.places.push((ends[0].min(ends[ends.len() - 1]), ends[0].max(ends[ends.len() - 1])))
            }
        }
        findings.place_counts.resize(findings.places.len(), take(&mut counts));
    }
    Ok(())
}

/// The counts from `first` on are for `changed`, whose last `added` vertices each lie on an edge of the caller's graph.
pub(super) fn lift_counts(
    findings: &mut Findings,
    first: usize,
    changed: &Adjacency,
    added: usize,
) -> Result<(), Error> {
    for ((from, to), counts) in findings.places.iter_mut().zip(&mut findings.place_counts).skip(first) {
        *counts = counts.shortened_by(added)?;
        if *to as usize >= changed.vertex_count() - added {
            match *changed.successors(*to) {
                [lesser, greater] if lesser == *from => *to = greater,
                _ => *counts = Counts::default(),
            }
        }
    }
    Ok(())
}
