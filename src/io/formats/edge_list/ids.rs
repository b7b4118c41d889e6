//! Gives the ids of an edge list their vertex numbers.
//!
//! While every id is a plain 32-bit number, the edges hold the ids themselves, and reading looks nothing up. They
//! become vertices at the end, in rising order. The first other id turns them all into words.

use std::borrow::Cow;

use hashbrown::HashMap;

use crate::graph::threads;
use crate::io::draft::{Draft, Edge};
use crate::io::error::quoted;
use crate::io::names::{Naming, plain_number};
use crate::io::text::is_number;
use crate::io::words::Words;
use crate::io::{Error, ErrorKind, Options, Result};

pub(super) fn add_edge([from, to]: [&str; 2], draft: &mut Draft) -> Result<()> {
    if let Naming::Words(words) = &mut draft.naming {
        let (from, to) = (words.intern(from)?, words.intern(to)?);
        return draft.add(from, to);
    } else if let (Some(from), Some(to)) = (plain_number(from), plain_number(to)) {
        return draft.add(from, to);
    }
    let mut words = Words::default();
    ends(&mut draft.edges).try_for_each(|id| words.intern(&id.to_string()).map(|vertex| *id = vertex))?;
    draft.naming = Naming::Words(Box::new(words));
    add_edge([from, to], draft)
}

/// Turns ids that are numbers into vertices.
pub(super) fn rank(edges: &mut [Edge], threads: usize) -> Naming {
    let greatest = greatest_id(edges);
    let is_dense = greatest as usize / 32 <= edges.len();
    let ids = if is_dense { rank_dense(edges, greatest, threads) } else { rank_sparse(edges) };
    let (first, count) = (ids.first().copied().unwrap_or(0), ids.len() as u32);
    let is_unbroken = count > 1 && greatest - first == count - 1;
    if is_unbroken { Naming::Counted { first, count } } else { Naming::Numbers(ids) }
}

/// NumPy writes the id 12 as `1.200000000000000000e+01`. A spreadsheet writes long ids so, and rounds them.
pub(super) fn without_exponent<'i>(id: &'i str, options: &Options) -> Result<Cow<'i, str>> {
    if !(id.as_bytes().contains(&b'+') && id.contains(['.', ',']) && is_number(id))
        || options.format.is_some()
    {
        return Ok(id.into());
    }
    let least_rounded = if id.len() > 20 { 1e15 } else { 1e11 };
    let exact = id.parse().ok().filter(|number: &f64| number.fract() == 0.0 && number.abs() < least_rounded);
    let cause = || format!("the id {} has an exponent, so a spreadsheet may have rounded it", quoted(id));
    exact.map(|number| number.to_string().into()).ok_or_else(|| Error::new(ErrorKind::Format, cause()))
}

pub(super) fn greatest_id(edges: &[Edge]) -> u32 {
    edges.iter().map(|&(from, to)| from.max(to)).max().unwrap_or(0)
}

fn ends(edges: &mut [Edge]) -> impl Iterator<Item = &mut u32> {
    edges.iter_mut().flat_map(|(from, to)| [from, to])
}

/// Replaces each id by its rank, and gives the ids in rising order. A bit for each id stays in the cache.
fn rank_dense(edges: &mut [Edge], greatest: u32, threads: usize) -> Vec<u32> {
    let mut blocks = vec![(0_u32, 0); greatest as usize / 32 + 1];
    ends(edges).for_each(|id| blocks[*id as usize / 32].0 |= 1 << (*id % 32));
    let mut ids = Vec::new();
    for (index, (present, first_rank)) in (0..).zip(&mut blocks).filter(|(_, block)| block.0 != 0) {
        *first_rank = ids.len() as u32;
        ids.extend((0..32).filter(|bit| *present >> bit & 1 == 1).map(|bit| 32 * index + bit));
    }
    threads::map(threads, edges.chunks_mut(1 << 12), |chunk| {
        // A loop that only loads lets many cache misses overlap.
        let found = Vec::from_iter(chunk.iter().map(|&(a, b)| [a, b].map(|id| blocks[id as usize / 32])));
        let rank = |id: u32, (present, first): (u32, u32)| first + (present % (1 << (id % 32))).count_ones();
        chunk.iter_mut().zip(found).for_each(|(edge, [a, b])| *edge = (rank(edge.0, a), rank(edge.1, b)));
    });
    ids
}

fn rank_sparse(edges: &mut [Edge]) -> Vec<u32> {
    let mut ranks = HashMap::new();
    ends(edges).for_each(|id| _ = ranks.insert(*id, 0));
    let mut ids = Vec::from_iter(ranks.keys().copied());
    ids.sort_unstable();
    ranks.extend(ids.iter().copied().zip(0..));
    ends(edges).for_each(|id| *id = ranks[&*id]);
    ids
}
