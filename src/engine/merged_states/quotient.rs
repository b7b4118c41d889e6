//! A piece as rows of bits, with the twins of each class side by side.

use std::array;
use std::ops::{BitAnd, BitOr, Not, Range};

use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::vertex::Vertex;

/// A set of places, in `W` words.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Bits<const W: usize>(pub(super) [u64; W]);

impl<const W: usize> Bits<W> {
    pub(super) const NONE: Self = Self([0; W]);

    fn of(places: impl Iterator<Item = usize>) -> Self {
        places.fold(Self::NONE, Self::toggled)
    }

    #[inline]
    pub(super) fn toggled(mut self, place: usize) -> Self {
        self.0[place / 64] ^= 1 << (place % 64);
        self
    }

    #[inline]
    pub(super) fn has(self, place: usize) -> bool {
        self.0[place / 64] >> (place % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub(super) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub(super) fn for_each(self, mut visit: impl FnMut(usize)) {
        for (at, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                visit(64 * at + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}

impl<const W: usize> BitAnd for Bits<W> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(array::from_fn(|at| self.0[at] & other.0[at]))
    }
}

impl<const W: usize> BitOr for Bits<W> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(array::from_fn(|at| self.0[at] | other.0[at]))
    }
}

impl<const W: usize> Not for Bits<W> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

/// A class has a place for as many of its twins as one path can use. A path takes them from the last down, so the first
/// place stands for the class for as long as any twin is free.
pub(super) struct Quotient<const W: usize> {
    /// Each is indexed by the first place of a class.
    pub(super) successors: Vec<Bits<W>>,
    pub(super) predecessors: Vec<Bits<W>>,
    pub(super) members: Vec<Bits<W>>,
    /// The twins that have no place.
    pub(super) spares: Vec<usize>,
    pub(super) firsts: Bits<W>,
    pub(super) all: Bits<W>,
    pub(super) starts: Bits<W>,
    pub(super) ends: Bits<W>,
}

impl<const W: usize> Quotient<W> {
    /// `classes` are all that `root` reaches, each with at most `most` places. `ends` are the first and the last vertices
    /// of the paths.
    pub(super) fn of(
        core: &Core,
        root: Vertex,
        classes: &[Vec<Vertex>],
        most: usize,
        ends: [&[Vertex]; 2],
        meter: &mut Meter,
    ) -> Step<Self> {
        let (mut places, mut size) = (vec![0..0; core.room_from(root)], 0);
        for class in classes {
            let own = size..size + class.len().min(most);
            size = own.end;
            class.iter().for_each(|&twin| places[(twin - root) as usize] = own.clone());
        }
        let places_of = |vertex: Vertex| -> Range<usize> { places[(vertex - root) as usize].clone() };
        let mut bits_of = |vertices: &[Vertex]| {
            meter.tick(4 * vertices.len() + W)?;
            let add = |bits: Bits<W>, own: Range<usize>| {
                if own.is_empty() || bits.has(own.start) { bits } else { bits | Bits::of(own) }
            };
            Step::Ok(vertices.iter().map(|&vertex| places_of(vertex)).fold(Bits::NONE, add))
        };
        let mut quotient = Self {
            successors: vec![Bits::NONE; size],
            predecessors: vec![Bits::NONE; size],
            members: vec![Bits::NONE; size],
            spares: vec![0; size],
            firsts: Bits::of(classes.iter().map(|class| places_of(class[0]).start)),
            all: Bits::of(0..size),
            starts: bits_of(ends[0])?,
            ends: bits_of(ends[1])?,
        };
        for class in classes {
            let own = places_of(class[0]);
            quotient.successors[own.start] = bits_of(core.adjacency().successors(class[0]))?;
            quotient.predecessors[own.start] = bits_of(core.adjacency().predecessors(class[0]))?;
            quotient.spares[own.start] = class.len() - own.len();
            quotient.members[own.start] = Bits::of(own.clone());
        }
        Ok(quotient)
    }

    /// Where `rows` lead from any of `places`, which has the first place of each class that it meets.
    #[inline]
    pub(super) fn beyond(&self, rows: &[Bits<W>], places: Bits<W>) -> Bits<W> {
        let mut reached = Bits::NONE;
        (places & self.firsts).for_each(|place| reached = reached | rows[place]);
        reached
    }
}
