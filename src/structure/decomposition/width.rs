//! Quick facts about the width of a graph that may be far too wide.

use super::elimination::{Elimination, Rule};
use crate::graph::{Adjacency, Lists};
use crate::search::random::scramble;
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::structure::junctions::{Junction, Junctions};

/// How many regions a graph is contracted to: enough that a square mesh is still too wide afterwards.
const REGIONS: usize = 2048;

fn neighbors(junctions: &Junctions, meter: &mut Meter) -> Step<Lists> {
    let mut forward = Lists::with_capacity(junctions.vertices.len(), junctions.links.len());
    let mut links = junctions.links.iter().peekable();
    for from in 0..junctions.vertices.len() as Junction {
        meter.tick(4)?;
        forward.push_row(
            std::iter::from_fn(|| links.next_if(|link| link.ends[0] == from)).map(|link| link.ends[1]),
        );
    }
    let both = Adjacency::from_sorted(forward, true, |steps| meter.tick(steps))?;
    let mut lists = Lists::with_capacity(both.vertex_count(), 2 * both.arc_count());
    for junction in both.vertices() {
        meter.tick(both.successors(junction).len() + 2)?;
        lists.push_row(both.successors(junction).iter().chain(both.predecessors(junction)).copied());
    }
    Ok(lists)
}

/// Whether a large graph is still wider than `max_width` with whole regions contracted, which can only narrow it.
/// This takes one breadth-first search, where eliminating its vertices would take hundreds.
pub(super) fn is_plainly_wider(junctions: &Junctions, max_width: usize, meter: &mut Meter) -> Step<bool> {
    let count = junctions.vertices.len();
    if count < 4 * REGIONS {
        return Ok(false);
    }
    let lists = neighbors(junctions, meter)?;
    let is_centre = |junction: &Junction| scramble(u64::from(*junction)) % (count as u64) < REGIONS as u64;
    let mut queue: Vec<_> = (0..count as Junction).filter(is_centre).collect();
    let (mut regions, region_count, mut next) = (vec![None; count], queue.len(), 0);
    (0..).zip(&queue).for_each(|(region, &centre)| regions[centre as usize] = Some(region));
    while let Some(&junction) = queue.get(next) {
        next += 1;
        meter.tick(lists.of(junction).len() + 1)?;
        for &neighbor in lists.of(junction) {
            if regions[neighbor as usize].is_none() {
                regions[neighbor as usize] = regions[junction as usize];
                queue.push(neighbor);
            }
        }
    }
    let borders = junctions.links.iter().map(|link| link.ends.map(|end| regions[end as usize].unwrap_or(0)));
    // Dropping edges cannot widen the graph, and this many exceed the width unless they are concentrated.
    let borders = borders.filter(|[one, other]| one != other).take(4 * max_width * REGIONS);
    Ok(!Elimination::of(region_count, borders, Rule::LeastDegree, max_width, meter)?.is_whole)
}

/// The width of some tree decomposition, found in about linear time.
pub(crate) fn some_width(junctions: &Junctions, meter: &mut Meter) -> Step<usize> {
    const MAX_LINKS_TO_ELIMINATE: usize = 1 << 16;
    const ELIMINATION_STEPS: u64 = 1 << 25;
    let (lists, count) = (neighbors(junctions, meter)?, junctions.vertices.len());
    let mut ball = Ball::new(count);
    ball.grow(&lists, &[0], usize::MAX, 0, meter)?;
    let farthest = ball.members()[ball.members().len() - 1];
    ball.grow(&lists, &[farthest], usize::MAX, 0, meter)?;
    // In breadth-first order, a bag is a junction and the later ones that are reached by then.
    let (mut is_reached, mut reached, mut width) = (vec![false; count], 1, 0);
    is_reached[farthest as usize] = true;
    for (done, &junction) in (1..).zip(ball.members()) {
        meter.tick(lists.of(junction).len() + 1)?;
        for &neighbor in lists.of(junction) {
            reached += usize::from(!std::mem::replace(&mut is_reached[neighbor as usize], true));
        }
        width = width.max(reached - done);
    }
    if junctions.links.len() > MAX_LINKS_TO_ELIMINATE {
        return Ok(width);
    }
    let edges = junctions.links.iter().map(|link| link.ends);
    let eliminated = meter
        .within(ELIMINATION_STEPS, |meter| Elimination::of(count, edges, Rule::LeastDegree, width, meter))?;
    Ok(eliminated.filter(|elimination| elimination.is_whole).map_or(width, |elimination| elimination.width))
}
