//! The girth and the odd girth, by breadth-first search unless the graph is nearly all long chains.

use crate::algorithm::{bfs, parity_bfs};
use crate::engine::fixed_length::quick_look::LOOK_STEPS;
use crate::engine::shortest::levels;
use crate::engine::shortest::link_girth::Links;
use crate::engine::tiny;
use crate::graph::Adjacency;
use crate::query::CycleSpec;
use crate::query::findings::Found;
use crate::search::parallel::Window;
use crate::search::{Meter, Method, Step};
use crate::structure::period;
use crate::vertex::Vertex;

type SearchNear = fn(&Adjacency, &[Vertex], Window, &mut Found, &mut Meter) -> Step<()>;

/// Searches from the first few vertices, for a fraction of what any preprocessing would cost. Returns the window of
/// lengths that is still open.
fn look(
    adjacency: &Adjacency,
    search: SearchNear,
    window: Window,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<Window> {
    if !meter.control().is_on("girth-look") {
        return Ok(window.beating(best));
    }
    meter.control().note_method(Method::QuickLook);
    // In a large graph, short cycles can be common and still thousands of roots apart.
    let budget = LOOK_STEPS + adjacency.arc_count() as u64 / 8;
    let roots: Vec<Vertex> = adjacency.vertices().take(budget as usize / 32).collect();
    let finished = meter.within(budget, |meter| search(adjacency, &roots, window, best, meter))?;
    let settled = finished.is_some() && roots.len() == adjacency.vertex_count();
    Ok(if settled { Window { max: 0, ..window } } else { window.beating(best) })
}

pub(super) fn shortest(
    adjacency: &Adjacency,
    spec: CycleSpec,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    if spec.through.is_none()
        && tiny::loads_quickly(adjacency)
        && meter.control().is_on("girth-in-words")
        && let Some(found) = meter
            .within(2 * LOOK_STEPS, |meter| tiny::girth::shortest_cycle(adjacency, spec.lengths.max, meter))?
    {
        meter.control().note_method(Method::QuickLook);
        *best = found;
        return Ok(());
    }
    let Some(vertex) = spec.through else { return girth(adjacency, Window::of(spec.lengths), best, meter) };
    meter.control().note_method(Method::Bfs);
    *best = bfs::shortest_through(adjacency, vertex, spec.lengths.max, meter)?;
    Ok(())
}

pub(super) fn girth(adjacency: &Adjacency, window: Window, best: &mut Found, meter: &mut Meter) -> Step<()> {
    let window = look(adjacency, levels::shortest_near::<false>, window, best, meter)?;
    if window.is_empty() {
        return Ok(());
    }
    if meter.control().is_on("girth-on-links")
        && let Some(links) = Links::if_long(adjacency, meter)?
    {
        return links.shortest(window.max, best, meter);
    }
    meter.control().note_method(Method::Bfs);
    // Ruling out an odd length takes one level more than the even length below it, and that level is most of the work
    // unless the graph is nearly all long chains. So if few vertices meet all odd cycles, only they search that level.
    let is_branchy = adjacency.arc_count() >= adjacency.vertex_count() * 5 / 2;
    let few = adjacency.vertex_count() / 32;
    let cover = if is_branchy && !adjacency.is_directed() && meter.control().is_on("girth-by-odd-cover") {
        period::odd_cycle_cover(adjacency, few, meter)?
    } else {
        None
    };
    let Some(cover) = cover else { return bfs::shortest(adjacency, window, best, meter) };

    let looked = best.as_ref().map(Vec::len);
    bfs::shortest_in_steps(adjacency, 2, window, best, meter)?;
    // Which odd cycles that search met depends on thread timing, so search that length again for a repeatable witness.
    let met_odd = best.as_ref().map(Vec::len).filter(|&length| length % 2 == 1 && Some(length) != looked);
    let window = match met_odd {
        Some(length) if length > window.enough => Window { max: length, ..window },
        _ => window.beating(best),
    };
    parity_bfs::shortest_odd_near(adjacency, &cover, window, best, meter)
}

pub(super) fn odd_girth(
    adjacency: &Adjacency,
    window: Window,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    let window = look(adjacency, parity_bfs::shortest_odd_near, window, best, meter)?;
    if window.is_empty() {
        return Ok(());
    }
    meter.control().note_method(Method::ParityBfs);
    parity_bfs::shortest_odd(adjacency, window, best, meter)
}
