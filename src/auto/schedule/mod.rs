//! Which methods `Auto` tries, and in what order. Every row has a name, by which it can be switched off.
//!
//! A problem first meets the routes here. Those that lead to a hard search go on to the tables of `turns`.

pub(super) mod turns;

use super::routes::{counts, least_mean, lengths, lightest, one_cycle, paths, sets, walk};
use crate::algorithm::{BellmanFord, Howard};
use crate::query::Goal;
use crate::query::findings::Findings;
use crate::query::request::{About, Want};
use crate::search::driver::Solver;
use crate::search::{Conditions, Halt, Meter, Problem, Step};

/// A name, the conditions that the route honours, and its search, which may decline.
type Route = (&'static str, Conditions, fn(&Problem, &mut Findings, &mut Meter) -> Step<()>);

const BARE: Conditions = Conditions::NONE;
const THROUGH: Conditions = Conditions::THROUGH;
const SHARDED: Conditions = THROUGH.and(Conditions::SHARD);

#[rustfmt::skip]
fn routes(about: About, want: Want) -> &'static [Route] {
    match (about, want) {
        (About::Cycles, Want::One(Goal::Shortest)) => &[
            ("girth",             THROUGH, one_cycle::shortest),
            ("odd-girth",         BARE,    one_cycle::shortest_odd),
            ("even-girth",        BARE,    one_cycle::shortest_even),
            ("windows",           THROUGH, one_cycle::in_windows),
        ],
        (About::Cycles, Want::One(_)) => &[
            ("cycle-in-turns",    THROUGH, one_cycle::in_turns),
            ("any-even",          BARE,    one_cycle::any_even),
            ("windows",           THROUGH, one_cycle::in_windows),
        ],
        (About::Cycles, Want::Count) => &[
            ("count-in-words",    THROUGH, counts::in_words),
            ("count-in-turns",    SHARDED, counts::of_cycles),
        ],
        (About::Paths, Want::One(_)) => &[
            ("path-look",         BARE,    paths::look),
            ("path-in-turns",     BARE,    paths::in_turns),
        ],
        (About::Paths, Want::Count) => &[("count-in-turns", SHARDED, counts::of_paths)],
        (_, Want::Lightest) => &[("lightest", THROUGH, lightest::search)],
        (_, Want::Negative) => &[("bellman-ford", BARE, |problem, findings, meter| by(BellmanFord, problem, findings, meter))],
        (_, Want::LeastMean) => &[
            ("mean-by-labels",    BARE,    least_mean::by_labels),
            ("howard",            BARE,    |problem, findings, meter| by(Howard, problem, findings, meter)),
        ],
        (_, Want::Lengths) => &[("lengths-in-turns", THROUGH, lengths::in_turns)],
        (_, Want::EachEnd) => &[("ends-in-turns", BARE, paths::to_every_end)],
        (_, Want::PerComponent) => &[("per-component", BARE, sets::per_component)],
        (_, Want::PerVertex { .. }) => &[("per-vertex", BARE, sets::per_vertex)],
        (_, Want::Basis) => &[("basis", BARE, sets::basis)],
        (_, Want::List) => &[],
    }
}

/// Takes the first route that honours the problem's conditions and does not decline. The walk honours them all.
pub(super) fn follow_routes(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    let conditions = problem.conditions();
    for &(name, honoured, search) in routes(problem.request.about, problem.want()) {
        if honoured.include(conditions) && meter.control().is_on(name) {
            match search(problem, findings, meter) {
                Err(Halt::Declined) => {}
                end => return end,
            }
        }
    }
    walk::search(problem, findings, meter)
}

fn by(algorithm: impl Solver, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(algorithm.method());
    algorithm.search(problem, findings, meter)
}
