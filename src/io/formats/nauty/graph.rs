//! From a line to its graph. A small one goes straight into rows of bits, in the memory of the graph before it.

use super::code::Code;
use crate::graph::{Direction, Graph, Matrix};
use crate::io::{AnyGraph, Format, NamedGraph, Names, Options, Result};

/// Replaces the `latest` graph, which is of no use after an error.
pub(super) fn decode(line: &str, options: &Options, latest: &mut Option<NamedGraph>) -> Result<()> {
    let code = Code::of(line)?;
    if code.vertex_count as usize > Matrix::MAX_VERTICES || options.keeps_edges() {
        *latest = None;
        *latest = Some(NamedGraph { code: Some(line.to_owned()), ..code.draft()?.build(options)? });
        return Ok(());
    }
    let directed = options.directed.unwrap_or(code.is_directed());
    let file = match latest {
        Some(file) if file.graph.is_directed() == directed => file,
        _ => latest.insert(unfilled(code, directed)),
    };
    (file.repeats_merged, file.loops_dropped) = match &mut file.graph {
        AnyGraph::Directed(graph) => refill(graph, code, options.drop_loops),
        AnyGraph::Undirected(graph) => refill(graph, code, options.drop_loops),
    }?;
    (file.format, file.names) = (code.format, Names::unlabeled(code.naming()));
    line.clone_into(file.code.get_or_insert_default());
    Ok(())
}

fn unfilled(code: Code, directed: bool) -> NamedGraph {
    NamedGraph {
        graph: if directed {
            AnyGraph::Directed(Graph::unfilled())
        } else {
            AnyGraph::Undirected(Graph::unfilled())
        },
        kept_edges: None,
        names: Names::unlabeled(code.naming()),
        format: code.format,
        repeats_merged: 0,
        loops_dropped: 0,
        notes: Vec::new(),
        code: None,
    }
}

/// Gives the number of repeats that were merged, and that of the loops that were dropped.
fn refill<D: Direction>(graph: &mut Graph<D>, code: Code, drops_loops: bool) -> Result<(usize, usize)> {
    let is_matrix = code.format != Format::Sparse6 && code.is_directed() == D::IS_DIRECTED;
    let (mut listed, mut dropped) = (0, 0);
    graph.refill(code.vertex_count as usize, |edges| -> Result<()> {
        if is_matrix {
            let mut bits = code.bits()?;
            edges.add_rows(|count| bits.take(count));
        } else {
            code.for_each_edge(|from, to| {
                listed += 1;
                edges.add_edge(from, to);
                Ok(())
            })?;
        }
        if drops_loops {
            dropped = edges.drop_loops();
        }
        Ok(())
    })?;
    Ok((if is_matrix { 0 } else { listed - dropped - graph.edge_count() }, dropped))
}
