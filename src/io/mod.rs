//! Reads graph files. Needs the `io` feature, which is on by default.
//!
//! [`read`] takes a file in any [`Format`], plain or gzipped, and gives the graph with the file's names for its
//! vertices. The file decides whether the graph is directed, so it comes as an [`AnyGraph`]. For lists, and for a query that
//! needs one direction, take [`as_directed`](AnyGraph::as_directed) or [`as_undirected`](AnyGraph::as_undirected).
//!
//! ```
//! use cyclefind::{io, query::Shortest};
//!
//! let file = io::read("examples/data/imports.dot")?;
//! let cycle = file.graph().find(Shortest)?;
//! let names: Vec<_> = file.names().of(cycle.unwrap().vertices()).collect();
//! assert_eq!(names, ["orders", "billing", "customers"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Options`] overrides what the file says, reads from any [`Read`](std::io::Read), and goes through a file of
//! many graphs one at a time. Where a file could mean two things, the [`Error`] says so, and its [`ErrorKind`]
//! names the option that settles it.
//!
//! With [`Options::weight`], [`Options::time`] or [`Options::edges`], a file also gives a
//! [network](NamedGraph::network).
//!
//! # Limits
//! Beyond [`MAX_VERTICES`](crate::MAX_VERTICES) and [`MAX_EDGES`](crate::MAX_EDGES), these keep a small file from
//! taking much memory. A later release may raise them.
//!
//! | What | At most |
//! |---|---|
//! | Declared vertices | 10 million more than twice the number of edges listed |
//! | A line, or a token in DOT and GML | 256 MiB |
//! | Fields in a row of an edge list | 1 million |
//! | Unpacked gzip data | 256 MiB or 200 times the packed size, whichever is more |
//! | Lines in gzip data | 10 million more than its bytes from `0` upwards, which leaves out blanks, `#`, `%` and `,` |
//! | Nesting in DOT, GML, GraphML and JSON | 100 levels |
//! | Edges from DOT statements such as `{a b} -> {c d}` | 20 million |

mod dates;
mod decimals;
mod detect;
mod dictionary;
mod draft;
mod error;
mod format;
mod formats;
mod graphs;
mod instant;
mod labels;
mod limits;
mod named_graph;
mod names;
mod options;
mod text;
mod times;
mod unread;
mod values;
mod words;

use std::path::Path;

use error::Result;
pub use error::{Error, ErrorKind};
pub use format::Format;
pub use formats::edge_list::{EdgeStream, StreamedEdge};
pub use graphs::{Batch, Graphs};
pub use named_graph::{AnyGraph, AnyNetwork, NamedGraph};
pub use names::Names;
pub use options::Options;

/// Reads the one graph in a file. Short for [`Options::new().read(path)`](Options::read).
///
/// ```
/// let file = cyclefind::io::read("examples/data/imports.dot")?;
/// assert!(file.names().vertex("orders").is_some());
/// # Ok::<(), cyclefind::io::Error>(())
/// ```
///
/// # Errors
/// If the file cannot be read, is damaged or ambiguous, or does not hold exactly one graph.
pub fn read(path: impl AsRef<Path>) -> Result<NamedGraph> {
    Options::new().read(path)
}
