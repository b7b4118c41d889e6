//! A graph as its file lists it, before direction, loops and repeats are settled.

use std::cmp::Ordering;
use std::sync::Arc;

use super::labels::Labeling;
use super::limits::{self, MAX_ISOLATED_VERTICES};
use super::named_graph::KeptEdges;
use super::names::Naming;
use super::text::Fields;
use super::values::{Both, Values};
use super::{AnyGraph, AnyNetwork, Error, ErrorKind, Format, NamedGraph, Names, Options, Result};
use crate::graph::{EdgeTable, Graph, Network, Times};
use crate::vertex::{EdgeId, MAX_EDGES, Vertex};

pub(super) type Edge = (Vertex, Vertex);

/// Ends a note on edges that may have been meant as arcs.
pub(super) const READ_AS_UNDIRECTED: &str = "read as undirected; for arcs, set the directed option";

const LISTED_BOTH_WAYS: &str = "every edge is listed both ways, and each such pair is a cycle of 2 edges; list each edge once, \
                                or for arcs set the directed option";

pub(super) struct Draft {
    pub(super) format: Format,
    pub(super) naming: Naming,
    pub(super) labels: Labeling,
    /// Loops and repeats included.
    pub(super) edges: Vec<Edge>,
    pub(super) values: Box<Values>,
    /// Holds where no edge has a direction of its own.
    pub(super) directed: bool,
    is_declared: bool,
    /// The line of the first undirected edge and that of the first directed one.
    first_lines: [Option<u64>; 2],
    /// The format lists every undirected edge from both ends, and that is no repeat.
    pub(super) lists_both_ways: bool,
    pub(super) notes: Vec<String>,
}

impl Draft {
    pub(super) fn new(format: Format) -> Self {
        Self {
            format,
            naming: Naming::from_one(0),
            labels: Labeling::default(),
            edges: Vec::new(),
            values: Box::default(),
            directed: false,
            is_declared: false,
            first_lines: [None; 2],
            lists_both_ways: false,
            notes: Vec::new(),
        }
    }

    /// For a format that can have weights and times.
    pub(super) fn with_values(format: Format, options: &Options) -> Self {
        Self { values: Box::new(Values::new(format, options)), ..Self::new(format) }
    }

    /// Gives the newest edge the weight and the time that are written so, as far as they are wanted.
    pub(super) fn describe_last(&mut self, texts: Both<&str>) -> Result<()> {
        self.values.set(self.edges.len() - 1..self.edges.len(), texts)
    }

    /// As `describe_last`, from the fields that follow its ends.
    #[inline]
    pub(super) fn describe_last_by(&mut self, fields: Fields) -> Result<()> {
        if self.values.are_wanted() { self.describe_last(self.values.in_fields(fields)) } else { Ok(()) }
    }

    #[inline]
    pub(super) fn add(&mut self, from: Vertex, to: Vertex) -> Result<()> {
        if self.edges.len() == MAX_EDGES {
            return Err(too_many_edges());
        }
        self.edges.push((from, to));
        Ok(())
    }

    pub(super) fn add_all(&mut self, edges: &[Edge]) -> Result<()> {
        if self.edges.len() + edges.len() > MAX_EDGES {
            return Err(too_many_edges());
        }
        self.edges.extend_from_slice(edges);
        Ok(())
    }

    /// Records that an edge on this line has a direction of its own.
    pub(super) fn mark(&mut self, directed: bool, line: u64) {
        self.first_lines[usize::from(directed)].get_or_insert(line);
    }

    /// Records that the file states a direction for the edges that have none of their own.
    pub(super) fn declare(&mut self, directed: bool) {
        (self.directed, self.is_declared) = (self.directed || directed, true);
    }

    /// Whether the file has said anything of direction so far.
    pub(super) fn tells_direction(&self) -> bool {
        self.is_declared || self.first_lines != [None; 2]
    }

    /// Compares the edges with the count on `line`, which may take an edge that is listed both ways as one.
    pub(super) fn check_edge_count(&self, declared: u64, line: u64) -> Result<()> {
        let listed = self.edges.len() as u64;
        let one_way = || self.edges.iter().filter(|(from, to)| from <= to).count() as u64;
        if listed > declared && one_way() == declared && is_symmetric(self.edges.iter().copied()) {
            return Ok(());
        }
        check_count("edges", declared, listed, line)
    }

    pub(super) fn build(&mut self, options: &Options) -> Result<NamedGraph> {
        let directed = options.directed.map_or_else(|| self.own_direction(), Ok)?;
        let vertex_count = self.naming.len();
        if vertex_count.saturating_sub(2 * self.edges.len()) > MAX_ISOLATED_VERTICES {
            return Err(limits::exceeded(format!(
                "the graph has {vertex_count} vertices for {} edges, and the limit is {MAX_ISOLATED_VERTICES} \
                 vertices more than twice the edges",
                self.edges.len()
            )));
        }

        if let (true, [Some(line), Some(_)]) = (directed, self.first_lines) {
            self.notes.push(format!(
                "the undirected edges among the arcs, as on line {line}, lead one way only, from their first end; the \
                 way back is dropped"
            ));
        }

        let one_way = self.lists_both_ways && !directed;
        let build = if options.keeps_edges() { Self::build_network } else { Self::build_graph };
        let Built { graph, kept_edges, listed, loops_dropped } = build(self, directed, one_way, options)?;
        Ok(NamedGraph {
            kept_edges,
            repeats_merged: listed - graph.edge_count(),
            graph,
            names: Names::new(std::mem::replace(&mut self.naming, Naming::from_one(0)), &mut self.labels),
            format: self.format,
            loops_dropped,
            notes: std::mem::take(&mut self.notes),
            code: None,
        })
    }

