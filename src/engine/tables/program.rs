//! A decomposition as a list of steps, with a slot for each junction and the rules of each part as masks.

use std::ops::RangeInclusive;

use super::state::{self, CLOSED, LOW, Pattern, ends_of};
use crate::search::{Meter, Step};
use crate::structure::decomposition::{NodeId, Tree};
use crate::structure::junctions::Junctions;

#[derive(Clone, Copy)]
pub(super) enum Source {
    Link {
        index: u32,
        gain: i64,
        slots: [u8; 2],
    },
    /// The join of two earlier parts.
    Join([u32; 2]),
}

/// A set of links, and how the *rest*, the links outside it, can continue its paths at the boundary.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) source: Source,
    /// Both bits of each slot in the boundary.
    pub(super) boundary: Pattern,
    /// For each slot, the kinds of path end that the rest can continue.
    open_ends: Pattern,
    /// Both bits of each slot that the rest can pass through.
    passable: Pattern,
    /// Both bits of the slot of the required junction, if it is in the bag.
    required: Pattern,
    /// Whether a cycle may close here: no junction is required, or the required one has a link in this part.
    may_close: bool,
    /// How many vertices of the piece are on no link of this part.
    untouched: u32,
}

impl Part {
    /// Clears "inside a path" at the slots that the rest cannot pass through anyway, so that equivalent states merge.
    #[inline]
    pub(super) fn simplified(&self, pattern: Pattern) -> Pattern {
        pattern & ((3 * ends_of(pattern)) | self.passable | self.required & self.boundary)
    }

    /// Whether `pattern` has a path end that the rest cannot continue.
    #[inline]
    pub(super) fn strands(&self, pattern: Pattern) -> bool {
        pattern & (3 * ends_of(pattern)) & !self.open_ends != 0
    }

    /// The simplified `pattern`, or `None` if the rest cannot complete it.
    #[inline]
    pub(super) fn admit(&self, pattern: Pattern) -> Option<Pattern> {
        let misses_required = self.required & !self.passable != 0 && pattern & self.required == 0;
        (!self.strands(pattern) && !misses_required).then(|| self.simplified(pattern))
    }

    /// The pattern that one from each side of a join make together: `CLOSED` for a cycle, `None` if they do not fit.
    #[inline]
    pub(super) fn combine(&self, left: Pattern, right: Pattern, directed: bool) -> Option<Pattern> {
        let sum = state::sum(left, right, directed)?;
        if ends_of(sum) == 0 && ends_of(left) != 0 {
            return (self.may_close && sum & self.required == self.required).then_some(CLOSED);
        }
        self.admit(sum)
    }

    /// The lengths that the links of `pattern` may have, if the cycle is to have one of `wanted`.
    #[inline]
    pub(super) fn useful(
        &self,
        pattern: Pattern,
        wanted: &RangeInclusive<usize>,
    ) -> Option<RangeInclusive<usize>> {
        if pattern == CLOSED {
            return Some(wanted.clone());
        }
        // The rest adds an edge for each gap between paths, and one for each further vertex.
        let gaps = ends_of(pattern).count_ones() / 2;
        let free = self.untouched + (self.passable & !(pattern | pattern >> 1) & LOW).count_ones();
        Some(
            wanted.start().saturating_sub((gaps + free) as usize)
                ..=wanted.end().checked_sub(gaps as usize)?,
        )
    }
}

pub(super) struct Program {
    /// The parts in bottom-up order.
    pub(super) parts: Vec<Part>,
    pub(super) slot_count: usize,
    pub(super) is_directed: bool,
}

impl Program {
    /// With `requires_first`, only cycles through junction 0 count. The width must be below 32.
    pub(super) fn of(
        junctions: &Junctions,
        tree: &Tree,
        requires_first: bool,
        meter: &mut Meter,
    ) -> Step<Self> {
        let (order, slots) = top_down(tree, meter)?;
        let bits = |junction: u32| 3_u64 << (2 * slots[junction as usize]);
        let (mut parts, mut places) = (Vec::<Part>::with_capacity(order.len()), vec![0; order.len()]);
        for &id in order.iter().rev() {
            let node = tree.node(id);
            meter.tick(16 + 4 * node.boundary.len())?;
            let (source, touched, has_first, bag_has_first) = match node.children {
                None => {
                    let link = junctions.links[id as usize];
                    let source = Source::Link {
                        index: id,
                        gain: link.gain,
                        slots: link.ends.map(|end| slots[end as usize]),
                    };
                    (source, link.length + 1, link.ends.contains(&0), link.ends.contains(&0))
                }
                Some(children) => {
                    let sides = children.map(|child| places[child as usize]);
                    let [left, right] = sides.map(|side| &parts[side as usize]);
                    let touched = 2 * junctions.size as u32 - left.untouched - right.untouched;
                    let shared = (left.boundary & right.boundary & LOW).count_ones();
                    let borders_first = |&child: &NodeId| {
                        tree.node(child).boundary.first().is_some_and(|first| first.junction == 0)
                    };
                    (
                        Source::Join(sides),
                        touched - shared,
                        left.may_close || right.may_close,
                        children.iter().any(borders_first),
                    )
                }
            };
            let mut part = Part {
                source,
                boundary: 0,
                open_ends: 0,
                passable: 0,
                required: if requires_first && bag_has_first { bits(0) } else { 0 },
                may_close: has_first || !requires_first,
                untouched: junctions.size as u32 - touched,
            };
            for contact in &node.boundary {
                let [leaving, entering] =
                    [0, 1].map(|way| tree.degrees[contact.junction as usize][way] - contact.inside[way]);
                let (open_ends, is_passable) = if junctions.is_directed {
                    (u64::from(entering > 0) | u64::from(leaving > 0) << 1, entering > 0 && leaving > 0)
                } else {
                    (1, entering + leaving >= 2)
                };
                part.boundary |= bits(contact.junction);
                part.open_ends |= bits(contact.junction) & (open_ends * LOW);
                part.passable |= bits(contact.junction) * u64::from(is_passable);
            }
            places[id as usize] = parts.len() as u32;
            parts.push(part);
        }
        Ok(Self { parts, slot_count: tree.width() + 1, is_directed: junctions.is_directed })
    }
}

/// The nodes in preorder, and a slot for each junction such that the slots within any bag differ.
fn top_down(tree: &Tree, meter: &mut Meter) -> Step<(Vec<NodeId>, Vec<u8>)> {
    const UNASSIGNED: u8 = u8::MAX;
    let (mut order, mut slots) = (Vec::with_capacity(tree.nodes.len()), vec![UNASSIGNED; tree.degrees.len()]);
    let mut pending = vec![tree.nodes.len() as NodeId - 1];
    while let Some(id) = pending.pop() {
        order.push(id);
        let Some(mut children) = tree.node(id).children else { continue };
        meter.tick(8 + 2 * tree.node(id).boundary.len())?;
        let mut taken = tree
            .node(id)
            .boundary
            .iter()
            .fold(0_u32, |taken, contact| taken | 1 << slots[contact.junction as usize]);
        // A junction that is new here is in both boundaries.
        for contact in &tree.node(children[0]).boundary {
            let slot = &mut slots[contact.junction as usize];
            if *slot == UNASSIGNED {
                *slot = taken.trailing_ones() as u8;
                taken |= 1 << *slot;
            }
        }
        // Order the children so that a link's table is made just before it is needed.
        if let [None, Some(_)] = children.map(|child| tree.node(child).children) {
            children.swap(0, 1);
        }
        pending.extend(children);
    }
    Ok((order, slots))
}
