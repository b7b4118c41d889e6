//! Runs a request. It does what every algorithm would otherwise repeat: checking the request, loops and pairs of
//! parallel edges, lengths that the graph has no room for, and the edges of a witness.

use super::choices::{Choices, EdgeConditions};
use super::short_cycles::ShortCycles;
use super::{Control, Meter, Method, Problem, Step};
use crate::error::Error;
use crate::graph::{Subject, sort_by_number};
use crate::query::findings::{Best, Findings};
use crate::query::request::{Request, Want};
use crate::query::{Goal, PathSpec};
use crate::reason::Reason;
use crate::vertex::Vertex;

/// `Auto`, or a named algorithm.
pub(crate) trait Solver {
    /// What is reported, unless the search notes another method.
    fn method(&self) -> Method;

    /// Refuses a request that is beyond it on any graph.
    fn check(&self, _: &Request) -> Result<(), Error> {
        Ok(())
    }

    /// Adds to `findings`. A count that finishes some lengths before it halts raises their `complete_up_to`. For the least
    /// weight or mean, `findings.best` begins as the best of the `ShortCycles`, and `findings.set` begins as all of them.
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
    solver.check(request)?;
    let (is_longest, is_path) = (request.want == Want::One(Goal::Longest), !request.is_about_cycles());
    if is_longest {
        control.note_upper_bound(subject.adjacency.vertex_count().saturating_sub(is_path.into()));
    }
    let end = search(solver, subject, request, findings, &mut Meter::new(control));
    if is_longest && end.is_ok() {
        control.note_upper_bound(
            findings.best.found.as_ref().map_or(0, |found| found.len() - usize::from(is_path)),
        );
    }
    findings.counts.complete_up_to.take_if(|_| end.is_ok());
    if let Want::EachEnd | Want::PerComponent = request.want {
        let key = |member: &Vec<Vertex>| if is_path { member.last() } else { member.iter().min() }.copied();
        sort_by_number(&mut findings.set, |member| key(member).unwrap_or(0) as usize);
    }
    if let Some(network) = subject.network {
        let lightest = |vertices: &Vec<Vertex>| Vec::from_iter(network.lightest_along(vertices, !is_path));
        if let Some(found) = findings.best.found.as_ref().filter(|_| findings.best.edges.is_empty()) {
            findings.best.edges = lightest(found);
        }
        findings.set_edges = findings.set.iter().map(lightest).collect();
    }
    end.err().map(|halt| halt.reason(control)).transpose()
}

fn search(
    solver: &dyn Solver,
    subject: &Subject,
    request: &Request,
    findings: &mut Findings,
    meter: &mut Meter,
) -> Step<()> {
    findings.counts.complete_up_to = (request.want == Want::Count).then_some(0);
    take_short_cycles(subject, request, findings, meter)?;
    let is_settled = findings.best.found.is_some()
        && matches!(request.want, Want::One(Goal::Any | Goal::Shortest) | Want::Negative);
    let last_resort = findings.best.found.take_if(|_| request.want == Want::One(Goal::Longest));
    let problem = Problem::of(subject, request).filter(|_| !is_settled);
    meter.control().note_method(if problem.is_some() { solver.method() } else { Method::Bounds });
    let end = problem.map_or(Ok(()), |problem| {
        findings.counts.complete_up_to.iter_mut().for_each(|exact| *exact = problem.lengths.min - 1);
        solver.search(&problem, findings, meter)
    });
    if findings.best.found.is_none() {
        findings.best.found = last_resort.or_else(|| lone_vertex(subject, request));
        findings.set.extend(findings.best.found.take_if(|_| request.want == Want::EachEnd));
    }
    end
}

/// Counts them, or keeps the best, or for a set of cycles keeps them all.
fn take_short_cycles(
    subject: &Subject,
    request: &Request,
    findings: &mut Findings,
    meter: &mut Meter,
) -> Step<()> {
    let Some(mut cycles) = ShortCycles::of(subject, request) else { return Ok(()) };
    let (conditions, mut choices) = (EdgeConditions::of(subject, request), Choices::default());
    while cycles.advance(subject, request, meter)? {
        let cycle = cycles.vertices();
        if conditions.is_some_and(|conditions| !choices.start(&conditions, cycle)) {
            continue;
        }
        let weight = || subject.network.map_or(0.0, |network| network.weight_around(cycle));
        match request.want {
            Want::Count => choices.count(conditions.as_ref(), cycle.len(), &mut findings.counts, meter)?,
            Want::Lengths => _ = findings.lengths.insert(cycle.len()),
            Want::One(goal) => {
                findings.best.found = Some(cycle.to_vec());
                if goal != Goal::Longest {
                    break;
                }
            }
            Want::Lightest | Want::LeastMean | Want::Negative => {
                if weight() < findings.best.weight && (request.want != Want::Negative || weight() < 0.0) {
                    findings.best = Best::new(weight(), cycle.to_vec());
                }
            }
            _ => findings.set.push(cycle.to_vec()),
        }
    }
    Ok(())
}

/// A path of no edges, if one is wanted.
fn lone_vertex(subject: &Subject, request: &Request) -> Option<Vec<Vertex>> {
    if request.is_about_cycles() || !request.lengths.contains(0) || request.want == Want::Count {
        return None;
    }
    let spec = PathSpec {
        lengths: request.lengths,
        starts: request.starts.as_deref(),
        ends: request.ends.as_deref(),
    };
    subject
        .adjacency
        .vertices()
        .find(|&vertex| spec.may_start_at(vertex) && spec.may_end_at(vertex))
        .map(|vertex| vec![vertex])
}
