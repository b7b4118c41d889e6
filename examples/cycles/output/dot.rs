//! A picture for Graphviz: the witness in colour, among some of its neighbours.

use std::collections::{BTreeSet, HashSet};
use std::fmt::{Result, Write};

use cyclefind::io::{NamedGraph, Names};
use cyclefind::{Direction, EdgeId, Graph, Network, Vertex};

use super::text;
use crate::answer::{Answer, Finding, Witness};
use crate::escape::{printable, shortened};
use crate::job::Job;
use crate::request::Subject;

/// More of either would bury the witness.
const MOST_NEIGHBOURS: usize = 40;
const MOST_OTHER_EDGES: usize = 150;

/// Graphviz refuses a very long string, and cannot lay out a very wide box.
const LABEL_CHARACTERS: usize = 60;
const CAPTION_CHARACTERS: usize = 300;

const PLAIN_STYLE: &str = r##"  node [shape=box, style=rounded, fontname=Helvetica, color="#9aa0a6", fontcolor="#5f6368"]
  edge [color="#9aa0a6"]"##;
const MARKED_VERTEX: &str =
    r##"style="rounded,filled", color="#c5221f", fillcolor="#fce8e6", fontcolor=black, penwidth=2"##;
const MARKED_EDGE: &str = r##"color="#c5221f", penwidth=2.5"##;

pub(crate) fn picture(
    out: &mut dyn Write,
    job: &Job,
    subject: Subject,
    file: &NamedGraph,
    answer: &Answer,
) -> Result {
    writeln!(out, "{} {{", if file.graph().is_directed() { "digraph" } else { "graph" })?;
    writeln!(
        out,
        "  graph [label={}, fontname=Helvetica, rankdir=LR, overlap=false]\n{PLAIN_STYLE}",
        label(&text::headline(job, answer, file), CAPTION_CHARACTERS)
    )?;
    if let Finding::Witness(witness) = &answer.finding {
        let (names, has_weights) = (file.names(), job.args.has_weights());
        match subject {
            Subject::DiGraph(graph) => draw(out, graph, None, names, witness)?,
            Subject::UnGraph(graph) => draw(out, graph, None, names, witness)?,
            Subject::DiNetwork(network) => {
                draw(out, network.graph(), has_weights.then_some(network), names, witness)?
            }
            Subject::UnNetwork(network) => {
                draw(out, network.graph(), has_weights.then_some(network), names, witness)?
            }
        }
    }
    writeln!(out, "}}")
}

fn draw<D: Direction>(
    out: &mut dyn Write,
    graph: &Graph<D>,
    weighted: Option<&Network<D>>,
    names: &Names,
    witness: &Witness,
) -> Result {
    let weight_label =
        |edge: Option<EdgeId>| Some(format!("label=\"{}\"", text::number(weighted?.weight(edge?)?)));
    let link = if D::IS_DIRECTED { "->" } else { "--" };
    let name = |vertex| {
        label(names.label(vertex).unwrap_or(&names.get(vertex).unwrap_or_default()), LABEL_CHARACTERS)
    };
    let steps = || witness.walk().zip(witness.walk().skip(1));
    for &vertex in witness.vertices.iter() {
        writeln!(out, "  v{vertex} [label={}, {MARKED_VERTEX}]", name(vertex))?;
    }
    for (at, (from, to)) in steps().enumerate() {
        let weight =
            weight_label(witness.edges.as_ref().map(|(edges, _)| edges[at])).map(|label| label + ", ");
        writeln!(out, "  v{from} {link} v{to} [{}{MARKED_EDGE}]", weight.unwrap_or_default())?;
    }

    let marked: HashSet<Vertex> = witness.vertices.iter().copied().collect();
    let standard = |(from, to)| if D::IS_DIRECTED || from < to { (from, to) } else { (to, from) };
    let mut drawn: HashSet<_> = steps().map(standard).collect();
    let (mut neighbours, mut other_edges) = (BTreeSet::new(), 0);
    // Each vertex of the witness gets a share, so that a hub does not take all the room.
    let share = MOST_NEIGHBOURS.div_ceil(witness.vertices.len());
    for &vertex in witness.vertices.iter() {
        let room = MOST_NEIGHBOURS.min(neighbours.len() + share);
        let leaving = graph.neighbors(vertex).iter().map(|&other| (other, (vertex, other)));
        let arriving = graph.predecessors(vertex).iter().map(|&other| (other, (other, vertex)));
        for (other, (from, to)) in leaving.chain(arriving) {
            let is_new = !marked.contains(&other) && !neighbours.contains(&other);
            if other_edges == MOST_OTHER_EDGES
                || is_new && neighbours.len() == room
                || !drawn.insert(standard((from, to)))
            {
                continue;
            }
            if is_new {
                neighbours.insert(other);
                writeln!(out, "  v{other} [label={}]", name(other))?;
            }
            other_edges += 1;
            let lightest = weighted.and_then(|network| network.edges_between(from, to).next());
            let weight = weight_label(lightest).map(|label| format!(" [{label}]"));
            writeln!(out, "  v{from} {link} v{to}{}", weight.unwrap_or_default())?;
        }
    }
    Ok(())
}

/// A quoted string that Graphviz shows as it is. It would otherwise act on `\N` and on `&lt;`.
fn label(text: &str, most: usize) -> String {
    let text = shortened(text, most);
    format!("\"{}\"", printable(&text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
