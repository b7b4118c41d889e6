//! Simulated annealing on a tree, by rotations that each swap a node with a child of its sibling.

use super::tree::{Node, NodeId, Tree};
use crate::search::random::Random;
use crate::search::{Meter, Step};

/// The first and last coldness c (inverse temperature). A rotation that doubles its joins' cost has a chance of 2^-c.
const COLDNESS: [f64; 2] = [2.0, 16.0];

/// Joins that cost less than this fraction of the costliest are left as they are.
const NEGLIGIBLE: f64 = 1.0 / (1 << 14) as f64;

/// Rotates for about `effort` steps, less and less willing to make things worse.
pub(super) fn anneal(tree: &mut Tree, effort: u64, random: &mut Random, meter: &mut Meter) -> Step<()> {
    let (start, mut spare) = (meter.spent(), [Node::default(), Node::default()]);
    while meter.spent() - start < effort {
        let progress = (meter.spent() - start) as f64 / effort as f64;
        let coldness = COLDNESS[0] + (COLDNESS[1] - COLDNESS[0]) * progress * progress;
        meter.tick(tree.nodes.len())?;
        let floor = NEGLIGIBLE * tree.nodes.iter().map(|node| node.cost).fold(0.0, f64::max);
        let costly: Vec<_> =
            (0..).zip(&tree.nodes).filter(|(_, node)| node.cost >= floor).map(|(id, _)| id).collect();
        // Rotate often enough to amortise the scan for the costly joins.
        for &top in costly.iter().cycle().take(costly.len().max(tree.nodes.len() / 16)) {
            meter.tick(40 + 8 * tree.node(top).bag_size as usize)?;
            rotate(tree, top, coldness as u32, &mut spare, random);
        }
    }
    Ok(())
}

fn rotate(tree: &mut Tree, top: NodeId, coldness: u32, spare: &mut [Node; 2], random: &mut Random) {
    const PRECISION: usize = 1 << 28;
    let roll = random.below(4 * PRECISION);
    let Some(children) = tree.node(top).children else { return };
    let side = (roll & 1) ^ usize::from(tree.node(children[roll & 1]).children.is_none());
    let (middle, sinks) = (children[side], children[1 - side]);
    let Some(below) = tree.node(middle).children else { return };
    let (stays, rises) = (below[roll >> 1 & 1], below[1 - (roll >> 1 & 1)]);

    let [new_middle, new_top] = spare;
    tree.combine(tree.node(stays), tree.node(sinks), new_middle);
    tree.combine(new_middle, tree.node(rises), new_top);
    let gain = (tree.node(top).cost + tree.node(middle).cost) / (new_top.cost + new_middle.cost);
    // Products are the same on every platform, which `powi` is not.
    let chance: f64 = std::iter::repeat_n(gain, coldness as usize).product();
    if chance * PRECISION as f64 > (roll >> 2) as f64 {
        (new_middle.children, new_top.children) = (Some([stays, sinks]), Some([middle, rises]));
        std::mem::swap(&mut tree.nodes[middle as usize], new_middle);
        std::mem::swap(&mut tree.nodes[top as usize], new_top);
    }
}
