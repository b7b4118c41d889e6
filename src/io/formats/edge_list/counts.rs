//! The counts that may stand above the rows of an edge list, and the mark that may end them.

use std::collections::HashSet;

use super::ids::greatest_id;
use super::row::{FIRST_ROWS, Row};
use crate::io::draft::{Draft, Edge};
use crate::io::names::Naming;
use crate::io::text::is_integer;
use crate::io::{Error, ErrorKind, Options, Result};

/// The number of vertices, and perhaps that of edges.
pub(super) struct Counts {
    numbers: Vec<usize>,
    pub(super) line: u64,
}

impl Counts {
    /// Takes them off `rows`, if they do not look like an edge or the caller says that there is a header.
    pub(super) fn take(rows: &mut Vec<Row>, options: &Options) -> Option<Self> {
        let lone = rows.iter().take(2).take_while(|row| row.len() == 1).count();
        let (above, below) = rows.split_at_checked(lone.max(1)).filter(|(_, below)| !below.is_empty())?;
        let fields = above.iter().flat_map(Row::fields).flat_map(str::split_whitespace);
        let numbers: Vec<usize> = fields.map(|field| field.parse().ok()).collect::<Option<_>>()?;
        let ids = || below.iter().flat_map(|row| row.pair([0, 1]));
        let are_counts = match (options.header, &numbers[..]) {
            (Some(has_header), _) => has_header && (lone > 0 || ids().all(is_integer)),
            (None, &[vertices, edges]) if lone == 0 => {
                let is_within = |id: &str| id.parse().is_ok_and(|id: usize| id <= vertices);
                let above_weights = below.iter().all(|row| row.len() > 2) && ids().all(is_within);
                let above_names = !ids().any(is_integer) && HashSet::<_>::from_iter(ids()).len() <= vertices;
                // The rows at hand may be only the first ones, or end in `0 0`.
                (2..=edges.saturating_add(1)).contains(&below.len())
                    && (above_weights || above_names && below.len() >= edges.min(FIRST_ROWS))
            }
            (None, _) => lone > 0 && numbers.len() <= 2,
        };
        are_counts.then_some(())?;
        Some(Self { numbers, line: rows.drain(..lone.max(1)).next_back()?.line })
    }

    /// Compares them with the edges, whose ids are not ranked yet.
    pub(super) fn settle(&self, draft: &mut Draft, options: &Options) -> Result<()> {
        let vertices = match &draft.naming {
            Naming::Words(words) => words.len(),
            _ => {
                let listed = self.numbers.get(1).map(|&count| without_zeros(&draft.edges, count).len());
                draft.edges.truncate(listed.unwrap_or(usize::MAX));
                greatest_id(&draft.edges) as usize
            }
        };
        let edges = draft.edges.len();
        let fits =
            self.numbers.last() == Some(&edges) || self.numbers.len() == 1 && self.numbers[0] >= vertices;
        if !fits && options.header.is_none() {
            let cause = format!("this row seems to hold counts, but they do not fit the {edges} edges below");
            let cause = cause + "; to skip it, set the header option";
            return Err(Error::new(ErrorKind::Header, cause).at(self.line));
        }
        draft.notes.push(format!("line {} holds counts, and is no edge", self.line));
        Ok(())
    }
}

/// A row `0 0` is an end mark only if it comes after all the `count` edges.
fn without_zeros(edges: &[Edge], count: usize) -> &[Edge] {
    edges.strip_suffix(&[(0, 0)]).filter(|rest| rest.len() == count).unwrap_or(edges)
}

/// A first edge of two numbers that would fit as counts is refused, or gets a note if they fit less well.
pub(super) fn check_first_edge(row: &Row, draft: &mut Draft) -> Result<()> {
    let &[(from, to), ref rest @ ..] = &draft.edges[..] else { return Ok(()) };
    let (rest, line) = (without_zeros(rest, to as usize), row.line);
    let are_numbers = row.len() == 2 && !matches!(draft.naming, Naming::Words(_));
    if !are_numbers || to < 3 || to as usize != rest.len() || from < greatest_id(rest) {
        return Ok(());
    }
    let doubt = format!("may count the {from} vertices and {to} edges below");
    if from - greatest_id(rest) <= 1 && (from, to) != (3, 3) {
        return Err(Error::new(ErrorKind::Header, format!("this row may be an edge, or {doubt}")).at(line));
    }
    draft.notes.push(format!("line {line} is read as an edge, but {doubt}; if so, set the header option"));
    Ok(())
}

/// `-1 -1 -1`, `EOF`, or the `(3 rows)` below a table of psql's.
pub(super) fn is_end_mark(row: &Row) -> bool {
    match row.field(0).as_bytes() {
        b"-1" => matches!(row.field(1), "-1" | ""),
        b"EOF" | b"END" | b"end" => row.field(1).is_empty(),
        [b'(', ..] => {
            let line = Vec::from_iter(row.fields()).join(" ");
            let inside = line[1..].strip_suffix(')').and_then(|inside| inside.split_once(' '));
            inside.is_some_and(|(count, noun)| is_integer(count) && noun.starts_with(char::is_alphabetic))
        }
        _ => false,
    }
}
