//! A piece as a bit matrix, in which the twins of each class have adjacent positions.

use std::ops::Range;

use crate::engine::word_set::Set;
use crate::search::{Meter, Step};
use crate::structure::core::Core;
use crate::vertex::Vertex;

fn set_of<const W: usize>(places: impl Iterator<Item = usize>) -> Set<W> {
    places.fold(Set::EMPTY, |set, place| set | Set::of(place))
}

/// A *place* is a bit position. A class has a place for as many of its twins as one path can use. A path takes them
/// from the last down, so the first place stands for the class for as long as any twin is free.
pub(super) struct Quotient<const W: usize> {
    /// Each is indexed by the first place of a class.
    pub(super) successors: Vec<Set<W>>,
    pub(super) predecessors: Vec<Set<W>>,
    pub(super) members: Vec<Set<W>>,
    /// For each class, how many of its twins have no place.
    pub(super) dropped_twins: Vec<usize>,
    pub(super) firsts: Set<W>,
    pub(super) all: Set<W>,
    pub(super) starts: Set<W>,
    pub(super) ends: Set<W>,
}

impl<const W: usize> Quotient<W> {
    /// `classes` must hold every vertex of the piece but `root`, and each gets at most `most` places. `ends` are the
    /// allowed first and last vertices of the paths.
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
            let add = |bits: Set<W>, own: Range<usize>| {
                if own.is_empty() || bits.contains(own.start) { bits } else { bits | set_of(own) }
            };
            Step::Ok(vertices.iter().map(|&vertex| places_of(vertex)).fold(Set::EMPTY, add))
        };
        let mut quotient = Self {
            successors: vec![Set::EMPTY; size],
            predecessors: vec![Set::EMPTY; size],
            members: vec![Set::EMPTY; size],
            dropped_twins: vec![0; size],
            firsts: set_of(classes.iter().map(|class| places_of(class[0]).start)),
            all: set_of(0..size),
            starts: bits_of(ends[0])?,
            ends: bits_of(ends[1])?,
        };
        for class in classes {
            let own = places_of(class[0]);
            quotient.successors[own.start] = bits_of(core.adjacency().successors(class[0]))?;
            quotient.predecessors[own.start] = bits_of(core.adjacency().predecessors(class[0]))?;
            quotient.dropped_twins[own.start] = class.len() - own.len();
            quotient.members[own.start] = set_of(own.clone());
        }
        Ok(quotient)
    }

    /// The union of the `rows` of the classes in `places`, which must include the first place of each such class.
    #[inline]
    pub(super) fn beyond(&self, rows: &[Set<W>], places: Set<W>) -> Set<W> {
        let mut reached = Set::EMPTY;
        (places & self.firsts).members().for_each(|place| reached = reached | rows[place]);
        reached
    }
}
