//! DIMACS and PACE: a `p` line with the counts, then an edge a line.

use crate::io::draft::Draft;
use crate::io::error::quoted;
use crate::io::names::Naming;
use crate::io::text::{Fields, Text, is_integer};
use crate::io::{Error, Format, Result, limits};

const COMMENT_MARKS: [char; 4] = ['c', 'C', '#', '%'];

pub(in crate::io) fn opens(text: &mut Text) -> Result<bool> {
    // The bound keeps a long edge list of names that start with `c` from being read twice.
    for _ in 0..10_000 {
        match text.content_line(&['#', '%'])? {
            Some(line) if line.starts_with(['c', 'C']) => {}
            Some(line) => {
                let fields = Vec::from_iter(Fields::new(&line).take(4));
                return Ok(matches!(fields[..], ["p" | "P", _, n, m] if is_integer(n) && is_integer(m)));
            }
            None => break,
        }
    }
    Ok(false)
}

pub(in crate::io) fn read(text: &mut Text) -> Result<Draft> {
    let line = text.content_line(&COMMENT_MARKS)?.ok_or_else(|| Error::cut_off("before the `p` line"))?;
    let (problem, problem_line) = (Problem::parse(&line)?, text.last_line());
    let mut draft = Draft::new(Format::Dimacs);
    draft.naming = Naming::from_one(problem.vertex_count);
    let mut ordering_lines = problem.ordering_lines;

    while let Some((line, number)) = text.line()? {
        let mut fields = Fields::new(line);
        let Some(first) = fields.peek() else { continue };
        let bare = is_integer(first);
        match first {
            _ if first.starts_with(COMMENT_MARKS) => continue,
            "e" | "E" | "a" | "A" => {
                draft.mark(matches!(first, "a" | "A"), number);
                fields.next();
            }
            // Vertex data, solutions, geometry and parameters.
            "n" | "s" | "b" | "l" | "d" | "v" | "x" => continue,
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
        if bare {
            fields.expect_end("the two ends of an edge")?;
        }
    }
    draft.check_edge_count(problem.edge_count, problem_line)?;
    Ok(draft)
}

struct Problem {
    vertex_count: u32,
    edge_count: u64,
    /// PACE 2024 may list the vertices in some order before the edges.
    ordering_lines: u32,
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
        let word = fields.required("the problem's name")?;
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
        Ok(Self { vertex_count, edge_count, ordering_lines })
    }
}
