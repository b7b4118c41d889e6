//! The disjoint paths that are to become one cycle, with constraint propagation and an undo trail.

use smallvec::SmallVec;

use crate::engine::tiny::rows::{Each, FORWARD, Rows};
use crate::engine::word_set::Set;
use crate::query::Lengths;
use crate::vertex::Vertex;

/// An edge. In a digraph it is the arc from `from` to `to` if `side` is `FORWARD`, and otherwise the reverse.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) side: u8,
    pub(super) from: u16,
    pub(super) to: u16,
}

/// One fact about the cycle.
#[derive(Clone, Copy)]
pub(super) enum Claim {
    Uses(Edge),
    Avoids(Edge),
    Visits(u16),
    Skips(u16),
}

impl Claim {
    #[inline(always)]
    pub(super) fn negated(self) -> Self {
        match self {
            Self::Uses(edge) => Self::Avoids(edge),
            Self::Avoids(edge) => Self::Uses(edge),
            Self::Visits(vertex) => Self::Skips(vertex),
            Self::Skips(vertex) => Self::Visits(vertex),
        }
    }
}

/// Why a branch of the search ends.
pub(super) enum End {
    /// There is one path, and an edge closes it to a wanted cycle.
    Closed,
    /// This vertex can be neither visited nor skipped.
    Stuck(usize),
}

/// The claims so far, each with the far ends of the two paths if it joins them.
pub(super) type Trail = SmallVec<[(Claim, [u16; 2]); 1024]>;

/// The state of the search. `SIDES` is 2 in a digraph, for arcs out and in, and otherwise 1.
pub(super) struct Paths<'p, const W: usize, const SIDES: usize> {
    /// The adjacency rows, without the edges that are avoided.
    rows: &'p mut [Rows<W>; SIDES],
    /// The other end of the path that a vertex ends, or the vertex itself if it is on none.
    pub(super) mates: &'p mut Each<u16, W>,
    pub(super) trail: &'p mut Trail,
    /// The vertices that can take one more edge on each side.
    pub(super) open: [Set<W>; SIDES],
    /// The vertices that `settle` must check again, since they may have lost an option.
    unsettled: [Set<W>; SIDES],
    pub(super) on_paths: Set<W>,
    /// The vertices with no `Visits` or `Skips` claim. Some may be on a path all the same.
    undecided: Set<W>,
    /// Includes every optional vertex that has no option to spare, and perhaps other vertices.
    pub(super) tight: Set<W>,
    /// How many vertices are not skipped.
    pub(super) room: usize,
    edge_count: usize,
    pub(super) lengths: Lengths,
    through: Set<W>,
    pub(super) steps: usize,
}

impl<'p, const W: usize, const SIDES: usize> Paths<'p, W, SIDES> {
    /// Starts with no claims. `vertices` must be at least as many as the least length.
    #[inline(always)]
    pub(super) fn new(
        rows: &'p mut [Rows<W>; SIDES],
        mates: &'p mut Each<u16, W>,
        trail: &'p mut Trail,
        vertices: Set<W>,
        lengths: Lengths,
        through: Set<W>,
    ) -> Self {
        Self {
            rows,
            mates,
            trail,
            open: [vertices; SIDES],
            unsettled: [vertices; SIDES],
            on_paths: Set::EMPTY,
            undecided: vertices - through,
            tight: Set::EMPTY,
            room: vertices.len(),
            edge_count: 0,
            lengths,
            through,
            steps: 0,
        }
    }

    #[inline(always)]
    fn opposite(side: usize) -> usize {
        (SIDES - 1 - side) % SIDES
    }

    /// Where an edge on this side of `vertex` can lead without closing a cycle.
    #[inline(always)]
    pub(super) fn options(&self, side: usize, vertex: usize) -> Set<W> {
        (self.rows[side % SIDES][vertex] & self.open[Self::opposite(side)])
            - Set::of(self.mates[vertex].into())
    }

    /// The edges that an open vertex lacks on a side.
    #[inline(always)]
    pub(super) fn need(&self, vertex: usize) -> usize {
        1 + usize::from(SIDES == 1 && !self.on_paths.contains(vertex))
    }

    /// The vertices that may still be skipped.
    #[inline(always)]
    pub(super) fn optional(&self) -> Set<W> {
        (self.undecided - self.on_paths).kept_if(self.room > self.lengths.min)
    }

    /// Adds a claim, which `settle` then propagates.
    #[inline(always)]
    pub(super) fn assume(&mut self, claim: Claim) -> Result<(), End> {
        match claim {
            Claim::Uses(edge) => return self.join(edge),
            Claim::Avoids(edge) => {
                for (side, vertex, other) in Self::ends(edge) {
                    self.rows[side][vertex] = self.rows[side][vertex] - Set::of(other);
                    self.unsettled[side] = self.unsettled[side] | Set::of(vertex);
                }
            }
            Claim::Visits(vertex) => {
                self.undecided = self.undecided - Set::of(vertex.into());
                (0..SIDES)
                    .for_each(|side| self.unsettled[side] = self.unsettled[side] | Set::of(vertex.into()));
            }
            Claim::Skips(vertex) => {
                self.undecided = self.undecided - Set::of(vertex.into());
                (0..SIDES).for_each(|side| self.close_if(true, side, vertex.into()));
                self.room -= 1;
                if self.room == self.lengths.min {
                    self.unsettled = self.open;
                }
            }
        }
        self.trail.push((claim, [0; 2]));
        Ok(())
    }

