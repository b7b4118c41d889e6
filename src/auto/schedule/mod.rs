//! Which methods `Auto` tries, and in what order. Every row has a name, by which it can be switched off.
//!
//! A problem first meets the routes here. Those that lead to a hard search go on to the tables of `turns`.

pub(super) mod turns;

use super::routes::{
    counts, counts_per_place, feedback, least_mean, lengths, lightest, one_cycle, paths, relaxed, round_trip,
    sets, two_stops, walk,
};
use crate::algorithm::{BellmanFord, Howard};
use crate::driver::Solver;
use crate::query::Goal;
use crate::query::findings::Findings;
use crate::query::request::{About, Want};
use crate::search::{Conditions, Halt, Meter, Problem, Step};

/// A name, the conditions that the route honours, and its search, which may decline.
type Route = (&'static str, Conditions, fn(&Problem, &mut Findings, &mut Meter) -> Step<()>);

const NONE: Conditions = Conditions::NONE;
const LENGTHS: Conditions = Conditions::OF_LENGTH;
const THROUGH: Conditions = LENGTHS.and(Conditions::THROUGH);
const SHARDED: Conditions = THROUGH.and(Conditions::SHARD);
const BELOW: Conditions = THROUGH.and(Conditions::BELOW);
const WEIGHTS: Conditions = BELOW.and(Conditions::ABOVE);
const RINGS: Conditions = LENGTHS.and(Conditions::RINGS);
const STOPS: Conditions = LENGTHS.and(Conditions::THROUGH_MORE);
const STOPS_BELOW: Conditions = STOPS.and(Conditions::BELOW);

#[rustfmt::skip]
fn routes(about: About, want: Want) -> &'static [Route] {
    match (about, want) {
        (About::Cycles, Want::One(Goal::Shortest)) => &[
            ("odd-girth",        LENGTHS, one_cycle::shortest_odd),
            ("even-girth",       LENGTHS, one_cycle::shortest_even),
            ("windows",          THROUGH, one_cycle::in_windows),
            ("two-stops",        STOPS,   two_stops::search),
        ],
        (About::Cycles, Want::One(_)) => &[
            ("cycle-in-turns",   THROUGH, one_cycle::in_turns),
            ("any-even",         LENGTHS, one_cycle::any_even),
            ("windows",          THROUGH, one_cycle::in_windows),
            ("two-stops",        STOPS,   two_stops::search),
            ("round-trip",       WEIGHTS, round_trip::search),
        ],
        (About::Cycles, Want::Count) => &[
            ("count-in-words",   THROUGH, counts::in_words),
            ("count-in-turns",   SHARDED, counts::of_cycles),
            ("count-families",   RINGS,   counts::of_relevant_cycles),
        ],
        (About::Paths, Want::One(_)) => &[
            ("path-by-bfs",      LENGTHS, paths::by_bfs),
            ("path-look",        LENGTHS, paths::look),
            ("path-in-turns",    LENGTHS, paths::in_turns),
            ("two-stops",        STOPS,   two_stops::search),
        ],
        (_, Want::Lightest) => &[
            ("acyclic",          BELOW,   lightest::without_cycles),
            ("lightest",         BELOW,   lightest::search),
            ("two-stops",        STOPS_BELOW, two_stops::search),
        ],
        (_, Want::LeastMean) => &[
            ("mean-by-labels",   NONE,    least_mean::by_labels),
            ("howard",           NONE,    |problem, findings, meter| by(Howard, problem, findings, meter)),
        ],
        (About::Paths, Want::Count) => &[("count-in-turns",   SHARDED, counts::of_paths)],
        (_, Want::Negative)         => &[("bellman-ford",     NONE,    |problem, findings, meter| by(BellmanFord, problem, findings, meter))],
        (_, Want::Lengths)          => &[("lengths-in-turns", THROUGH, lengths::in_turns)],
        (_, Want::EachEnd)          => &[("ends-in-turns",    LENGTHS, paths::to_every_end)],
        (_, Want::PerComponent)     => &[("per-component",    NONE,    sets::per_component)],
        (_, Want::PerVertex { .. }) => &[("per-vertex",       NONE,    sets::per_vertex)],
        (_, Want::PerEdge)          => &[("per-edge",         NONE,    sets::per_edge)],
        (_, Want::Components)       => &[("components",       NONE,    sets::components)],
        (_, Want::Basis)            => &[("basis",            NONE,    sets::basis)],
        (_, Want::CountPer(_))      => &[("count-per-place",  THROUGH, counts_per_place::search)],
        (_, Want::Feedback)         => &[("feedback",         NONE,    feedback::search)],
        (_, Want::List(_) | Want::All | Want::Heaviest) => &[],
    }
}

/// The walk comes last, and honours every condition.
pub(super) fn search(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    match follow_routes(problem, findings, meter) {
        Err(Halt::Declined) => {}
        end => return end,
    }
    let mut rest = *problem;
    if meter.control().is_on("relaxed") {
        rest.lengths = relaxed::narrow(problem, findings, meter, follow_routes)?;
    }
    if rest.lengths.is_empty() && !problem.lengths.is_empty() {
        Ok(())
    } else {
        walk::search(&rest, findings, meter)
    }
}

/// Takes the first route that honours the problem's conditions and does not decline.
fn follow_routes(problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    for &(name, honoured, search) in routes(problem.request.about, problem.want()) {
        if honoured.include(problem.conditions) && meter.control().is_on(name) {
            match search(problem, findings, meter) {
                Err(Halt::Declined) => {}
                end => return end,
            }
        }
    }
    Err(Halt::Declined)
}

fn by(algorithm: impl Solver, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
    meter.control().note_method(algorithm.method());
    algorithm.search(problem, findings, meter)
}
