//! Finds subtour rows that a fractional solution violates.
//!
//! It tries the ends of each used link, and the sets that arise when junctions are merged along the most used links first, as
//! in Kruskal's method.

use super::rows::Rows;
use crate::graph::sort_by_u64;
use crate::search::{Meter, Step};
use crate::structure::junctions::{Junction, Junctions};

/// A smaller use or violation is taken for noise.
const NOISE: f32 = 0.01;

/// A larger set becomes a row only once it is half as large again as the last within it, or their sizes would add up to a square.
const SMALL: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Question {
    pub(super) least_gain: i64,
    pub(super) requires_first: bool,
    /// Links go by their share of their ends' use, which finds the sets that are little used as a whole.
    pub(super) is_by_share: bool,
}

struct Set {
    members: Vec<Junction>,
    /// The use of the links within it, less that of its junctions.
    excess: f32,
    most_used: Junction,
    /// Twice the most that a cycle within it can gain.
    capacity: i128,
    /// The greatest violation and the greatest size of the sets within it that have become rows.
    added: f32,
    added_size: usize,
}

pub(super) fn add_violated(
    rows: &mut Rows,
    junctions: &Junctions,
    uses: &[f32],
    question: Question,
    meter: &mut Meter,
) -> Step<()> {
    let (links, count) = (&junctions.links, junctions.vertices.len());
    let use_of = |junction: Junction| uses[links.len() + junction as usize];
    meter.tick(8 * links.len())?;
    let mut sets = Vec::from_iter((0..count as Junction).map(|junction| Set {
        members: vec![junction],
        excess: -use_of(junction),
        most_used: junction,
        capacity: capacity(junctions, rows.incident.of(junction), junction),
        added: 0.0,
        added_size: 0,
    }));
    // A wanted cycle leaves any set that lacks the required junction, which is therefore merged with none.
    let is_required = |junction: Junction| question.requires_first && junction == 0;
    let is_too_small = |capacity: i128| capacity < 2 * i128::from(question.least_gain);
    let mut used = Vec::from_iter((0..links.len() as u32).filter(|&link| uses[link as usize] > NOISE));
    let mut used_at = vec![Vec::new(); count];
    for &link in &used {
        meter.tick(32)?;
        let ends @ [from, to] = links[link as usize].ends;
        ends.into_iter().for_each(|end| used_at[end as usize].push((from ^ to ^ end, uses[link as usize])));
        let both_ways = uses[link as usize]
            + junctions
                .edge_back(link)
                .filter(|_| junctions.is_directed)
                .map_or(0.0, |back| uses[back as usize]);
        let is_valid = question.requires_first && !ends.into_iter().any(is_required)
            || is_too_small(sets[from as usize].capacity + sets[to as usize].capacity);
        let (less_used, chosen) = if use_of(from) < use_of(to) { (from, to) } else { (to, from) };
        if is_valid && both_ways > use_of(less_used) + NOISE {
            rows.add(junctions, &ends, chosen, meter)?;
        }
    }
    used.retain(|&link| !links[link as usize].ends.into_iter().any(is_required));
    sort_by_u64(&mut used, |&link| {
        let greater = links[link as usize].ends.map(use_of).into_iter().fold(NOISE, f32::max);
        (!(uses[link as usize] / if question.is_by_share { greater } else { 1.0 }).to_bits()).into()
    });
    let mut set_of = Vec::from_iter(0..count);
    for link in used {
        let [one, other] = links[link as usize].ends.map(|end| set_of[end as usize]);
        if one == other {
            continue;
        }
        let (small, large) =
            if sets[one].members.len() < sets[other].members.len() { (one, other) } else { (other, one) };
        let members = std::mem::take(&mut sets[small].members);
        let Set { excess, most_used, capacity, added, added_size, .. } = sets[small];
        let set = &mut sets[large];
        for &member in &members {
            meter.tick(2 * used_at[member as usize].len() + 8)?;
            set.excess += used_at[member as usize]
                .iter()
                .filter(|(next, _)| set_of[*next as usize] == large)
                .map(|(_, own)| own)
                .sum::<f32>();
        }
        members.iter().for_each(|&member| set_of[member as usize] = large);
        set.members.extend(members);
        (set.excess, set.capacity, set.added) =
            (set.excess + excess, set.capacity + capacity, set.added.max(added));
        set.added_size = set.added_size.max(added_size);
        if use_of(most_used) > use_of(set.most_used) {
            set.most_used = most_used;
        }
        let violation = set.excess + use_of(set.most_used);
        let has_grown =
            set.members.len() <= SMALL || set.members.len() >= set.added_size + set.added_size / 2;
        if violation > set.added + NOISE
            && has_grown
            && (question.requires_first || is_too_small(set.capacity))
        {
            rows.add(junctions, &set.members, set.most_used, meter)?;
            (set.added, set.added_size) = (violation, set.members.len());
        }
    }
    Ok(())
}

/// The most that the two links of a cycle at `junction` can gain, or 0. `incident` are its links.
fn capacity(junctions: &Junctions, incident: &[u32], junction: Junction) -> i128 {
    let [one, other] = incident.iter().map(|&link| &junctions.links[link as usize]).fold(
        [0, 0],
        |[one, other]: [i64; 2], link| match junctions.is_directed {
            true if link.ends[0] == junction => [one.max(link.gain), other],
            true => [one, other.max(link.gain)],
            false => [one.max(link.gain), other.max(one.min(link.gain))],
        },
    );
    i128::from(one) + i128::from(other)
}