    /// If `one_way`, an edge that falls is the second half of one that rises.
    fn build_graph(&mut self, directed: bool, one_way: bool, options: &Options) -> Result<Built> {
        let (vertex_count, mut loops) = (self.naming.len() as u64, Vec::new());
        self.edges.retain(|&(from, to)| {
            if from == to {
                loops.push(from);
            }
            if one_way { from < to } else { from != to }
        });
        let loops_dropped = if options.drop_loops { std::mem::take(&mut loops).len() } else { 0 };
        let listed = self.edges.len() + loops.len();
        let graph = if directed {
            Graph::from_parts(vertex_count, &self.edges, loops, options.threads).map(AnyGraph::Directed)
        } else {
            Graph::from_parts(vertex_count, &self.edges, loops, options.threads).map(AnyGraph::Undirected)
        };
        Ok(Built { graph: graph.map_err(too_large)?, kept_edges: None, listed, loops_dropped })
    }

    fn build_network(&mut self, directed: bool, one_way: bool, options: &Options) -> Result<Built> {
        self.values.check_complete(self.edges.len(), self.format, options)?;
        self.notes.extend(self.values.notes(self.format));
        let mut exact_times = self.values.take_exact_times();
        let (mut ends, [mut weights, mut times]) =
            (std::mem::take(&mut self.edges), std::mem::take(&mut self.values.columns));
        weights.resize(ends.len(), 1.0);
        let (mut listed, mut dropped_after) = (0, Vec::new());
        for at in 0..ends.len() {
            let (from, to) = ends[at];
            if from == to && options.drop_loops {
                dropped_after.push(listed as EdgeId);
            } else if !one_way || from <= to {
                ends.swap(listed, at);
                [&mut weights, &mut times]
                    .into_iter()
                    .filter(|column| !column.is_empty())
                    .for_each(|column| column.swap(listed, at));
                if !exact_times.is_empty() {
                    exact_times.swap(listed, at);
                }
                listed += 1;
            }
        }
        ends.truncate(listed);
        weights.truncate(listed);
        times.truncate(listed);
        exact_times.truncate(listed);
        let [rising, falling] = [Ordering::Less, Ordering::Greater]
            .map(|way| ends.iter().filter(|(from, to)| from.cmp(to) == way).count());
        if !directed && rising > 0 && rising == falling && is_symmetric(ends.iter().copied()) {
            self.notes.push(LISTED_BOTH_WAYS.to_owned());
        }

        let (vertex_count, table) = (
            self.naming.len() as u64,
            Arc::new(EdgeTable::from_columns(ends, weights, Times::from_columns(times, exact_times))),
        );
        let (graph, network) = if directed {
            let network = Network::from_table(vertex_count, table, options.threads).map_err(too_large)?;
            (AnyGraph::Directed(network.graph().clone()), AnyNetwork::Directed(network))
        } else {
            let network = Network::from_table(vertex_count, table, options.threads).map_err(too_large)?;
            (AnyGraph::Undirected(network.graph().clone()), AnyNetwork::Undirected(network))
        };
        let loops_dropped = dropped_after.len();
        Ok(Built {
            graph,
            kept_edges: Some(Box::new(KeptEdges {
                network,
                dropped_after,
                times_are_dates: self.values.times.are_dates(),
            })),
            listed,
            loops_dropped,
        })
    }

    pub(super) fn own_direction(&self) -> Result<bool> {
        match self.first_lines {
            [None, None] => Ok(self.directed),
            [Some(edge), Some(arc)] => {
                let cause = format!(
                    "the graph mixes directed edges (line {arc}) and undirected ones (line {edge}); choose one \
                     direction for all"
                );
                Err(Error::new(ErrorKind::Direction, cause).at(edge.max(arc)))
            }
            [_, arc] => Ok(arc.is_some()),
        }
    }
}

struct Built {
    graph: AnyGraph,
    kept_edges: Option<Box<KeptEdges>>,
    /// The edges that were kept, repeats included.
    listed: usize,
    loops_dropped: usize,
}

fn too_large(error: crate::error::Error) -> Error {
    limits::exceeded(error.to_string())
}

fn too_many_edges() -> Error {
    limits::exceeded(format!("the file lists more than the limit of {MAX_EDGES} edges"))
}

/// Compares what a file lists with what its header, on `line`, declares.
pub(super) fn check_count(what: &str, declared: u64, listed: u64, line: u64) -> Result<()> {
    if declared == listed {
        return Ok(());
    }
    let doubt = if listed < declared { "; it may be cut off" } else { "" };
    Err(Error::malformed(format!("the header declares {declared} {what}, but the file has {listed}{doubt}"))
        .at(line))
}

pub(super) fn is_symmetric(arcs: impl Iterator<Item = Edge>) -> bool {
    unpaired_arc(arcs).is_none()
}

/// An arc whose reverse is missing.
pub(super) fn unpaired_arc(arcs: impl Iterator<Item = Edge>) -> Option<Edge> {
    let (mut rising, mut falling): (Vec<_>, Vec<_>) =
        arcs.filter(|(from, to)| from != to).partition(|(from, to)| from < to);
    falling.iter_mut().for_each(|arc| *arc = (arc.1, arc.0));
    for list in [&mut rising, &mut falling] {
        list.sort_unstable();
        list.dedup();
    }
    if rising == falling {
        return None;
    }
    let lacking =
        |these: &[Edge], those: &[Edge]| these.iter().copied().find(|arc| those.binary_search(arc).is_err());
    lacking(&rising, &falling).or_else(|| lacking(&falling, &rising).map(|(to, from)| (from, to)))
}
