//! What a person should know about how a file was read.

use cyclefind::io::{AnyGraph, NamedGraph, Names};

use crate::escape::printable;

/// The reader's words for an option, and the flag that sets it.
const FLAGS: [(&str, &str); 4] = [
    ("set the directed option", "pass --directed"),
    ("set the header option", "pass --header"),
    ("set the columns option to", "pass --columns"),
    ("set the format option to", "pass --format"),
];

pub(crate) fn with_flags(text: &str) -> String {
    FLAGS.iter().fold(text.to_owned(), |text, (words, flag)| text.replace(words, flag))
}

pub(crate) fn of(file: &NamedGraph) -> impl Iterator<Item = String> {
    let paired = "every arc has its reverse, and each such pair is a cycle of 2 edges; if the pairs stand for \
                  edges, pass --undirected";
    file.notes().map(with_flags).chain(has_only_paired_arcs(file).then(|| paired.to_owned()))
}

/// A name on the command line is an id before it is a label.
pub(crate) fn on_name(name: &str, names: &Names) -> Option<String> {
    let own = names.vertex(name)?;
    let other = (0..)
        .take(names.iter().len())
        .take_while(|_| names.has_labels())
        .find(|&vertex| vertex != own && names.label(vertex) == Some(name))?;
    let (name, other) = (printable(name), names.get(other)?);
    Some(format!(
        "{name} is taken as an id; the vertex with the label {name} has the id {}",
        printable(&other)
    ))
}

fn has_only_paired_arcs(file: &NamedGraph) -> bool {
    // digraph6 is chosen for its arcs, and a stream of it would repeat the note without end.
    // In a network, each way has a weight or a time of its own.
    let (AnyGraph::Directed(graph), None, None) = (file.graph(), file.code(), file.network()) else {
        return false;
    };
    graph.edge_count() > graph.loops().len()
        && (0..)
            .take(graph.vertex_count())
            .all(|vertex| graph.neighbors(vertex) == graph.predecessors(vertex))
}
