//! Runs a request. It does what every algorithm would otherwise repeat: checking the request, changing the graph, loops
//! and pairs of parallel edges, lengths that the graph has no room for, and the edges of a witness.

pub(crate) mod changes;
mod one_by_one;
mod sets;
pub(crate) mod short_cycles;
mod short_list;
pub(crate) mod solver;

use std::sync::atomic::Ordering::Relaxed;

use changes::Changes;
use short_cycles::ShortCycles;

use crate::error::Error;
use crate::graph::{Multigraph, Negated, Subject, weight};
use crate::query::findings::{Best, Findings};
use crate::query::request::{Request, Want};
use crate::query::{Goal, sorted_set};
use crate::reason::Reason;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Conditions, Control, Halt, Meter, Method, Problem, Step};
use crate::vertex::Vertex;

/// `Auto`, or a named algorithm.
pub(crate) trait Solver {
    /// What is reported, unless the search notes another method.
    fn method(&self) -> Method;

    /// The conditions that it can meet for this request, or an error if the request is beyond it on any graph.
    fn honours(&self, _: &Request, _is_directed: bool) -> Result<Conditions, Error> {
        Ok(Conditions::THROUGH.and(Conditions::OF_LENGTH))
    }

    /// Adds to `findings`. A count that finishes some lengths before it halts raises their `complete_up_to`. For the least
    /// weight or mean, `findings.best` begins with the weight of the best of the `ShortCycles`, and for a set of cycles `findings.set` begins
    /// as all of them, unless the request `is_about_all_cycles`. If it declines a set, that is found one member at a time.
    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()>;
}

/// Fills `findings`, and returns what stands in the way of proof.
pub(crate) fn run(
    solver: &dyn Solver,
    subject: &Subject,
    request: &Request,
    findings: &mut Findings,
    control: &Control,
) -> Result<Option<Reason>, Error> {
    request.validate(subject)?;
    let (honoured, refuser) = match solver.honours(request, subject.adjacency.is_directed())? {
        _ if request.want.is_about_all_cycles() => (Conditions::NONE, request.name),
        honoured => (honoured, "this algorithm, unlike Auto,"),
    };
    if honoured != Conditions::ALL {
        Conditions::of(request, request.required_count(), subject).check(honoured, refuser)?;
    }
    let (is_longest, is_path) = (request.want == Want::One(Goal::Longest), !request.is_about_cycles());
    if is_longest {
        control.note_upper_bound(subject.adjacency.vertex_count().saturating_sub(is_path.into()));
    }
    let meter = &mut Meter::new(control);
    let end = match (request.want, subject.network) {
        (Want::Heaviest, Some(network)) => {
            search_heaviest(solver, subject, network, request, findings, meter)
        }
        (Want::One(_), None)
            if subject.loops.is_empty()
                && request.is_about_cycles()
                && !Changes::are_needed(subject, request)
                && let Some(problem) = Changes::NONE.problem(subject, request) =>
        {
            // Nothing is left for `search` to do, and a stream of tiny graphs feels it finding that out.
            control.note_method(solver.method());
            solver.search(&problem, findings, meter)
        }
        _ => search(solver, subject, request, findings, meter),
    };
    if is_longest && end.is_ok() {
        control.note_upper_bound(
            findings.best.found.as_ref().map_or(0, |found| found.len() - usize::from(is_path)),
        );
    }
    findings.counts.complete_up_to.take_if(|_| end.is_ok());
    match request.want {
        Want::EachEnd | Want::PerComponent | Want::Components | Want::PerEdge => {
            sets::sort(findings, is_path)
        }
        Want::CountPer(_) => sets::merge_counts(findings)?,
        _ => {}
    }
    end.err().map(|halt| halt.reason(control)).transpose()
}

/// The heaviest is the lightest once the weights are negated, which gives it every method and condition of that.
fn search_heaviest(
    solver: &dyn Solver,
    subject: &Subject,
    network: Multigraph,
    request: &Request,
    findings: &mut Findings,
    meter: &mut Meter,
) -> Step<()> {
    let (control, max_length) =
        (meter.control(), request.lengths().max.min(subject.adjacency.vertex_count()));
    control.set_weight_bound(Some((max_length as f64 * network.table.magnitudes.greatest).min(f64::MAX)));
    let negated = Negated::of(network, |steps| meter.tick(steps))?;
    search(solver, &negated.subject(subject), &request.negated(), findings, meter)?;
    let best = findings.best.found.as_ref().map(|_| weight::total(network.weights(&findings.best.edges)));
    control.set_weight_bound(best);
    Ok(())
}

fn search(
    solver: &dyn Solver,
    subject: &Subject,
    request: &Request,
    findings: &mut Findings,
    meter: &mut Meter,
) -> Step<()> {
    findings.counts.complete_up_to = request.want.is_count().then_some(0);
    let changes = match request.want {
        // However early it is halted, its answer must leave no cycle.
        Want::Feedback => Changes::of(subject, request, &mut Meter::new(&Control::default()))?,
        _ => Changes::of(subject, request, meter)?,
    };
    let left = &changes.left(subject);
    if let Some(cycles) = ShortCycles::of(left, request).filter(|_| !request.want.is_about_all_cycles()) {
        let end = take_short_cycles(*cycles, left, request, findings, meter);
        if end.is_err() && request.want == Want::Components {
            // Those are cycles, and no components yet.
            findings.set.clear();
        }
        end?;
    }
    let is_settled = findings.best.found.is_some()
        && matches!(request.want, Want::One(Goal::Any | Goal::Shortest) | Want::Negative);
    let mut end = Ok(());
    if let Some(problem) = changes.problem(subject, request).filter(|_| !is_settled) {
        meter.control().note_method(solver.method());
        end = search_problem(solver, subject, &problem, &changes, findings, meter);
    } else {
        meter.control().note_method(Method::Bounds);
        add_lightest_edges(left, request, findings);
    }
    if let Err(Halt::Declined) = end {
        findings.set_edges.clear();
        return one_by_one::search(left, request, findings, meter, &|one, findings, meter| {
            search(solver, left, one, findings, meter)
        });
    }
    if findings.best.found.is_none() && !request.is_about_cycles() && request.lengths().contains(0) {
        findings.best.found = lone_vertex(left, request).map(|vertex| vec![vertex]);
        findings.set.extend(findings.best.found.take_if(|_| request.want == Want::EachEnd));
    }
    end
}

