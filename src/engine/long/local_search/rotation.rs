//! Changes a cycle by opening it into a path and moving the end about.
//!
//! The end takes a new vertex, gives one up, swaps one for another, or jumps by a rotation: Pósa's in an undirected
//! graph, Angluin and Valiant's double one in a digraph. An attempt succeeds when the end closes a cycle that is no
//! worse than before, or, as in simulated annealing, only as much worse as the temperature allows. It is undone if it
//! runs out of moves, or where edges have gains, once the path has lost too much. A move costs O(√n).

use std::ops::RangeInclusive;

use super::area::Area;
use super::rope::Rope;
use crate::search::random::Random;
use crate::search::{Meter, Step};
use crate::structure::gains::Gains;
use crate::vertex::Vertex;

/// At a vertex of higher degree, a move looks at only so many neighbours.
const MAX_NEIGHBORS: usize = 64;

/// A double rotation tries at most this many arcs into the cycle that it has closed.
const MAX_ENTRIES: usize = 8;

/// The relative odds of moving to a new vertex, rotating and retreating. Undoing the last move has at most 1.
const EXTENSION: usize = 1024;
const ROTATION: usize = 16;
const RETREAT: usize = 2;

/// About so many moves of an attempt may retreat. A long one would otherwise lose vertices as fast as it finds them.
const RETREATING_MOVES: usize = 96;

/// One in this many moves switches ends, one rotation tries a swap first, and one undirected rotation is double.
const OTHER_END: usize = 16;
const SWAP: usize = 3;
const DOUBLE: usize = 8;

/// One attempt in so many begins at the pin, and one in so many anywhere.
const AT_PIN: usize = 8;
const ANYWHERE: usize = 8;

/// The random walk that picks where an attempt begins has at most this many edges for each move allowed.
const WALK: u64 = 8;

/// With gains, a cycle that closes may drop so many vertices from the start of the path, since theirs must be added up.
const MAX_DROPPED: usize = 8;

/// With gains, what an attempt may lose on its way is a typical gain, doubled once and then halved up to so many times.
const MAX_HALVINGS: usize = 8;

const NOBODY: Vertex = Vertex::MAX;

/// The parameters of one style of rotation search.
#[derive(Clone, Copy)]
pub(super) struct Tuning {
    /// The chance in 256 that an attempt may lose an edge, and again each further one. It cools to 0 over the budget.
    pub(super) temperature: u64,
    /// The least and the greatest allowance of moves for one attempt.
    pub(super) moves: [u64; 2],
}

impl Tuning {
    /// No annealing, and any allowance: a mesh closes within a few moves or never, and an expander only after about n.
    pub(super) const PLAIN: Self = Self { temperature: 0, moves: [16, u64::MAX] };
}

/// Changes `cycle` for about `budget` steps, or until its length is wanted. After a halt it is still a valid cycle. At
/// temperature 0 it gets no worse, and `on_gain` is told of each better length.
pub(super) fn rotate(
    area: &Area,
    cycle: &mut Vec<Vertex>,
    tuning: Tuning,
    budget: u64,
    random: &mut Random,
    on_gain: impl Fn(usize),
    meter: &mut Meter,
) -> Step<()> {
    meter.tick(area.piece.len())?;
    let (end, mut reported) = (meter.spent().saturating_add(budget), usize::MAX);
    let apex = area.pin.filter(|&pin| 2 * area.adjacency.predecessors(pin).len() > area.piece.len());
    let mut mover = Mover {
        area,
        gain: area.gains.map_or(0, |gains| gains.of_cycle(cycle)),
        rope: Rope::new(area.piece.clone(), std::mem::take(cycle)),
        random,
        unused: area.piece.start,
        parted: NOBODY,
        apex: apex.unwrap_or(NOBODY),
        end,
    };
    let mut result = Ok(());
    while result.is_ok() && meter.spent() < end {
        let length = mover.rope.saved_len();
        if area.is_enough(length) {
            break;
        }
        if area.distance(length) < reported {
            reported = area.distance(length);
            on_gain(length);
        }
        let temperature = tuning.temperature * (end - meter.spent()) / budget;
        result = mover.attempt(Tuning { temperature, ..tuning }, meter);
    }
    *cycle = mover.rope.saved_path();
    result
}

