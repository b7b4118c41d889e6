//! Uses the girth, a lower bound on every cycle, to settle questions about short cycles.

use crate::algorithm::bfs;
use crate::auto::girth;
use crate::auto::known::Wanted;
use crate::auto::strategy::{Strategy, Turn};
use crate::query::Goal;
use crate::search::parallel::Window;
use crate::search::{Meter, Method, Step};
use crate::structure::period;

/// Asks the breadth-first searches whether any cycle is short enough, and if odd ones are wanted, any odd cycle.
/// Each stops at the first that is. They take O(nm) time at most, and no budget.
pub(crate) struct Girth;

impl Strategy<Wanted<'_>> for Girth {
    fn applies(&self, wanted: &Wanted) -> bool {
        let lengths = wanted.lengths();
        let is_about_long_cycles = lengths.max == wanted.graph.vertex_count() && lengths.min > 3;
        wanted.goal == Goal::Any && wanted.path.is_none() && !is_about_long_cycles
    }

    fn advance(&mut self, wanted: &mut Wanted, _: Turn, meter: &mut Meter) -> Step<()> {
        let (graph, lengths) = (wanted.graph, wanted.lengths());
        let (any, mut found) = (Window { enough: lengths.max, max: lengths.max }, None);
        if let Some(vertex) = wanted.spec.through {
            meter.control().note_method(Method::Bfs);
            found = bfs::shortest_through(graph, vertex, lengths.max, meter)?;
        } else if lengths.are_all_odd() && !graph.is_directed() && period::is_bipartite(graph, meter)? {
            meter.control().note_method(Method::Bounds);
        } else {
            girth::girth(graph, any, &mut found, meter)?;
            if lengths.are_all_odd() && found.take_if(|cycle| cycle.len() % 2 == 0).is_some() {
                girth::odd_girth(graph, any, &mut found, meter)?;
            }
        }
        wanted.accept(found);
        Ok(())
    }
}