/// Runs the solver, and turns what it finds in the changed graph into findings about the caller's.
fn search_problem(
    solver: &dyn Solver,
    subject: &Subject,
    problem: &Problem,
    changes: &Changes,
    findings: &mut Findings,
    meter: &mut Meter,
) -> Step<()> {
    let (control, request, added) = (meter.control(), problem.request, changes.added_vertices());
    // A short cycle is set aside, and stays the answer unless the solver finds a better one.
    let short = findings.best.found.is_some().then(|| {
        let to_beat = Best::below(findings.best.weight);
        std::mem::replace(&mut findings.best, to_beat)
    });
    let of_short_cycles =
        (added > 0).then(|| (std::mem::take(&mut findings.counts), std::mem::take(&mut findings.lengths)));
    let short_places = findings.place_counts.len();
    findings.counts.complete_up_to = request.want.is_count().then(|| problem.lengths.min - 1);
    control.added_edges.store(added, Relaxed);
    let mut end = solver.search(problem, findings, meter);
    control.added_edges.store(0, Relaxed);
    add_lightest_edges(&problem.subject, request, findings);

    if let Some((mut counts, mut lengths)) = of_short_cycles {
        counts.add_all(&findings.counts.shortened_by(added)?)?;
        counts.complete_up_to = findings.counts.complete_up_to.map(|exact| exact.saturating_sub(added));
        lengths.extend(findings.lengths.iter().map(|length| length - added));
        (findings.counts, findings.lengths) = (counts, lengths);
        if let Some(found) = &mut findings.best.found {
            changes.lift(subject.adjacency, found, &mut findings.best.edges);
        }
        for (vertices, edges) in
            findings.set.iter_mut().zip(&mut findings.set_edges).filter(|_| request.want == Want::All)
        {
            changes.lift(subject.adjacency, vertices, edges);
        }
        sets::lift_counts(findings, short_places, problem.graph(), added)?;
        end = end.map_err(|halt| halt.with_lengths_less(added));
    }
    if let Some(short) = short.filter(|_| findings.best.found.is_none()) {
        findings.best = short;
    }
    end
}

/// Where the search of a network has left only vertices.
#[inline]
fn add_lightest_edges(subject: &Subject, request: &Request, findings: &mut Findings) {
    let Some(network) = subject.network else { return };
    let lightest =
        |vertices: &Vec<Vertex>| Vec::from_iter(network.lightest_along(vertices, request.is_about_cycles()));
    if let Some(found) = findings.best.found.as_ref().filter(|_| findings.best.edges.is_empty()) {
        findings.best.edges = lightest(found);
    }
    if request.want != Want::Components {
        findings.set_edges.extend(findings.set[findings.set_edges.len()..].iter().map(lightest));
    }
}

/// Counts them, or keeps the best, or for a set of cycles keeps their vertices.
fn take_short_cycles(
    mut cycles: ShortCycles,
    left: &Subject,
    request: &Request,
    findings: &mut Findings,
    meter: &mut Meter,
) -> Step<()> {
    if request.want == Want::Count {
        return cycles.count(left, request, &mut findings.counts, meter);
    }
    if let Want::CountPer(per) = request.want {
        return sets::count_short_cycles(cycles, per, left, request, findings, meter);
    }
    if request.want == Want::All {
        return sets::keep_short_cycles(cycles, left, request, findings, meter);
    }
    while cycles.advance(left, request, findings.best.weight, meter)? {
        let (vertices, edges) = (cycles.vertices().to_vec(), cycles.edges().to_vec());
        match request.want {
            Want::Lightest | Want::LeastMean | Want::Negative => {
                let weight = left.network.map_or(0.0, |network| weight::total(network.weights(&edges)));
                findings.best = Best { edges, ..Best::new(weight, vertices) };
                continue;
            }
            Want::One(goal) => {
                (findings.best.found, findings.best.edges) = (Some(vertices), edges);
                if goal != Goal::Longest {
                    break;
                }
            }
            Want::Lengths => findings.lengths.push(vertices.len()),
            _ => findings.set.push(vertices),
        }
        cycles.skip_parallels();
    }
    Ok(())
}

/// A path of no edges that meets the conditions.
fn lone_vertex(left: &Subject, request: &Request) -> Option<Vertex> {
    let is_possible = request.want != Want::Count
        && !request.requires_edges()
        && EdgeConditions::of(left, request).is_none_or(|conditions| conditions.allow(&[]));
    let (avoided, has) = (sorted_set(request.added().avoided.clone()), |set: &[Vertex], vertex| {
        set.binary_search(&vertex).is_ok()
    });
    left.adjacency.vertices().take_while(|_| is_possible).find(|&vertex| {
        [&request.starts, &request.ends].into_iter().flatten().all(|set| has(set, vertex))
            && request.required().all(|required| required == vertex)
            && !has(&avoided, vertex)
            && !(request.is_chordless && has(left.loops, vertex))
    })
}