/// The state of one rotation search.
struct Mover<'a> {
    area: &'a Area<'a>,
    /// Its saved path is the cycle.
    rope: Rope,
    /// If the area has gains: that of the cycle between attempts, and that of the path during one.
    gain: i64,
    random: &'a mut Random,
    /// A round-robin cursor over the vertices that are off the cycle.
    unused: Vertex,
    /// The neighbour that the end has just lost. To go back there would undo the last move.
    parted: Vertex,
    /// The pin, if most vertices lead to it. Moves avoid it, since a rotation there takes the end far away.
    apex: Vertex,
    end: u64,
}

impl<'a> Mover<'a> {
    fn attempt(&mut self, tuning: Tuning, meter: &mut Meter) -> Step<()> {
        // A random restart schedule: each doubling of the allowance gets an equal share of the time.
        let doublings = (self.random.below(1 << 20) | 1 << 20).trailing_zeros();
        let [least, most] = tuning.moves.map(|moves| moves.min(16 * self.area.piece.len() as u64));
        let allowance = (least << doublings).min(most);
        let (saved_gain, losses) = (self.gain, self.draw_losses(tuning.temperature));
        let unit =
            self.area.gains.map_or(0, |gains| (2 * gains.typical) >> self.random.below(MAX_HALVINGS + 1));
        let (accepted, least_gain) = (
            self.accepted_lengths(losses),
            saved_gain.saturating_sub((unit / 4).saturating_mul(losses as i64)),
        );
        self.open(allowance);
        let least_on_way = self.gain.min(least_gain) - unit;
        let mut moves_left = allowance;
        while moves_left > 0 {
            if !self.follow_guide() {
                let may_retreat = self.random.below(allowance as usize) < RETREATING_MOVES;
                self.move_end(may_retreat);
                moves_left -= 1;
            }
            let closed = self.close(&accepted, least_gain);
            meter.tick(std::mem::take(&mut self.rope.work) + 16)?;
            if closed {
                self.rope.save();
                return Ok(());
            }
            if meter.spent() >= self.end
                || self.rope.len() as u64 + moves_left < *accepted.start() as u64
                || self.gain < least_on_way
            {
                break;
            }
            self.rope.tidy();
        }
        self.rope.restore();
        self.gain = saved_gain;
        Ok(())
    }

    /// How many edges an attempt may lose.
    fn draw_losses(&mut self, temperature: u64) -> usize {
        (0..).take_while(|_| temperature > 0 && (self.random.below(256) as u64) < temperature).count()
    }

    fn accepted_lengths(&self, losses: usize) -> RangeInclusive<usize> {
        let (length, max) = (self.rope.saved_len(), self.area.wanted.max);
        let least = if self.area.gains.is_some() { 0 } else { length.min((2 * max).saturating_sub(length)) };
        least.saturating_sub(losses).max(self.area.adjacency.least_cycle_length())..=length.max(max)
    }

    /// Accounts for a move that is about to be made, if the area has gains.
    #[inline]
    fn add_gain(&mut self, change: impl FnOnce(&Gains, &mut Rope) -> i64) {
        if let Some(gains) = self.area.gains {
            self.gain += change(gains, &mut self.rope);
            self.rope.work += 8;
        }
    }

    #[inline]
    fn push(&mut self, next: Vertex) {
        self.add_gain(|gains, rope| gains.of_arc(rope.last(), next));
        self.rope.push(next);
    }

    #[inline]
    fn pop(&mut self) {
        self.add_gain(|gains, rope| -gains.of_arc(rope.before_last(), rope.last()));
        self.rope.pop();
    }

