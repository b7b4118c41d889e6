//! What a person should know about how a file was read.

use cyclefind::io::{AnyGraph, NamedGraph};

/// The reader's words for an option, and the flag that sets it.
const FLAGS: [(&str, &str); 3] = [
    ("set the directed option", "pass --directed"),
    ("set the header option", "pass --header"),
    ("set the columns option to", "pass --columns"),
];

pub(crate) fn of(file: &NamedGraph) -> impl Iterator<Item = String> {
    let with_flags =
        |note: &str| FLAGS.iter().fold(note.to_owned(), |note, (words, flag)| note.replace(words, flag));
    let paired = "every arc has its reverse, and each such pair is a cycle of 2 edges; if the pairs stand for \
                  edges, pass --undirected";
    file.notes().map(with_flags).chain(has_only_paired_arcs(file).then(|| paired.to_owned()))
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
