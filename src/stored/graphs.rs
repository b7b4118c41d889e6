//! The forms of graphs and networks. They list the edges, and reading hands those to the builders.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::number::Lossless;
use super::stored_as;
use crate::graph::{Direction, ExactTime, Graph, Network};
use crate::vertex::{EdgeId, MAX_VERTICES};

stored_as! {
    [D: Direction] Graph<D>: Graph, GraphForm::of, GraphForm::build;
    [D: Direction] Network<D>: Network, NetworkForm::of, NetworkForm::build;
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Graph", deny_unknown_fields)]
struct GraphForm {
    directed: bool,
    vertex_count: u32,
    edges: Vec<(u32, u32)>,
}

impl GraphForm {
    fn of<D: Direction>(graph: &Graph<D>) -> Self {
        let mut edges = Vec::with_capacity(graph.edge_count());
        edges.extend(graph.edges());
        Self { directed: D::IS_DIRECTED, vertex_count: graph.vertex_count() as u32, edges }
    }

    fn build<D: Direction>(self) -> Result<Graph<D>, String> {
        check_direction(self.directed, D::IS_DIRECTED)?;
        check_vertices(self.vertex_count, &mut self.edges.iter().copied())?;
        let mut builder = Graph::builder();
        if let Some(last) = self.vertex_count.checked_sub(1) {
            builder.add_vertex(last);
        }
        builder.extend(self.edges.iter().copied());
        let graph = builder.build().map_err(|error| error.to_string())?;
        if graph.edge_count() < self.edges.len() {
            self.check_repeats()?;
        }
        Ok(graph)
    }

    /// No repeat is ever written, so one that is read may stand where another edge was.
    fn check_repeats(&self) -> Result<(), String> {
        let mut seen = HashSet::new();
        for &(from, to) in &self.edges {
            if !seen.insert(if self.directed || from < to { (from, to) } else { (to, from) }) {
                return Err(format!("the edge from {from} to {to} comes twice"));
            }
        }
        Ok(())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Network", deny_unknown_fields)]
struct NetworkForm {
    directed: bool,
    vertex_count: u32,
    /// From, to, weight and time, in the order of the edges' ids.
    edges: Vec<(u32, u32, Lossless<f64>, Option<TimeForm>)>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Time", rename_all = "kebab-case")]
enum TimeForm {
    Float(Lossless<f64>),
    Exact(ExactTime),
}

impl NetworkForm {
    fn of<D: Direction>(network: &Network<D>) -> Self {
        let table = network.multigraph().table;
        let edge = |edge: EdgeId| {
            let (from, to) = table.ends[edge as usize];
            let float = || network.time(edge).map(|time| TimeForm::Float(Lossless(time)));
            let time = network.exact_time(edge).map(TimeForm::Exact).or_else(float);
            (from, to, Lossless(table.weights[edge as usize]), time)
        };
        let edges = (0..network.edge_count() as EdgeId).map(edge).collect();
        Self { directed: D::IS_DIRECTED, vertex_count: network.vertex_count() as u32, edges }
    }

    fn build<D: Direction>(self) -> Result<Network<D>, String> {
        check_direction(self.directed, D::IS_DIRECTED)?;
        check_vertices(self.vertex_count, &mut self.edges.iter().map(|&(from, to, ..)| (from, to)))?;
        let mut builder = Network::builder();
        if let Some(last) = self.vertex_count.checked_sub(1) {
            builder.add_vertex(last);
        }
        for (from, to, Lossless(weight), time) in self.edges {
            match time {
                None => builder.add_edge(from, to, weight),
                Some(TimeForm::Float(Lossless(time))) => builder.add_timed_edge(from, to, weight, time),
                Some(TimeForm::Exact(time)) => builder.add_edge_at(from, to, weight, time),
            };
        }
        builder.finish().map_err(|error| error.to_string())
    }
}

fn check_direction(is_directed: bool, is_read_as_directed: bool) -> Result<(), String> {
    match (is_directed, is_read_as_directed) {
        (true, false) => Err("it is directed, and cannot be read as undirected".to_owned()),
        (false, true) => Err("it is undirected, and cannot be read as directed".to_owned()),
        _ => Ok(()),
    }
}

/// A builder would add the vertices that an edge calls for, and so hide the damage.
fn check_vertices(vertex_count: u32, ends: &mut dyn Iterator<Item = (u32, u32)>) -> Result<(), String> {
    if vertex_count as usize > MAX_VERTICES {
        return Err(format!("it has {vertex_count} vertices, and the limit is {MAX_VERTICES}"));
    }
    match ends.enumerate().find(|&(_, (from, to))| from.max(to) >= vertex_count) {
        Some((edge, (from, to))) => {
            Err(format!("edge {edge} leads from {from} to {to}, and there are only {vertex_count} vertices"))
        }
        None => Ok(()),
    }
}

/// These have the same forms, and read either direction.
#[cfg(feature = "io")]
mod either_direction {
    use super::{GraphForm, NetworkForm, stored_as};
    use crate::io::{AnyGraph, AnyNetwork};

    macro_rules! stored_in_either_direction {
        ($($value:ident: $tag:ident, $form:ident;)+) => {
            stored_as! {$(
                [] $value: $tag,
                |value: &$value| match value {
                    $value::Directed(inner) => $form::of(inner),
                    $value::Undirected(inner) => $form::of(inner),
                },
                |form: $form| {
                    if form.directed { form.build().map($value::Directed) } else { form.build().map($value::Undirected) }
                };
            )+}
        };
    }

    stored_in_either_direction! {
        AnyGraph: Graph, GraphForm;
        AnyNetwork: Network, NetworkForm;
    }
}
