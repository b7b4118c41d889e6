//! Formats that are not read. Most of them would pass for an edge list, so they are refused by name.

use std::collections::HashSet;
use std::path::Path;

use super::format::split_name;
use super::text::{Fields, Text, is_integer, is_number};
use super::{Error, ErrorKind, Result};

const EXTENSIONS: [(&str, &str); 8] = [
    ("lgl", "LGL"),
    ("gexf", "GEXF"),
    ("xgmml", "XGMML"),
    ("tgf", "TGF"),
    ("gdf", "GDF"),
    ("gw", "LEDA"),
    ("dl", "UCINET's DL"),
    ("vna", "VNA"),
];

/// How the first line starts, in lower case.
const OPENINGS: [(&str, &str); 4] =
    [("leda.graph", "LEDA"), ("nodedef>", "GDF"), ("dl n=", "UCINET's DL"), ("*node data", "VNA")];

/// `path` is the file's, if its name suggests no format that is read.
pub(super) fn check(text: &mut Text, path: Option<&Path>) -> Result<()> {
    let extension = path.and_then(split_name).map(|(_, extension)| extension).unwrap_or_default();
    let first = text.peek(|text| text.line_start(&['#']))?.unwrap_or_default();
    let opens_with =
        |start: &str| first.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
    let found = EXTENSIONS
        .iter()
        .find(|(known, _)| *known == extension)
        .or(OPENINGS.iter().find(|(start, _)| opens_with(start)));
    let name = match found {
        Some(&(_, name)) => name,
        None if text.peek(is_lgl)? => "LGL",
        None if text.peek(is_listing)? => {
            let cause = "the text is the output of nauty's listg, which is not read; give the graph6 or sparse6 itself";
            return Err(Error::new(ErrorKind::Format, cause).on_no_line());
        }
        None => return Ok(()),
    };
    let cause =
        format!("the file is in the {name} format, which is not read; save it as an edge list or GraphML");
    Err(Error::new(ErrorKind::Format, cause))
}

/// listg heads each graph with `Graph 1, order 4.`. If it is told not to, the counts stand above `0 : 1 2;`, or above
/// edges that are two blanks apart.
fn is_listing(text: &mut Text) -> Result<bool> {
    let (first, second) =
        (text.line_start(&[])?.unwrap_or_default(), text.line_start(&[])?.unwrap_or_default());
    let has_numbers =
        |text: &str, count| Fields::new(text).count() == count && Fields::new(text).all(is_integer);
    Ok(match Vec::from_iter(Fields::new(&first).take(5))[..] {
        ["Graph", _, "order", _] | ["!Graph", _] => first.ends_with('.'),
        [_] => is_integer(&first) && second.contains(" :") && second.ends_with(';'),
        _ => {
            has_numbers(&first, 2)
                && second.contains("  ")
                && second.split("  ").all(|edge| has_numbers(edge, 2))
        }
    })
}

/// Lines of `# vertex`, each above that vertex's neighbours and their weights. Unlike the words of comments, some
/// of those vertices are neighbours elsewhere.
fn is_lgl(text: &mut Text) -> Result<bool> {
    let (mut head, mut heads, mut neighbours) = (None, HashSet::new(), HashSet::new());
    for _ in 0..1000 {
        let Some(line) = text.line_start(&[])? else { break };
        match Vec::from_iter(Fields::new(&line).take(3))[..] {
            ["#", vertex] => heads.insert(head.insert(vertex.to_owned()).clone()),
            [vertex, ref weight @ ..]
                if weight.len() < 2
                    && weight.iter().all(|weight| is_number(weight))
                    && head.as_ref().is_some_and(|head| head != vertex) =>
            {
                neighbours.insert(vertex.to_owned())
            }
            _ => return Ok(false),
        };
    }
    Ok(heads.len() > 1 && !heads.is_disjoint(&neighbours))
}
