//! A binary tree over the links of a graph. The junctions that the two parts of a node share with each other or
//! with the rest are a bag of a tree decomposition.

use smallvec::SmallVec;

use super::cost::Prices;
use crate::search::{Meter, Step};
use crate::structure::junctions::{Junction, Junctions};

/// An index into `Tree::nodes`. The first nodes are the leaves, one for each link.
pub(crate) type NodeId = u32;

/// A junction that has links both inside a part and outside it.
#[derive(Clone, Copy)]
pub(crate) struct Contact {
    pub(crate) junction: Junction,
    /// How many links of the part start here, and how many end here.
    pub(crate) inside: [u32; 2],
}

#[derive(Clone, Default)]
pub(crate) struct Node {
    pub(crate) children: Option<[NodeId; 2]>,
    /// By rising junction.
    pub(crate) boundary: SmallVec<[Contact; 5]>,
    /// How many links the part has, or 0 if it is a single one.
    links: u32,
    pub(super) bag_size: u32,
    pub(super) cost: f64,
}

#[derive(Clone)]
pub(crate) struct Tree {
    /// Once the tree is whole, the last is its root.
    pub(crate) nodes: Vec<Node>,
    /// For each junction, how many links start there and how many end there.
    pub(crate) degrees: Vec<[u32; 2]>,
    prices: Prices,
}

impl Tree {
    /// A leaf for each link, and no joins yet.
    pub(super) fn of_links(junctions: &Junctions, prices: Prices, meter: &mut Meter) -> Step<Self> {
        let (mut degrees, mut nodes) =
            (vec![[0; 2]; junctions.vertices.len()], Vec::with_capacity(2 * junctions.links.len()));
        for link in &junctions.links {
            meter.tick(8)?;
            let [from, to] = link.ends;
            degrees[from as usize][0] += 1;
            degrees[to as usize][1] += 1;
            let mut boundary =
                [Contact { junction: from, inside: [1, 0] }, Contact { junction: to, inside: [0, 1] }];
            boundary.rotate_left(usize::from(to < from));
            nodes.push(Node { boundary: SmallVec::from_slice(&boundary), ..Node::default() });
        }
        Ok(Self { nodes, degrees, prices })
    }

    pub(crate) fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }

    pub(super) fn degree(&self, junction: Junction) -> u32 {
        self.degrees[junction as usize].iter().sum()
    }

    /// The likely steps for all its tables.
    pub(crate) fn cost(&self) -> f64 {
        self.nodes.iter().map(|node| node.cost).sum()
    }

    /// One less than the size of the largest bag.
    pub(crate) fn width(&self) -> usize {
        self.nodes.iter().map(|node| node.bag_size as usize).max().unwrap_or(0).saturating_sub(1)
    }

    /// Adds a node above two that have no parent.
    pub(super) fn join(&mut self, left: NodeId, right: NodeId, meter: &mut Meter) -> Step<NodeId> {
        let mut node = Node { children: Some([left, right]), ..Node::default() };
        self.combine(self.node(left), self.node(right), &mut node);
        meter.tick(16 + 2 * node.bag_size as usize)?;
        self.nodes.push(node);
        Ok(self.nodes.len() as NodeId - 1)
    }

    /// Computes every field of `parent` except `children`.
    #[inline]
    pub(super) fn combine(&self, left: &Node, right: &Node, parent: &mut Node) {
        parent.boundary.clear();
        let (mut lefts, mut rights) = (&left.boundary[..], &right.boundary[..]);
        let (mut product, mut bag_size) = (1.0, 0);
        let first = |side: &[Contact]| side.first().map_or(Junction::MAX, |contact| contact.junction);
        while !lefts.is_empty() || !rights.is_empty() {
            let junction = first(lefts).min(first(rights));
            let take = |side: &mut &[Contact]| match side.split_first() {
                Some((contact, rest)) if contact.junction == junction => {
                    *side = rest;
                    contact.inside
                }
                _ => [0; 2],
            };
            let ([left_out, left_in], [right_out, right_in]) = (take(&mut lefts), take(&mut rights));
            let rest = self.degree(junction) - (left_out + left_in) - (right_out + right_in);
            product *= self.prices.factor(left_out + left_in, right_out + right_in, rest);
            bag_size += 1;
            if rest > 0 {
                parent
                    .boundary
                    .push(Contact { junction, inside: [left_out + right_out, left_in + right_in] });
            }
        }
        parent.links = left.links.max(1) + right.links.max(1);
        (parent.bag_size, parent.cost) = (bag_size, self.prices.of_join(product, [left.links, right.links]));
    }
}
