//! DIMACS and PACE: a `p` line with the counts, then an edge a line.

use std::collections::HashSet;

use crate::io::draft::{Draft, Edge};
use crate::io::error::quoted;
use crate::io::names::Naming;
use crate::io::text::{Fields, Text, is_integer};
use crate::io::{Error, Format, Options, Result, limits};

const COMMENT_MARKS: [char; 4] = ['c', 'C', '#', '%'];

pub(in crate::io) fn opens(text: &mut Text) -> Result<bool> {
    // The bound keeps a long edge list of names that start with `c` from being read twice.
    for _ in 0..10_000 {
        match text.line_start(&['#', '%'])? {
            Some(line) if line.starts_with(['c', 'C']) => {}
            Some(line) => {
                let fields = Vec::from_iter(Fields::new(&line).take(4));
                return Ok(match fields[..] {
                    ["p" | "P", _, n, m] => is_integer(n) && is_integer(m),
                    // Without its word the line could be a weighted edge, so the next one must fit too.
                    ["p" | "P", n, m] if is_integer(n) && is_integer(m) => {
                        let next = text.line_start(&COMMENT_MARKS)?.unwrap_or_default();
                        matches!(Vec::from_iter(Fields::new(&next).take(3))[..], ["e" | "a", from, to] if is_integer(from) && is_integer(to))
                    }
                    _ => false,
                });
            }
            None => break,
        }
    }
    Ok(false)
}

pub(in crate::io) fn read(text: &mut Text, options: &Options) -> Result<Draft> {
    let line = text.content_line(&COMMENT_MARKS)?.ok_or_else(|| Error::cut_off("before the `p` line"))?;
    let (problem, problem_line) = (Problem::parse(&line)?, text.last_line());
    let mut draft = Draft::with_values(Format::Dimacs, options);
    draft.naming = Naming::from_one(problem.vertex_count);
    let (mut ordering_lines, mut has_arcs) = (problem.ordering_lines, false);

    while let Some((line, number)) = text.line()? {
        let mut fields = Fields::new(line);
        let Some(first) = fields.peek() else { continue };
        let bare = is_integer(first);
        match first {
            _ if first.starts_with(COMMENT_MARKS) => continue,
            "e" | "E" | "a" | "A" => {
                let is_arc = matches!(first, "a" | "A");
                draft.mark(is_arc, number);
                has_arcs |= is_arc;
                fields.next();
            }
            // Vertex data, fixed colours, solutions, geometry and parameters.
            "n" | "f" | "s" | "b" | "l" | "d" | "v" | "x" => continue,
            "p" | "P" => return Err(Error::malformed("a file has only one `p` line")),
            _ if bare && ordering_lines > 0 => {
                fields.vertex(problem.vertex_count)?;
                fields.expect_end("a vertex of the ordering")?;
                ordering_lines -= 1;
                continue;
            }
            _ if bare => {
                draft.mark(false, number);
                draft.format = Format::Pace;
            }
            _ => return Err(Error::malformed(format!("no DIMACS line starts with {}", quoted(first)))),
        }
        draft.add(fields.vertex(problem.vertex_count)?, fields.vertex(problem.vertex_count)?)?;
        if problem.has_bounds {
            draft.values.numbers_before_weight = if fields.clone().count() > 2 { 2 } else { 0 };
        }
        draft.describe_last_by(fields.clone())?;
        if bare {
            fields.expect_end("the two ends of an edge")?;
        }
    }
    if !has_arcs && draft.format == Format::Dimacs && counts_twice(&problem, &draft.edges) {
        let (declared, listed) = (problem.edge_count, draft.edges.len());
        draft.notes.push(format!(
            "the header declares {declared} edges and the file has {listed}, so it is taken to count each edge twice"
        ));
    } else {
        draft.check_edge_count(problem.edge_count, problem_line)?;
    }
    Ok(draft)
}

/// A file that is cut in half has the same count, but would hardly reach the last vertex and repeat no edge.
fn counts_twice(problem: &Problem, edges: &[Edge]) -> bool {
    let mut seen = HashSet::new();
    problem.edge_count == 2 * edges.len() as u64
        && edges.iter().any(|&(from, to)| from.max(to) + 1 == problem.vertex_count)
        && edges.iter().all(|&(from, to)| seen.insert((from.min(to), from.max(to))))
}

struct Problem {
    vertex_count: u32,
    edge_count: u64,
    /// PACE 2024 may list the vertices in some order before the edges.
    ordering_lines: u32,
    /// In a minimum-cost flow problem, the bounds on an arc's flow stand before its cost.
    has_bounds: bool,
}

impl Problem {
    fn parse(line: &str) -> Result<Self> {
        let mut fields = Fields::new(line);
        if !matches!(fields.next(), Some("p" | "P")) {
            return Err(Error::malformed(format!(
                "expected the DIMACS line `p WORD n m`, found {}",
                quoted(line)
            )));
        }
        let has_word = fields.clone().count() != 2 || !fields.peek().is_some_and(is_integer);
        let word = if has_word { fields.required("the problem's name")? } else { "" };
        match word {
            "cnf" | "wcnf" => return Err(Error::malformed("the file holds a formula, not a graph")),
            "hs" | "htd" => return Err(Error::malformed("the file holds a hypergraph, not a graph")),
            _ => {}
        }
        let two_sided = word == "ocr";
        let mut vertex_count = fields.vertex_count()?;
        if two_sided {
            vertex_count = limits::vertex_count(u64::from(vertex_count + fields.vertex_count()?))?;
        }
        let edge_count = fields.number("an edge count")?;
        let ordering_lines = if two_sided && fields.next().is_some() { vertex_count } else { 0 };
        Ok(Self { vertex_count, edge_count, ordering_lines, has_bounds: word == "min" })
    }
}
