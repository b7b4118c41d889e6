//! Yuster and Zwick's searches for even cycles.

mod augmented_bfs;
mod bfs_tree;

pub(crate) use augmented_bfs::{any_even_cycle, shortest_even_cycle};

use crate::query::{AnyEven, CycleSpec, ShortestEven};
use crate::search::driver::{self, CycleOutcome, answers};
use crate::structure::parallel::Window;
use crate::{Control, Method, UnGraph, Undirected};

/// Even cycles of an undirected graph: a shortest one, or any one.
///
/// R. Yuster and U. Zwick, *Finding even cycles even faster*, SIAM Journal on Discrete Mathematics 10 (1997).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct YusterZwick;

answers!(YusterZwick::shortest_even for Undirected: ShortestEven);
answers!(YusterZwick::any_even for Undirected: AnyEven);

impl YusterZwick {
    fn shortest_even(self, graph: &UnGraph, spec: CycleSpec, control: &Control) -> CycleOutcome {
        driver::shortest_cycle(graph, spec, control, Method::YusterZwick, |adjacency, spec, best, meter| {
            let window = Window { enough: spec.lengths.min, max: spec.lengths.max };
            shortest_even_cycle(adjacency, window, best, meter)
        })
    }

    fn any_even(self, graph: &UnGraph, spec: CycleSpec, control: &Control) -> CycleOutcome {
        driver::any_cycle(graph, spec, control, Method::YusterZwick, |adjacency, _, meter| {
            any_even_cycle(adjacency, meter)
        })
    }
}