    /// Opens the cycle into a path, preferably so that its end is near an unused vertex.
    fn open(&mut self, allowance: u64) {
        let length = self.rope.len();
        if !self.area.adjacency.is_directed() && self.random.below(2) == 0 {
            self.rope.reverse_from(0);
        }
        let promising = match self.area.pin {
            // The pin may be the apex of a path, and a path grows most easily at its ends.
            Some(pin) if self.random.below(AT_PIN) == 0 => {
                self.rope.position(pin).map(|at| (at + 2 * length - 1 - self.random.below(2)) % length)
            }
            _ if 2 * length > self.area.piece.len() && self.random.below(ANYWHERE) > 0 => {
                self.beside_unused(allowance)
            }
            _ => None,
        };
        let last = promising.unwrap_or_else(|| self.random.below(length));
        self.rope.rotate_from(0, last + 1);
        self.parted = self.rope.at(0);
        self.add_gain(|gains, rope| -gains.of_arc(rope.last(), rope.at(0)));
    }

    /// Where a random walk back from an unused vertex meets the cycle. So a large unused region gets many attempts,
    /// however few ways lead into it.
    fn beside_unused(&mut self, allowance: u64) -> Option<usize> {
        let piece = &self.area.piece;
        let mut in_turn = (self.unused + 1..piece.end).chain(piece.start..=self.unused).enumerate();
        let (passed, unused) = in_turn.find(|&(_, vertex)| !self.rope.contains(vertex))?;
        self.rope.work += passed / 4;
        self.unused = unused;
        let mut vertex = unused;
        for _ in 0..WALK * allowance {
            self.rope.work += 4;
            let predecessors = self.area.adjacency.predecessors(vertex);
            vertex = predecessors[self.random.below(predecessors.len())];
            if self.rope.contains(vertex) {
                break;
            }
        }
        self.rope.position(vertex)
    }

    fn follow_guide(&mut self) -> bool {
        let Some(guide) = self.area.guide.filter(|_| self.rope.len() < self.area.wanted.max) else {
            return false;
        };
        let next = guide.after(self.rope.last(), |next| next != self.parted && !self.rope.contains(next));
        next.inspect(|&next| self.push(next)).is_some()
    }

    fn move_end(&mut self, may_retreat: bool) {
        let is_directed = self.area.adjacency.is_directed();
        if !is_directed && self.random.below(OTHER_END) == 0 {
            self.rope.reverse_from(0);
            self.parted = NOBODY;
        }
        let Some(next) = self.draw_next(may_retreat) else { return self.retreat() };
        self.parted = NOBODY;
        if self.rope.contains(next) && self.random.below(SWAP) == 0 && self.swap_end() {
            return;
        }
        match self.rope.position(next) {
            None => self.push(next),
            Some(pivot) if is_directed => {
                let degree = self.area.adjacency.successors(self.rope.last()).len();
                if !self.rotate_twice(pivot)
                    && self.random.below(if may_retreat { 2 } else { 2 * degree }) == 0
                {
                    self.retreat();
                }
            }
            Some(pivot) => {
                if self.random.below(DOUBLE) > 0 || !self.rotate_twice(pivot) {
                    self.add_gain(|gains, rope| {
                        gains.of_arc(rope.last(), next) - gains.of_arc(next, rope.at(pivot + 1))
                    });
                    self.rope.reverse_from(pivot + 1);
                    self.parted = next;
                }
            }
        }
    }

    /// The neighbour that the end goes to, or `None` for a retreat.
    fn draw_next(&mut self, may_retreat: bool) -> Option<Vertex> {
        let has_way_back = !self.area.adjacency.is_directed() && self.rope.len() > 1;
        let behind = if has_way_back { self.rope.before_last() } else { NOBODY };
        let extension = if self.rope.len() > self.area.wanted.max { ROTATION } else { EXTENSION };
        let successors = self.sample(self.area.adjacency.successors(self.rope.last()));
        let (mut total, mut totals) = (0, [0_u32; MAX_NEIGHBORS]);
        for (&next, so_far) in successors.iter().zip(&mut totals) {
            total += match next {
                _ if next == behind || next == self.apex => 0,
                _ if next == self.parted => usize::from(!may_retreat),
                _ if self.rope.contains(next) => ROTATION,
                _ => extension,
            };
            *so_far = total as u32;
        }
        let lot = self.random.below((total + if may_retreat { RETREAT } else { 0 }).max(1)) as u32;
        successors.get(totals[..successors.len()].partition_point(|&so_far| so_far <= lot)).copied()
    }

