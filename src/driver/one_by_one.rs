//! Answers a request for a set of cycles, paths or lengths by a search for each member, which can take any condition.

use super::short_list::ShortList;
use crate::graph::Subject;
use crate::query::Few;
use crate::query::findings::{Best, Findings};
use crate::query::request::{About, Per, Request, Want};
use crate::query::{Goal, Lengths};
use crate::search::{Meter, SetLease, Step, decline_unless};
use crate::vertex::Vertex;

const WITHOUT_CONDITIONS: &str = "the set without conditions";

/// Runs a request on the same graph.
pub(super) type Ask<'a> = dyn Fn(&Request, &mut Findings, &mut Meter) -> Step<()> + 'a;

/// `left` is what avoiding leaves, and what `ask` searches.
pub(super) fn search(
    left: &Subject,
    request: &Request,
    findings: &mut Findings,
    meter: &mut Meter,
    ask: &Ask,
) -> Step<()> {
    let (want, size) = (request.want, left.adjacency.vertex_count());
    let mut one = Request {
        want: Want::One(if request.is_about_cycles() { Goal::Shortest } else { Goal::Any }),
        ..request.clone()
    };
    let added = one.added_mut();
    (added.avoided, added.avoided_edges, added.edge_tests) = Default::default();
    let find = |request: &Request, meter: &mut Meter| {
        let mut own = Findings::default();
        meter.tick(size / 16 + 64).and_then(|()| ask(request, &mut own, meter)).map(|()| own.best)
    };
    if want == Want::Lengths {
        one.want = Want::One(Goal::Any);
        return each_length(one, size, findings, meter, &find);
    }

    // The same question without conditions tells where there is anything to find. A solver must not decline that too.
    decline_unless(request.name != WITHOUT_CONDITIONS)?;
    let bare_want = match want {
        Want::PerComponent | Want::Components => Want::Components,
        _ => Want::PerVertex { with_cycles: false },
    };
    let mut bare = Findings::default();
    findings.set.clear();
    findings.length_per_vertex = vec![None; size];
    if request.is_about_cycles() {
        ask(&Request::new(WITHOUT_CONDITIONS, About::Cycles, bare_want, Lengths::ANY), &mut bare, meter)?;
    }
    let is_on_cycle = |vertex: Vertex| bare.length_per_vertex[vertex as usize].is_some();
    let mut kept = SetLease::new(meter.control());
    let mut keep = |Best { found, edges, .. }: Best, findings: &mut Findings| {
        let vertices = found.filter(|_| want != Want::PerVertex { with_cycles: false });
        vertices.map_or(Ok(()), |vertices| kept.push(findings, vertices, edges))
    };
    match want {
        Want::PerComponent | Want::Components => {
            one.want = Want::One(if want == Want::Components { Goal::Any } else { Goal::Shortest });
            for members in &bare.set {
                let outside =
                    left.adjacency.vertices().filter(|vertex| members.binary_search(vertex).is_err());
                one.added_mut().avoided = outside.collect();
                match find(&one, meter)? {
                    best if want == Want::PerComponent => keep(best, findings)?,
                    best => findings.set.extend(best.found.map(|_| members.clone())),
                }
            }
        }
        Want::PerEdge => {
            let list = ShortList::of(left, &one, Per::Edge, meter, ask)?;
            for edge in left.adjacency.edges().chain(left.loops.iter().map(|&vertex| (vertex, vertex))) {
                if is_on_cycle(edge.0) && is_on_cycle(edge.1) {
                    one.through_edges = request.through_edges.clone();
                    one.through_edges.push(edge);
                    keep(
                        list.as_ref().map_or_else(|| find(&one, meter), |list| Ok(list.shortest_at(edge)))?,
                        findings,
                    )?;
                    findings.places.resize(findings.set.len(), edge);
                }
            }
        }
        Want::EachEnd => {
            for end in left.adjacency.vertices() {
                one.ends = Some(Few::One(end));
                keep(find(&one, meter)?, findings)?;
            }
        }
        _ => {
            let (list, earlier) = (ShortList::of(left, &one, Per::Vertex, meter, ask)?, one.through);
            one.added_mut().through_all.extend(earlier);
            for vertex in left.adjacency.vertices().filter(|&vertex| is_on_cycle(vertex)) {
                one.through = Some(vertex);
                let mut best = list
                    .as_ref()
                    .map_or_else(|| find(&one, meter), |list| Ok(list.shortest_at((vertex, vertex))))?;
                if let Some(cycle) = &mut best.found {
                    findings.length_per_vertex[vertex as usize] = Some(cycle.len());
                    let start = one.start_of(cycle);
                    cycle.rotate_left(start);
                    best.edges.rotate_left(if left.network.is_some() { start } else { 0 });
                }
                keep(best, findings)?;
            }
        }
    }
    Ok(())
}

/// Asks for any cycle in a range of lengths. One that is found splits the range.
fn each_length(
    mut one: Request,
    size: usize,
    findings: &mut Findings,
    meter: &mut Meter,
    find: &dyn Fn(&Request, &mut Meter) -> Step<Best>,
) -> Step<()> {
    let mut open = vec![one.lengths().at_most(size.max(2))];
    while let Some(range) = open.pop() {
        one.of_length = range;
        if !range.is_empty()
            && let Some(cycle) = find(&one, meter)?.found
        {
            findings.lengths.push(cycle.len());
            open.extend([range.at_least(cycle.len() + 1), range.at_most(cycle.len() - 1)]);
        }
    }
    Ok(())
}
