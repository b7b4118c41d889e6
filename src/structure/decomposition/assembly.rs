//! Two ways to join the parts of a graph into one tree: along an elimination order, and in a sweep.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::tree::{NodeId, Tree};
use crate::graph::Lists;
use crate::search::{Meter, Step};
use crate::structure::junctions::Junction;

/// Joins all parts at each junction of `order` in turn, and returns the parts that are left.
pub(super) fn along_order(tree: &mut Tree, order: &[Junction], meter: &mut Meter) -> Step<Vec<NodeId>> {
    let mut ranks = vec![order.len() as u32; tree.degrees.len()];
    (0..).zip(order).for_each(|(rank, &junction)| ranks[junction as usize] = rank);
    // Bucket elimination: each part waits at the earliest junction of its boundary.
    let mut waiting = vec![SmallVec::<[NodeId; 4]>::new(); order.len() + 1];
    let due = |tree: &Tree, part: NodeId| {
        let ranks = tree.node(part).boundary.iter().map(|contact| ranks[contact.junction as usize] as usize);
        ranks.min().unwrap_or(order.len())
    };
    for link in 0..tree.nodes.len() as NodeId {
        meter.tick(4)?;
        waiting[due(tree, link)].push(link);
    }
    for rank in 0..order.len() {
        let mut parts = std::mem::take(&mut waiting[rank]);
        let junctions = |part: NodeId| tree.node(part).boundary.iter().map(|contact| contact.junction);
        let size = |part: NodeId| Reverse(tree.node(part).boundary.len());
        parts.sort_by(|&one, &other| {
            size(one).cmp(&size(other)).then_with(|| junctions(one).cmp(junctions(other)))
        });
        // Parts with the same boundary are joined to each other first, which keeps many small ones off a large one.
        let alike: SmallVec<[_; 4]> =
            parts.chunk_by(|&one, &other| junctions(one).eq(junctions(other))).collect();
        let mut whole = None;
        for parts in alike {
            let part = parts[1..].iter().try_fold(parts[0], |sum, &part| tree.join(sum, part, meter))?;
            whole = Some(whole.map_or(Ok(part), |whole| tree.join(whole, part, meter))?);
        }
        whole.into_iter().for_each(|whole| waiting[due(tree, whole)].push(whole));
    }
    Ok(waiting[order.len()].to_vec())
}

/// Adds `parts` one by one to `parts[first]`, each time one that widens the front least, and of those one at the
/// junction that has been in the front longest. So no join has two large tables. Returns the index of the last,
/// which is a good place to start from, or `None` once the front has more than `max_width` junctions.
pub(super) fn in_sweep(
    tree: &mut Tree,
    parts: &[NodeId],
    first: usize,
    max_width: usize,
    meter: &mut Meter,
) -> Step<Option<usize>> {
    /// At a hub, only so many parts are candidates at a time.
    const CANDIDATES: usize = 8;
    let mut contacts = Lists::with_capacity(parts.len(), 0);
    parts
        .iter()
        .for_each(|&part| contacts.push_row(tree.node(part).boundary.iter().map(|contact| contact.junction)));
    let mut parts_at = vec![SmallVec::<[u32; 4]>::new(); tree.degrees.len()];
    for (index, junctions) in (0..).zip(contacts.rows()) {
        meter.tick(4 * junctions.len())?;
        junctions.iter().for_each(|&junction| parts_at[junction as usize].push(index));
    }
    let mut left_at: Vec<_> = parts_at.iter().map(SmallVec::len).collect();
    let (mut is_added, mut is_reached) = (vec![false; parts.len()], vec![false; left_at.len()]);
    let (mut front, mut whole, mut next) = (Vec::new(), None, first as u32);
    loop {
        is_added[next as usize] = true;
        whole = Some(
            whole.map_or(Ok(parts[next as usize]), |whole| tree.join(whole, parts[next as usize], meter))?,
        );
        for &junction in contacts.of(next) {
            left_at[junction as usize] -= 1;
            if !std::mem::replace(&mut is_reached[junction as usize], true) {
                front.push(junction);
            }
        }
        front.retain(|&junction| left_at[junction as usize] > 0);
        if front.len() > max_width {
            return Ok(None);
        }
        let growth = |part: u32| -> i32 {
            let change = |&junction: &Junction| {
                i32::from(!is_reached[junction as usize]) - i32::from(left_at[junction as usize] == 1)
            };
            contacts.of(part).iter().map(change).sum()
        };
        let mut best = None;
        for &junction in &front {
            let around = &mut parts_at[junction as usize];
            while around.last().is_some_and(|&part| is_added[part as usize]) {
                around.pop();
            }
            meter.tick(4 * around.len().min(CANDIDATES))?;
            for &part in around.iter().rev().take(CANDIDATES).filter(|&&part| !is_added[part as usize]) {
                // On a tie, avoid a part that is reached by a hub, which would open a second front.
                let rank = (growth(part), around.len() > CANDIDATES);
                if best.is_none_or(|(least, _)| rank < least) {
                    best = Some((rank, part));
                }
            }
        }
        let Some((_, part)) = best else { return Ok(Some(next as usize)) };
        next = part;
    }
}
