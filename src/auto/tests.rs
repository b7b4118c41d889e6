//! The property suite on `Auto` with rows switched off, so that small graphs reach the code that large ones meet.

#[path = "../../tests/by_weight/mod.rs"]
mod by_weight;
#[path = "../../tests/conditions/mod.rs"]
mod conditions;

use super::Auto;
use crate::query::*;
use crate::search::{Algorithm, Control, Outcome};
use crate::suite::Scope;
use crate::{Direction, Error, Graph, Query};

/// `Auto` without the rows of these names.
#[derive(Clone, Copy)]
struct Without(&'static [&'static [&'static str]]);

impl<Q: Query, D: Direction> Algorithm<Q, D> for Without
where
    Auto: Algorithm<Q, D>,
{
    fn solve(&self, graph: &Graph<D>, query: &Q, _: &Control) -> Result<Outcome<Q::Answer>, Error> {
        let mut control = Control::default();
        control.switched_off = self.0.concat();
        Auto.solve(graph, query, &control)
    }
}

const IN_WORDS: &[&str] =
    &["forced-edges-first", "forced-edges", "tiny", "girth-in-words", "count-in-words", "pieces-in-words"];
const LOOKS: &[&str] =
    &["back-edge", "steered", "girth-look", "path-look", "all-paths", "count-between-ends"];
const FIRST_CHOICES: &[&str] = &[
    "girth-bound",
    "half-paths",
    "even-by-half-paths",
    "local-search",
    "tables",
    "all-lengths-at-once",
    "each-range",
];

all_queries!(without_words: Without(&[IN_WORDS]), Scope::up_to(14));
all_queries!(without_looks: Without(&[IN_WORDS, LOOKS]), Scope { graphs: 100, ..Scope::up_to(14) });
all_queries!(without_first_choices: Without(&[IN_WORDS, LOOKS, FIRST_CHOICES]), Scope { graphs: 100, ..Scope::up_to(14) });
