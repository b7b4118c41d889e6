//! Methods for graphs of up to 512 vertices, where a set of vertices is one to eight words.
//!
//! They need no preparation and allocate only their answer, so an easy question about a small graph takes under a
//! microsecond. They are compiled for sets of 1, 2, 4 and 8 words and for both directions.
//!
//! | Module | For |
//! |---|---|
//! | `walk` | One cycle of up to 64 edges |
//! | `forced` | One cycle through all vertices, or nearly all |
//! | `girth` | A shortest cycle |
//! | `count` | The number of cycles of each length |

/// Calls `function::<W, SIDES>`, with the words of a set of `size` vertices, and 2 sides if `directed` or else 1.
macro_rules! sized {
    ($size:expr, $directed:expr, $function:ident($($argument:expr),*)) => {
        match ($crate::graph::Matrix::width($size), $directed) {
            (1, false) => $function::<1, 1>($($argument),*),
            (1, true) => $function::<1, 2>($($argument),*),
            (2, false) => $function::<2, 1>($($argument),*),
            (2, true) => $function::<2, 2>($($argument),*),
            (4, false) => $function::<4, 1>($($argument),*),
            (4, true) => $function::<4, 2>($($argument),*),
            (_, false) => $function::<8, 1>($($argument),*),
            (_, true) => $function::<8, 2>($($argument),*),
        }
    };
}

pub(crate) mod count;
pub(crate) mod forced;
pub(crate) mod girth;
mod rows;
pub(crate) mod walk;

use crate::graph::{Adjacency, Matrix};

pub(crate) const MAX_VERTICES: usize = Matrix::MAX_VERTICES;

/// Whether the graph has a bit matrix already, or so few arcs that building one costs no more than an easy search.
pub(crate) fn loads_quickly(graph: &Adjacency) -> bool {
    const ARCS: usize = 1 << 12;
    graph.vertex_count() <= MAX_VERTICES && (graph.arc_count() <= ARCS || !graph.matrix().words().is_empty())
}

/// Whether `forced` and `count` use their 8-word instance in place of this one. They are large, every dependent crate
/// compiles each instance, and widths 2 and 4 pay only for undirected graphs. An x86-64 processor without AVX2 is rare enough to
/// do without any but the widest.
const fn is_left_to_widest(words: usize, sides: usize, has_avx2: bool) -> bool {
    words < 8 && (words > 1 && sides == 2 || cfg!(target_arch = "x86_64") && !has_avx2)
}
