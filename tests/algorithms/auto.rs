use cyclefind::algorithm::Auto;
use cyclefind::query::*;

use crate::suite::Scope;

macro_rules! all_queries {
($module:ident, $scope:expr) => {
suite!($module: Auto, $scope, [Directed, Undirected],
    shortest: Shortest, shortest_through: Through<Shortest>, even: ShortestEven, even_through: Through<ShortestEven>,
    odd: ShortestOdd, odd_through: Through<ShortestOdd>, any_even: AnyEven, any_even_through: Through<AnyEven>,
    exactly: Exactly, exactly_through: Through<Exactly>, between: Between, between_through: Through<Between>,
    at_least: AtLeast, at_least_through: Through<AtLeast>, longest: Longest, longest_through: Through<Longest>,
    count: Count, count_through: Through<Count>, path: PathOfLength, path_with_ends: WithEnds<PathOfLength>,
    longest_path: LongestPath, longest_path_with_ends: WithEnds<LongestPath>, paths_from: PathsFrom);
};
}

all_queries!(tiny, Scope::up_to(14));
all_queries!(padded, Scope { padding: 300, ..Scope::up_to(14) });
