//! The graphs and queries: sparse and dense, found and absent.

use criterion::Criterion;
use cyclefind::algorithm::*;
use cyclefind::query::*;
use cyclefind::{Directed, Undirected};

use crate::contest::Contest;
use crate::families::*;
use crate::rival::Task;

pub fn all(criterion: &mut Criterion) {
    macro_rules! contest {
        ($name:literal, $direction:ty, $sketch:expr, $query:expr, $task:expr, [$($algorithm:ident),*]) => {{
            #[allow(unused_mut, unused_variables)]
            let mut contest = Contest::<_, $direction>::open(criterion, $name, &$sketch, $query, $task);
            $(contest.enter(stringify!($algorithm), $algorithm::default());)*
        }};
    }
    macro_rules! exact {
        ($name:literal, $direction:ty, $sketch:expr, $k:literal $(, $more:ident)?) => {
            contest!($name, $direction, $sketch, Exactly($k), Task::Exact($k), [
                Backtracking, Monien, ColorCoding, ColorCodingDerandomized, ColorCodingMatrix, WellColored,
                WellColoredDerandomized $(, $more)?
            ])
        };
    }
    macro_rules! at_least {
        ($name:literal, $direction:ty, $sketch:expr, $k:literal) => {
            contest!($name, $direction, $sketch, AtLeast($k), Task::AtLeast($k), [Backtracking, GabowNie])
        };
    }
    macro_rules! path {
        ($name:literal, $direction:ty, $sketch:expr, $k:literal) => {
            contest!(
                $name,
                $direction,
                $sketch,
                PathOfLength($k),
                Task::Path($k),
                [Backtracking, Monien, ColorCoding, ColorCodingDerandomized]
            )
        };
    }
    let (expander, square_free) = (high_girth(31), polarity(31));

    contest!("shortest-expander", Undirected, expander, Shortest, Task::Shortest, [Bfs]);
    contest!("shortest-expander-large", Undirected, high_girth(47), Shortest, Task::Shortest, [Bfs]);
    contest!("shortest-directed", Directed, expander, Shortest, Task::Shortest, [Bfs]);
    contest!("shortest-plane", Undirected, doubled(&square_free), Shortest, Task::Shortest, [Bfs]);
    contest!("shortest-grid", Undirected, torus(300, 301), Shortest, Task::Shortest, [Bfs]);
    contest!(
        "shortest-roads",
        Undirected,
        subdivided(&high_girth(13), 20, 60),
        Shortest,
        Task::Shortest,
        [Bfs]
    );

    contest!("odd-grid", Undirected, torus(51, 61), ShortestOdd, Task::Odd, [ParityBfs, MatrixPowers]);
    contest!(
        "odd-dense",
        Undirected,
        blown_up_ring(9, 200, 50),
        ShortestOdd,
        Task::Odd,
        [ParityBfs, MatrixPowers]
    );
    contest!("odd-directed", Directed, expander, ShortestOdd, Task::Odd, [ParityBfs]);
    contest!("even-expander", Undirected, expander, ShortestEven, Task::Even, [YusterZwick]);
    contest!("even-square-free", Undirected, square_free, ShortestEven, Task::Even, [YusterZwick]);

    exact!("exact-4-absent-dense", Undirected, square_free, 4, YusterZwick);
    exact!("exact-5-absent-dense-directed", Directed, blown_up_ring(9, 100, 50), 5);
    exact!("exact-6-found-sparse", Undirected, random(20_000, 30_000, 1), 6, YusterZwick);
    exact!("exact-8-absent-expander", Undirected, expander, 8, YusterZwick);
    exact!("exact-13-absent-hubs", Undirected, hubs(4, 1000, 2), 13);
    exact!("exact-13-absent-gap", Undirected, hubs_with_gap(4, 1000, 2), 13);
    exact!("exact-16-absent-gap-directed", Directed, hubs_with_gap(5, 1000, 2), 16);
    exact!("exact-20-found-directed", Directed, random(20_000, 40_000, 2), 20);
    exact!("exact-100-found-dense", Undirected, random(1500, 500_000, 3), 100, YusterZwick);

    at_least!("at-least-7-absent-hubs", Undirected, hubs(3, 2000, 1), 7);
    at_least!("at-least-6-absent-directed", Directed, hubs(2, 2000, 1), 6);
    at_least!("at-least-5000-found", Undirected, expander, 5000);
    contest!("longest-grid", Undirected, torus(60, 61), Longest, Task::Longest, []);
    contest!(
        "longest-not-hamiltonian",
        Undirected,
        generalized_petersen(29),
        Longest,
        Task::Longest,
        [TreeDecomposition]
    );
    contest!(
        "longest-roads",
        Undirected,
        subdivided(&grid(7, 7), 20, 60),
        Longest,
        Task::Longest,
        [TreeDecomposition]
    );

    path!("path-7-absent-hubs", Undirected, hubs(3, 2000, 1), 7);
    path!("path-12-found-sparse", Directed, random(50_000, 35_000, 4), 12);

    contest!("count-8-sparse", Undirected, doubled(&random(5000, 12_000, 5)), Count(8), Task::Count(8), []);
    contest!("count-5-dense-directed", Directed, random(1000, 25_000, 6), Count(5), Task::Count(5), []);
    contest!("count-14-expander", Undirected, expander, Count(14), Task::Count(14), []);
}
