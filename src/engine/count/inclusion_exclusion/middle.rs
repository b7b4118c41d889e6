//! Counts the pairs of half-paths that meet at one middle vertex and are otherwise disjoint.

use super::layers::{Layers, Node};
use super::subsets::{MAX_DEPTH, Set, Subsets};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// The halves that end at a middle.
#[derive(Clone, Copy)]
pub(super) struct Side<'s, 'a> {
    pub(super) layers: &'s Layers<'a>,
    pub(super) middle: Node,
}

/// A suffix of a half-path, which grows backwards from the middle.
#[derive(Clone, Copy)]
struct Stub {
    node: Node,
    vertices: Set,
    /// How many more vertices it needs to be a whole half.
    lacks: usize,
    /// The first `set_count` of `Meeting::sets` are its subsets that the other side may share, the empty one first.
    set_count: usize,
}

impl Stub {
    fn of(side: Side) -> Self {
        let vertices = Set::EMPTY.with(side.layers.vertex(side.middle));
        Self { node: side.middle, vertices, lacks: side.layers.depth, set_count: 1 }
    }

    #[inline]
    fn longer(self, node: Node, vertex: Vertex, set_count: usize) -> Self {
        Self { node, vertices: self.vertices.with(vertex), lacks: self.lacks - 1, set_count }
    }
}

/// The count at one middle vertex. One side is stored in `subsets`, and the other side is looked up there.
pub(super) struct Meeting<'m> {
    subsets: &'m mut Subsets,
    sets: [Set; 1 << MAX_DEPTH],
    /// Whether two halves can share more than one vertex besides the middle.
    has_large_sets: bool,
}

impl<'m> Meeting<'m> {
    pub(super) fn new(subsets: &'m mut Subsets) -> Self {
        Self { subsets, sets: [Set::EMPTY; 1 << MAX_DEPTH], has_large_sets: false }
    }

    /// Counts the disjoint pairs of a half from each side. In `probing`, the vertex before the middle must be below
    /// `ceiling`, which can restrict the middle edge to one direction.
    pub(super) fn pairs(
        mut self,
        stored: Side,
        probing: Side,
        ceiling: Vertex,
        meter: &mut Meter,
    ) -> Step<u128> {
        let halves = self.store_side(stored, probing.layers, meter)?;
        if halves == 0 || probing.layers.depth == 0 {
            return Ok(halves.into());
        }
        self.probe::<false>(probing.layers, Stub::of(probing), halves, ceiling, &mut [], meter)
    }

    /// As `pairs`, and it adds to `uses`, for each arc of the layers of `probing`, the pairs that have that arc.
    pub(super) fn pairs_by_arc(
        mut self,
        stored: Side,
        probing: Side,
        uses: &mut [u64],
        meter: &mut Meter,
    ) -> Step<u128> {
        let halves = self.store_side(stored, probing.layers, meter)?;
        if halves == 0 || probing.layers.depth == 0 {
            return Ok(halves.into());
        }
        self.probe::<true>(probing.layers, Stub::of(probing), halves, Vertex::MAX, uses, meter)
    }

    /// Counts the unordered pairs of disjoint halves from one side.
    pub(super) fn pairs_within(mut self, side: Side, meter: &mut Meter) -> Step<u128> {
        let halves = u128::from(self.store_side(side, side.layers, meter)?);
        Ok((halves * halves - self.subsets.crossing_pairs()) / 2)
    }

    fn store_side(&mut self, side: Side, other: &Layers, meter: &mut Meter) -> Step<u64> {
        let Side { layers, middle } = side;
        self.has_large_sets = layers.depth.min(other.depth) > 1;
        self.subsets.clear(layers.walks(middle) * layers.depth.saturating_sub(1).pow(2) as f32)?;
        if layers.depth == 0 { Ok(1) } else { self.store(layers, other, Stub::of(side), meter) }
    }

