//! Tells the format from a file's content and name.

use std::path::Path;

use super::formats::{
    adjacency_list, alist, dimacs, dot, gml, graphml, hcp, json, matrix_market, metis, nauty, pajek, sif,
};
use super::text::{Fields, Text, is_integer};
use super::{Error, ErrorKind, Format, Options, Result, unread};

type Test = fn(&mut Text) -> Result<bool>;

/// Openings that no other format has. They outweigh a file's name.
const SIGNATURES: [(Format, Test); 7] = [
    (Format::MatrixMarket, matrix_market::opens),
    (Format::GraphMl, graphml::opens),
    (Format::Pajek, pajek::opens),
    (Format::Dot, dot::opens),
    (Format::Gml, gml::opens),
    (Format::Hcp, hcp::opens),
    (Format::AdjacencyList, adjacency_list::opens),
];

/// Formats of bare numbers, known only by the whole file fitting their rules.
const SHAPES: [(Format, Test); 2] = [(Format::Alist, alist::fits), (Format::Metis, metis::fits)];

pub(super) fn format(text: &mut Text, path: Option<&Path>, options: &Options) -> Result<Format> {
    if let Some(format) = options.format.or(options.describes_table().then_some(Format::EdgeList)) {
        return Ok(format);
    }
    let by_name = path.and_then(Format::of_path);
    // This comes first, since it alone never waits for a second line.
    if by_name.is_none_or(Format::is_nauty)
        && let Some(format) = text.peek(nauty::sound_opening)?
    {
        return Ok(format);
    }
    if let Some(format) = first_match(text, &SIGNATURES) {
        return Ok(format);
    }
    if by_name != Some(Format::EdgeList) && text.peek(dimacs::opens)? {
        return Ok(Format::Dimacs);
    }
    if by_name.is_none_or(|format| !format.is_nauty()) && text.peek(json::opens)? {
        return Ok(Format::Json);
    }
    if by_name.is_none() && text.peek(pajek::skip_titles).unwrap_or(false) {
        return Ok(Format::Pajek);
    }
    match by_name {
        Some(Format::Metis) => return metis_or_edge_list(text),
        Some(format) => return Ok(format),
        None if sif::is_named(path) => return Ok(Format::AdjacencyList),
        None => unread::check(text, path)?,
    }
    if text.peek(nauty::damaged_opening)? {
        return Ok(Format::Graph6);
    }
    match first_match(text, &SHAPES) {
        Some(format) if text.peek(has_rows_of_one_width)? => {
            let cause = format!(
                "the text is both an edge list and a {format} file; set the format option to {format} or edge-list"
            );
            Err(Error::new(ErrorKind::Format, cause))
        }
        shape => Ok(shape.unwrap_or(Format::EdgeList)),
    }
}

/// Edge lists are called `.graph` too.
fn metis_or_edge_list(text: &mut Text) -> Result<Format> {
    let first = text.peek(|text| text.line_start(&['%', '#']))?.unwrap_or_default();
    if !text.peek(has_rows_of_one_width)? {
        return Ok(Format::Metis);
    } else if !Fields::new(&first).all(is_integer) {
        return Ok(Format::EdgeList);
    }
    text.peek(|text| metis::read(text, &Options::new())).map(|_| Format::Metis).map_err(|error| {
        match error.kind() {
            ErrorKind::Malformed => Error::new(
                ErrorKind::Format,
                format!("the text may be an edge list, or else damaged METIS: {error}"),
            ),
            _ => error,
        }
    })
}

/// A test that fails has met another format. If the input itself is at fault, the reader meets that again.
fn first_match(text: &mut Text, tests: &[(Format, Test)]) -> Option<Format> {
    tests.iter().find(|(_, test)| text.peek(test).unwrap_or(false)).map(|&(format, _)| format)
}

fn has_rows_of_one_width(text: &mut Text) -> Result<bool> {
    let mut width = None;
    while let Some(line) = text.content_line(&['%', '#'])? {
        let count = Fields::new(&line).count();
        if *width.get_or_insert(count) != count {
            return Ok(false);
        }
    }
    Ok(true)
}
