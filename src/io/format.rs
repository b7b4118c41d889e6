//! The formats, their names and their file extensions.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::error::quoted;
use super::{Error, ErrorKind};

/// A file format. It displays as its name, and parses from that name or from one of its file extensions.
///
/// ```
/// use cyclefind::io::Format;
///
/// assert_eq!("mtx".parse::<Format>()?, Format::MatrixMarket);
/// assert_eq!(Format::MatrixMarket.to_string(), "matrix-market");
/// # Ok::<(), cyclefind::io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One edge a row: plain lists, CSV, TSV, and the files of SNAP and KONECT.
    EdgeList,
    /// nauty's format for dense graphs, one a line. A file may mix it with the next two.
    Graph6,
    /// nauty's format for sparse graphs, incremental lines included.
    Sparse6,
    /// nauty's format for directed graphs.
    Digraph6,
    /// A `p` line, then `e` lines for edges or `a` lines for arcs.
    Dimacs,
    /// A `p` line, then bare pairs of vertices.
    Pace,
    /// A list of neighbours for each vertex, also in the directed form of PACE 2022.
    Metis,
    /// A coordinate or array matrix. One that is not square is a bipartite graph.
    MatrixMarket,
    /// A parity-check matrix, read as its Tanner graph.
    Alist,
    /// The language of Graphviz.
    Dot,
    /// GraphML.
    GraphMl,
    /// The Graph Modelling Language.
    Gml,
    /// Pajek networks and projects.
    Pajek,
    /// NetworkX's node-link and adjacency forms, an array or lines of edges, or an object that lists where each key leads.
    Json,
    /// A vertex and then its neighbours on each line, by name.
    AdjacencyList,
    /// TSPLIB's Hamiltonian cycle problems.
    Hcp,
}

/// Each format with its name and its extensions.
const SPELLINGS: [(Format, &str, &[&str]); 16] = [
    (Format::EdgeList, "edge-list", &["csv", "tsv", "edges", "edgelist", "el", "ncol", "snap", "konect"]),
    (Format::Graph6, "graph6", &["g6"]),
    (Format::Sparse6, "sparse6", &["s6"]),
    (Format::Digraph6, "digraph6", &["d6"]),
    (Format::Dimacs, "dimacs", &["col", "clq", "gr"]),
    (Format::Pace, "pace", &[]),
    (Format::Metis, "metis", &["graph"]),
    (Format::MatrixMarket, "matrix-market", &["mtx", "matrixmarket"]),
    (Format::Alist, "alist", &[]),
    (Format::Dot, "dot", &["gv"]),
    (Format::GraphMl, "graphml", &[]),
    (Format::Gml, "gml", &[]),
    (Format::Pajek, "pajek", &["net", "paj"]),
    (Format::Json, "json", &["jsonl", "ndjson"]),
    (Format::AdjacencyList, "adjacency-list", &["adjlist", "multiline_adjlist"]),
    (Format::Hcp, "hcp", &[]),
];

impl Format {
    /// The format that a file's name suggests, behind any `.gz`.
    pub(super) fn of_path(path: &Path) -> Option<Self> {
        let (stem, extension) = split_name(path)?;
        // KONECT calls its files `out.NAME`.
        extension.parse().ok().or((stem == "out").then_some(Self::EdgeList))
    }

    pub(super) fn is_nauty(self) -> bool {
        matches!(self, Self::Graph6 | Self::Sparse6 | Self::Digraph6)
    }
}

/// A file's stem and extension, in lower case and without any `.gz`.
pub(super) fn split_name(path: &Path) -> Option<(String, String)> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    let (stem, extension) = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?;
    Some((stem.to_owned(), extension.to_owned()))
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        SPELLINGS.iter().filter(|(format, ..)| format == self).try_for_each(|(_, name, _)| f.pad(name))
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let wanted = text.to_ascii_lowercase();
        let spelling =
            SPELLINGS.iter().find(|(_, name, others)| *name == wanted || others.contains(&&*wanted));
        spelling.map(|&(format, ..)| format).ok_or_else(|| {
            let names = SPELLINGS.map(|(_, name, _)| name).join(", ");
            Error::new(
                ErrorKind::Format,
                format!("{} is not a format; the formats are {names}", quoted(text)),
            )
        })
    }
}