    /// Counts the halves that end in `stub` under each of their subsets, and returns the total. A vertex that no half
    /// of the `other` side can have is left out of the subsets.
    fn store(&mut self, layers: &Layers, other: &Layers, stub: Stub, meter: &mut Meter) -> Step<u64> {
        let (parents, set_count, mut total) = (layers.parents(stub.node), stub.set_count, 0);
        meter.tick(2 * parents.len() * set_count + 4)?;
        for &parent in parents {
            let vertex = if stub.lacks == 1 { parent } else { layers.vertex(parent) };
            if stub.vertices.has(vertex) {
                continue;
            }
            let may_cross = other.is_below_top(vertex);
            let halves = if stub.lacks == 1 {
                1
            } else {
                let added = if may_cross && self.has_large_sets { set_count } else { 0 };
                (0..added).for_each(|at| self.sets[set_count + at] = self.sets[at].with(vertex));
                self.store(layers, other, stub.longer(parent, vertex, set_count + added), meter)?
            };
            total += halves;
            if may_cross && halves > 0 {
                self.subsets.add_single(vertex, halves);
                self.sets[1..set_count]
                    .iter()
                    .try_for_each(|set| self.subsets.add(set.with(vertex), halves))?;
            }
        }
        Ok(total)
    }

    /// Counts the disjoint pairs of a stored half and a half that ends in `stub`. `clear` is the number of stored
    /// halves that avoid the stub.
    fn probe<const BY_ARC: bool>(
        &mut self,
        layers: &Layers,
        stub: Stub,
        clear: u64,
        ceiling: Vertex,
        uses: &mut [u64],
        meter: &mut Meter,
    ) -> Step<u128> {
        let (parents, arcs, mut total) = (layers.parents(stub.node), layers.arcs_into(stub.node), 0);
        meter.tick(2 * parents.len() * stub.set_count + 4)?;
        let is_barred = |vertex| stub.vertices.has(vertex) | (vertex >= ceiling);
        if stub.lacks == 1 && stub.set_count == 1 {
            let clear_of = |&vertex: &Vertex| {
                clear.wrapping_sub(self.subsets.of_single(vertex)) * u64::from(!is_barred(vertex))
            };
            if !BY_ARC {
                return Ok(parents.iter().map(clear_of).map(u128::from).sum());
            }
            for (pairs, uses) in parents.iter().map(clear_of).zip(&mut uses[arcs]) {
                (*uses, total) = (uses.wrapping_add(pairs), total + u128::from(pairs));
            }
            return Ok(total);
        }
        for (arc, &parent) in arcs.zip(parents) {
            let vertex = if stub.lacks == 1 { parent } else { layers.vertex(parent) };
            if is_barred(vertex) {
                continue;
            }
            // By inclusion-exclusion, count the stored halves that have this vertex and none of the stub's.
            let (mut lost, mut set_count) = (self.subsets.of_single(vertex), stub.set_count);
            if lost > 0 && self.has_large_sets {
                self.sets[set_count] = Set::EMPTY.with(vertex);
                set_count += 1;
                for at in 1..stub.set_count {
                    let set = self.sets[at].with(vertex);
                    let halves = self.subsets.of(set);
                    lost = if self.sets[at].is_odd() {
                        lost.wrapping_sub(halves)
                    } else {
                        lost.wrapping_add(halves)
                    };
                    // A set that is in no stored half is dropped, since its supersets are in none either.
                    self.sets[set_count] = set;
                    set_count += usize::from(halves > 0);
                }
            }
            let pairs = if stub.lacks == 1 || clear == lost {
                u128::from(clear - lost)
            } else {
                self.probe::<BY_ARC>(
                    layers,
                    stub.longer(parent, vertex, set_count),
                    clear - lost,
                    Vertex::MAX,
                    uses,
                    meter,
                )?
            };
            total += pairs;
            if BY_ARC {
                uses[arc] = uses[arc].wrapping_add(pairs as u64);
            }
        }
        Ok(total)
    }
}
