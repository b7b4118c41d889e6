//! Pajek: sections that start with a `*` word. A project file holds several networks among other data.

use crate::io::draft::{Draft, check_count};
use crate::io::error::quoted;
use crate::io::labels::LabelKey;
use crate::io::limits::MOST_TITLES;
use crate::io::names::Naming;
use crate::io::text::{Fields, Text, is_integer, is_nonzero};
use crate::io::{Error, Format, Options, Result};
use crate::vertex::Vertex;

/// These have a `*Vertices` line of their own, which starts no network.
const DATA_SECTIONS: [&str; 5] = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];

pub(in crate::io) fn opens(text: &mut Text) -> Result<bool> {
    let line = next_line(text)?.unwrap_or_default();
    Ok(matches!(Fields::new(&line).next(), Some("*network" | "*vertices" | "*description")))
}

/// Steps over the titles above `*Vertices n` or `*Network`, and tells whether there are any.
pub(in crate::io) fn skip_titles(text: &mut Text) -> Result<bool> {
    let count_titles = |text: &mut Text| -> Result<usize> {
        for count in 0..MOST_TITLES {
            match Vec::from_iter(Fields::new(&next_line(text)?.unwrap_or_default()).take(2))[..] {
                ["*vertices", size] if is_integer(size) => return Ok(count),
                ["*network", ..] => return Ok(count),
                [first, ..] if !first.starts_with('*') || first.starts_with("**") => {}
                _ => break,
            }
        }
        Ok(0)
    };
    let count = text.peek(count_titles)?;
    (0..count).try_for_each(|_| next_line(text).map(drop))?;
    Ok(count > 0)
}

pub(in crate::io) fn read(text: &mut Text, options: &Options) -> Result<Option<Draft>> {
    let has_titles = skip_titles(text)?;
    let Some(line) = find_network(text)? else { return Ok(None) };
    let mut fields = Fields::new(&line);
    fields.next();
    let vertex_count = fields.vertex_count()?;
    let first_side = fields.optional_number("the size of the first side")?.filter(|&size| size > 0);
    if first_side.is_some_and(|size| size > vertex_count.into()) {
        return Err(Error::malformed("the first side has more vertices than the network"));
    }
    let mut network = Network {
        draft: Draft::with_values(Format::Pajek, options),
        vertex_count,
        first_side: first_side.map(|size| size as u32),
    };
    network.draft.naming = Naming::from_one(vertex_count);
    network
        .draft
        .notes
        .extend(has_titles.then(|| "the lines above the network are skipped as titles".to_owned()));
    for_each_row(text, |row, _| {
        network.draft.labels.add(Fields::new(row).vertex(vertex_count)?, LabelKey::Label, label(row))
    })?;

    while let Some(line) = text.peek(next_line)? {
        let mut fields = Fields::new(&line);
        let word = fields.next().unwrap_or_default();
        if matches!(word, "*network" | "*vertices") || DATA_SECTIONS.contains(&word) {
            break;
        }
        next_line(text)?;
        let (line, before) = (text.last_line(), network.draft.edges.len());
        match word {
            "*arcs" | "*edges" | "*arcslist" | "*edgeslist" => {
                network.read_links(text, word.starts_with("*arcs"), word.ends_with("list"))?;
            }
            "*description" => {}
            "*matrix" => network.read_matrix(text)?,
            _ => return Err(Error::malformed(format!("{} is not a Pajek section", quoted(word)))),
        }
        if matches!(word, "*arcs" | "*edges") && fields.peek().is_some_and(is_integer) {
            check_count(
                "links",
                fields.number("a count")?,
                (network.draft.edges.len() - before) as u64,
                line,
            )?;
        }
    }
    Ok(Some(network.draft))
}

/// The second field of a vertex's row, which is in quotes if it has blanks.
fn label(row: &str) -> &str {
    let rest = row.trim_start_matches(|character: char| !character.is_ascii_whitespace()).trim_start();
    match rest.strip_prefix('"') {
        Some(inside) => inside.split('"').next(),
        None => Fields::new(rest).next(),
    }
    .unwrap_or_default()
}

/// In lower case.
fn next_line(text: &mut Text) -> Result<Option<String>> {
    Ok(text.line_start(&['%', '#'])?.map(|line| line.to_ascii_lowercase()))
}

/// Goes to the `*Vertices` line of the next network.
fn find_network(text: &mut Text) -> Result<Option<String>> {
    let (mut in_data, mut data_has_size, mut named) = (false, false, false);
    while let Some(line) = next_line(text)? {
        match Fields::new(&line).next().unwrap_or_default() {
            "*network" => (in_data, named) = (false, true),
            "*description" => {}
            "*vertices" if in_data && !data_has_size => data_has_size = true,
            "*vertices" => return Ok(Some(line)),
            word if DATA_SECTIONS.contains(&word) => (in_data, data_has_size) = (true, false),
            word if in_data && !word.starts_with('*') => {}
            _ => return Err(Error::malformed(format!("expected `*Vertices n`, found {}", quoted(&line)))),
        }
    }
    if named { Err(Error::cut_off("before `*Vertices`")) } else { Ok(None) }
}

/// Visits the lines up to the next section.
fn for_each_row(text: &mut Text, mut visit: impl FnMut(&str, u64) -> Result<()>) -> Result<()> {
    loop {
        text.skip_space()?;
        if text.next_byte()? == Some(b'*') {
            return Ok(());
        }
        match text.line()? {
            Some((line, _)) if line.starts_with('%') => {}
            Some((line, number)) => visit(line, number)?,
            None => return Ok(()),
        }
    }
}

struct Network {
    draft: Draft,
    vertex_count: u32,
    /// In a two-mode network, how many vertices the first side has.
    first_side: Option<u32>,
}

impl Network {
    fn read_links(&mut self, text: &mut Text, directed: bool, lists: bool) -> Result<()> {
        for_each_row(text, |row, line| {
            let mut row = Fields::new(row);
            // In a network of several relations, a row may start with `2:`.
            if row.peek().is_some_and(|first| first.strip_suffix(':').is_some_and(is_integer)) {
                row.next();
            }
            let from = self.vertex(&mut row)?;
            for _ in 0..if lists { row.clone().count() } else { 1 } {
                self.draft.mark(directed, line);
                self.draft.add(from, self.vertex(&mut row)?)?;
                self.draft.describe_last_by(if lists { Fields::new("") } else { row.clone() })?;
            }
            Ok(())
        })
    }

    fn vertex(&self, row: &mut Fields) -> Result<Vertex> {
        let field = row.required("a vertex number")?;
        Fields::new(field.strip_prefix('-').unwrap_or(field)).vertex(self.vertex_count)
    }

    fn read_matrix(&mut self, text: &mut Text) -> Result<()> {
        let (rows, first_column) = self.first_side.map_or((self.vertex_count, 0), |size| (size, size));
        let columns = u64::from(self.vertex_count - first_column);
        let (expected, mut listed, header_line) = (u64::from(rows) * columns, 0, text.last_line());
        for_each_row(text, |row, line| {
            for value in Fields::new(row) {
                if is_nonzero(value)? && listed < expected {
                    self.draft.mark(self.first_side.is_none(), line);
                    self.draft
                        .add((listed / columns) as Vertex, first_column + (listed % columns) as Vertex)?;
                    self.draft.describe_last_by(Fields::new(value))?;
                }
                listed += 1;
            }
            Ok(())
        })?;
        check_count("matrix entries", expected, listed, header_line)
    }
}
