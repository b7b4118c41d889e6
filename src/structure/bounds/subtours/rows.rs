//! The rows of the relaxation. Each says that a sum over the columns is 0, or for a subtour row at most 0.

use std::collections::HashSet;

use crate::graph::Lists;
use crate::search::random::{Scrambling, scramble};
use crate::search::{Lease, Meter, Step};
use crate::structure::junctions::{Junction, Junctions};

/// A subtour row is dropped once its multiplier has been 0 after so many rounds in a row.
const MAX_IDLE_ROUNDS: u8 = 3;

/// A column and its factor.
pub(super) type Entry = (u32, i8);

struct Subtour {
    /// Of its set and its chosen junction.
    hash: u64,
    idle_rounds: u8,
}

pub(super) struct Rows {
    starts: Vec<usize>,
    entries: Vec<Entry>,
    /// The equations come first, and then these.
    subtours: Vec<Subtour>,
    hashes: HashSet<u64, Scrambling>,
    /// The links at each junction, in either direction.
    pub(super) incident: Lists,
    is_member: Vec<bool>,
    memory: Lease,
}

impl Rows {
    /// The equations for the degrees.
    pub(super) fn of_degrees(junctions: &Junctions, meter: &mut Meter) -> Step<Self> {
        let (links, count) = (&junctions.links, junctions.vertices.len());
        let mut ends = Lists::with_capacity(links.len(), 2 * links.len());
        links.iter().for_each(|link| ends.push_row(link.ends));
        let mut rows = Self {
            starts: vec![0],
            entries: Vec::new(),
            subtours: Vec::new(),
            hashes: HashSet::default(),
            // There are at least as many links as junctions, so the rows suffice.
            incident: ends.transposed(|steps| meter.tick(steps))?,
            is_member: vec![false; count],
            memory: Lease::empty(meter.control()),
        };
        rows.memory.reserve(&mut rows.entries, 2 * (links.len() + count))?;
        for junction in 0..count as Junction {
            meter.tick(4 * rows.incident.of(junction).len())?;
            for side in 0..1 + usize::from(junctions.is_directed) {
                let is_on_side =
                    |&&link: &&u32| !junctions.is_directed || links[link as usize].ends[side] == junction;
                rows.entries
                    .extend(rows.incident.of(junction).iter().filter(is_on_side).map(|&link| (link, 1)));
                rows.entries
                    .push((links.len() as u32 + junction, if junctions.is_directed { -1 } else { -2 }));
                rows.starts.push(rows.entries.len());
            }
        }
        Ok(rows)
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn entry_count(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn equation_count(&self) -> usize {
        self.len() - self.subtours.len()
    }

    pub(super) fn is_equation(&self, row: usize) -> bool {
        row < self.equation_count()
    }

    pub(super) fn entries(&self, row: usize) -> &[Entry] {
        &self.entries[self.starts[row]..self.starts[row + 1]]
    }

    /// Adds the row for the set `members` and the junction `chosen` among them, unless it is there. By the equations it says the
    /// same as that the links which leave the set make up for the chosen junction's use, and it takes the shorter form.
    pub(super) fn add(
        &mut self,
        junctions: &Junctions,
        members: &[Junction],
        chosen: Junction,
        meter: &mut Meter,
    ) -> Step<()> {
        meter.tick(4 * members.len())?;
        let hash = members
            .iter()
            .fold(u64::from(chosen), |hash, &member| hash.wrapping_add(scramble(member.into())));
        if self.hashes.contains(&hash) {
            return Ok(());
        }
        let Self { entries, incident, is_member, .. } = self;
        let (links, degree) = (&junctions.links, |&member: &Junction| incident.of(member).len());
        // The links within the set show from their other ends, so the longest list need not be read.
        let (hub, total) =
            (members.iter().copied().max_by_key(degree), members.iter().map(degree).sum::<usize>());
        meter.tick(4 * (total - hub.as_ref().map_or(0, degree)))?;
        members.iter().for_each(|&member| is_member[member as usize] = true);
        let mut row = Vec::new();
        for &member in members.iter().filter(|&&member| Some(member) != hub) {
            let is_counted_here = |&&link: &&u32| {
                let [from, to] = links[link as usize].ends;
                is_member[(from ^ to ^ member) as usize] && (from == member || Some(from) == hub)
            };
            row.extend(incident.of(member).iter().filter(is_counted_here).map(|&link| (link, 1)));
        }
        let (column_of, sides) =
            (|junction: Junction| links.len() as u32 + junction, 1 + usize::from(junctions.is_directed));
        if (total - 2 * row.len()) / sides < row.len() + members.len() {
            row = vec![(column_of(chosen), 2 / sides as i8)];
            for &member in members {
                let leaves = |&&link: &&u32| {
                    let [from, to] = links[link as usize].ends;
                    !is_member[(from ^ to ^ member) as usize] && (from == member || !junctions.is_directed)
                };
                row.extend(incident.of(member).iter().filter(leaves).map(|&link| (link, -1)));
            }
        } else {
            row.extend(
                members.iter().filter(|&&member| member != chosen).map(|&member| (column_of(member), -1)),
            );
        }
        members.iter().for_each(|&member| is_member[member as usize] = false);
        self.memory.reserve(entries, row.len())?;
        entries.extend(row);
        self.starts.push(entries.len());
        self.subtours.push(Subtour { hash, idle_rounds: 0 });
        self.hashes.insert(hash);
        Ok(())
    }

    /// Drops the idle rows, and their `prices`.
    pub(super) fn drop_idle(&mut self, prices: &mut Vec<f32>, meter: &mut Meter) -> Step<()> {
        meter.tick(self.entries.len())?;
        let (mut row, mut kept) = (self.equation_count(), self.equation_count());
        let Self { starts, entries, subtours, hashes, .. } = self;
        let mut start = starts[row];
        subtours.retain_mut(|subtour| {
            let span = std::mem::replace(&mut start, starts[row + 1])..start;
            subtour.idle_rounds = if prices[row] > 0.0 { 0 } else { subtour.idle_rounds + 1 };
            let is_kept = subtour.idle_rounds < MAX_IDLE_ROUNDS;
            if is_kept {
                (starts[kept + 1], prices[kept]) = (starts[kept] + span.len(), prices[row]);
                entries.copy_within(span, starts[kept]);
                kept += 1;
            } else {
                hashes.remove(&subtour.hash);
            }
            row += 1;
            is_kept
        });
        self.starts.truncate(kept + 1);
        self.entries.truncate(self.starts[kept]);
        prices.truncate(kept);
        Ok(())
    }
}