    /// Replaces the last vertex by an unused one. Between hubs and their leaves, no rotation brings a hub to the end.
    fn swap_end(&mut self) -> bool {
        if self.rope.len() < 2
            || Some(self.rope.last()) == self.area.pin
            || self.rope.before_last() == self.apex
        {
            return false;
        }
        let mut others = self.in_random_turn(self.area.adjacency.successors(self.rope.before_last()));
        let Some(other) = others.find(|&other| !self.rope.contains(other)) else { return false };
        self.pop();
        self.push(other);
        true
    }

    fn retreat(&mut self) {
        if self.rope.len() > 1 && Some(self.rope.last()) != self.area.pin {
            self.parted = self.rope.last();
            self.pop();
        }
    }

    /// The double rotation: the arc to `pivot` closes a cycle, which the vertex before `pivot` then enters elsewhere.
    fn rotate_twice(&mut self, pivot: usize) -> bool {
        let Some(before) = pivot.checked_sub(1) else { return false };
        let entries = self.area.adjacency.successors(self.rope.at(before));
        let entry = self.in_random_turn(entries).take(MAX_ENTRIES).find_map(|next| {
            self.rope.position(next).filter(|&at| at > pivot && next != self.apex).map(|at| (at, next))
        });
        let Some((at, entry)) = entry else { return false };
        self.add_gain(|gains, rope| {
            let [before, pivot, left_behind] = [before, pivot, at - 1].map(|position| rope.at(position));
            gains.of_arc(before, entry) + gains.of_arc(rope.last(), pivot)
                - gains.of_arc(before, pivot)
                - gains.of_arc(left_behind, entry)
        });
        self.rope.rotate_from(pivot, at);
        self.parted = entry;
        true
    }

    /// Cuts the path down to a cycle, if an arc from its end closes one of an `accepted` length that has `least_gain`.
    fn close(&mut self, accepted: &RangeInclusive<usize>, least_gain: i64) -> bool {
        let length = self.rope.len();
        let Some(spare) = length.checked_sub(*accepted.start()) else { return false };
        let spare = if self.area.gains.is_some() { spare.min(MAX_DROPPED) } else { spare };
        let successors = self.sample(self.area.adjacency.successors(self.rope.last()));
        let positions = successors.iter().filter_map(|&next| self.rope.position_below(next, spare + 1));
        let fitting = positions.filter(|&first| length - first <= *accepted.end());
        let Some(first) = fitting.min_by_key(|&first| self.area.distance(length - first)) else {
            return false;
        };
        if self.area.pin.is_some_and(|pin| self.rope.position(pin).is_none_or(|at| at < first)) {
            return false;
        }
        let of_path = self.gain;
        self.add_gain(|gains, rope| {
            let dropped: i64 = (0..first).map(|at| gains.of_arc(rope.at(at), rope.at(at + 1))).sum();
            gains.of_arc(rope.last(), rope.at(first)) - dropped
        });
        if self.gain < least_gain {
            self.gain = of_path;
            return false;
        }
        self.rope.keep(first..length);
        true
    }

    /// The vertices of `sample`, in cyclic order from a random start.
    fn in_random_turn(&mut self, vertices: &'a [Vertex]) -> impl Iterator<Item = Vertex> + use<'a> {
        let sample = self.sample(vertices);
        let (before, after) = sample.split_at(self.random.below(sample.len()));
        after.iter().chain(before).copied()
    }

    /// All of `vertices`, or if they are many a random stretch.
    fn sample(&mut self, vertices: &'a [Vertex]) -> &'a [Vertex] {
        self.rope.work += vertices.len().min(MAX_NEIGHBORS);
        if vertices.len() <= MAX_NEIGHBORS {
            return vertices;
        }
        let end = 1 + self.random.below(vertices.len() + MAX_NEIGHBORS - 1);
        &vertices[end.saturating_sub(MAX_NEIGHBORS)..end.min(vertices.len())]
    }
}