    /// Uses the edges of each vertex that has none to spare, and skips those that have too few, until nothing follows.
    #[inline(always)]
    pub(super) fn settle(&mut self) -> Result<(), End> {
        loop {
            let side =
                if (self.unsettled[FORWARD] & self.open[FORWARD]).is_empty() { SIDES - 1 } else { FORWARD };
            let wave = std::mem::replace(&mut self.unsettled[side], Set::EMPTY) & self.open[side];
            if wave.is_empty() {
                return Ok(());
            }
            for vertex in wave.members() {
                self.steps += 1;
                let (options, need) = (self.options(side, vertex), self.need(vertex));
                if (options.len() > need) | !self.open[side].contains(vertex) {
                    continue;
                }
                let edge = Edge { side: side as u8, from: vertex as u16, to: options.least() as u16 };
                match (self.optional().contains(vertex), options.len() == need) {
                    (false, true) => self.join(edge)?,
                    (false, false) => return Err(End::Stuck(vertex)),
                    (true, true) => self.tight = self.tight | Set::of(vertex),
                    (true, false) => self.assume(Claim::Skips(vertex as u16))?,
                }
            }
        }
    }

    /// Takes back all claims but the first `kept`, which were settled.
    #[inline(always)]
    pub(super) fn undo_to(&mut self, kept: usize) {
        for &(claim, far_ends) in self.trail[kept..].iter().rev() {
            match claim {
                Claim::Uses(edge) => {
                    for ((side, vertex, _), far_end) in Self::ends(edge).into_iter().zip(far_ends) {
                        self.mates[far_end.into()] = vertex as u16;
                        self.open[side] = self.open[side] | Set::of(vertex);
                        self.on_paths =
                            self.on_paths - Set::of(vertex).kept_if(usize::from(far_end) == vertex);
                    }
                    self.edge_count -= 1;
                }
                Claim::Avoids(edge) => {
                    for (side, vertex, other) in Self::ends(edge) {
                        self.rows[side][vertex] = self.rows[side][vertex] | Set::of(other);
                    }
                }
                Claim::Visits(vertex) => self.undecided = self.undecided | Set::of(vertex.into()),
                Claim::Skips(vertex) => {
                    self.undecided = self.undecided | Set::of(vertex.into());
                    self.open.iter_mut().for_each(|open| *open = *open | Set::of(vertex.into()));
                    self.room += 1;
                }
            }
        }
        self.trail.truncate(kept);
        self.unsettled = [Set::EMPTY; SIDES];
    }

    /// Each end of an edge: the side that it takes, the vertex, and the other end.
    #[inline(always)]
    fn ends(edge: Edge) -> [(usize, usize, usize); 2] {
        let (side, from, to) = (usize::from(edge.side) % SIDES, edge.from.into(), edge.to.into());
        [(side, from, to), (Self::opposite(side), to, from)]
    }

    #[inline(always)]
    fn close_if(&mut self, condition: bool, side: usize, vertex: usize) {
        self.open[side] = self.open[side] - Set::of(vertex).kept_if(condition);
        let beside = &mut self.unsettled[Self::opposite(side)];
        *beside = *beside | self.rows[side][vertex].kept_if(condition);
    }

    #[inline(always)]
    fn join(&mut self, edge: Edge) -> Result<(), End> {
        let [(side, from, to), (other_side, ..)] = Self::ends(edge);
        let far_ends = [self.mates[from], self.mates[to]];
        let (behind, ahead) = (usize::from(far_ends[0]), usize::from(far_ends[1]));
        self.trail.push((Claim::Uses(edge), far_ends));
        self.close_if(SIDES == 2 || behind != from, side, from);
        self.close_if(SIDES == 2 || ahead != to, other_side, to);
        (self.mates[behind], self.mates[ahead]) = (far_ends[1], far_ends[0]);
        self.on_paths = self.on_paths | Set::of(from) | Set::of(to);
        self.unsettled[other_side] = self.unsettled[other_side] | Set::of(behind);
        self.unsettled[side] = self.unsettled[side] | Set::of(ahead);
        self.edge_count += 1;
        self.steps += 2;
        let is_closed = self.lengths.contains(self.edge_count + 1)
            && self.on_paths.len() == self.edge_count + 1
            && self.rows[side][ahead].contains(behind)
            && (self.through - self.on_paths).is_empty();
        if is_closed { Err(End::Closed) } else { Ok(()) }
    }

    /// The vertices of the one path, in order of travel and numbered from `first`.
    #[inline(always)]
    pub(super) fn cycle(&self, first: Vertex) -> Vec<Vertex> {
        // With one neighbour known, the exclusive or of both gives the other.
        let mut neighbors = Each::<u16, W>::filled_with(0);
        for (claim, _) in self.trail.iter() {
            if let Claim::Uses(Edge { from, to, .. }) = *claim {
                neighbors[from.into()] ^= to;
                neighbors[to.into()] ^= from;
            }
        }
        let (mut previous, mut vertex) = (0, (self.on_paths & self.open[SIDES - 1]).least() as u16);
        let step = |_| {
            (previous, vertex) = (vertex, neighbors[vertex.into()] ^ previous);
            first + Vertex::from(previous)
        };
        (0..=self.edge_count).map(step).collect()
    }
}
