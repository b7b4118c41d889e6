//! The edge lists of KONECT, whose first line gives the kind of graph and whose vertices count from 1.

use super::row::is_filler;
use crate::graph::sort_by_pair;
use crate::io::draft::{Draft, check_count};
use crate::io::limits::MOST_TITLES;
use crate::io::names::Naming;
use crate::io::text::{Fields, Text, is_integer};
use crate::io::{Format, Options, Result, limits};
use crate::vertex::MAX_VERTICES;

/// Reads up to the line that gives the kind, if one stands above the first edge, and gives that line's words.
pub(super) fn find_kind(text: &mut Text) -> Result<Option<String>> {
    for _ in 0..MOST_TITLES {
        let line = text.line_start(&['#'])?.map(|line| with_blanks(&line).to_ascii_lowercase());
        let is_edge = |line: &str| Fields::new(line).take(2).filter(|field| is_integer(field)).count() == 2;
        let Some(line) = line.filter(|line| !is_edge(line)) else { break };
        let kind = line.trim().strip_prefix('%').unwrap_or_default();
        if matches!(Fields::new(kind).next(), Some("sym" | "asym" | "bip")) {
            return Ok(Some(kind.to_owned()));
        }
    }
    Ok(None)
}

/// For a file that has been through a spreadsheet. If the ends are parted otherwise, a comma is a decimal mark.
fn with_blanks(line: &str) -> String {
    let line = line.replace([';', '"'], " ");
    let is_decimal = line.split_once(',').is_some_and(|(before, _)| Fields::new(before).count() > 2);
    if is_decimal { line.trim_end_matches([',', ' ']).to_owned() } else { line.replace(',', " ") }
}

pub(super) fn read(text: &mut Text, options: &Options) -> Result<Draft> {
    let mut draft = Draft::with_values(Format::EdgeList, options);
    let kind = find_kind(text)?.unwrap_or_default();
    let mut words = Fields::new(&kind);
    // In a dynamic graph, a row of weight -1 takes an edge away.
    let (shape, is_dynamic) = (words.next().unwrap_or_default(), words.next() == Some("dynamic"));
    draft.directed = shape == "asym";
    let (mut declared_rows, mut sides) = (None, [MAX_VERTICES as u32; 2]);
    let (mut rows, mut seen, mut changes) = (0, [0; 2], Vec::new());
    while let Some((line, number)) = text.line()? {
        let spaced = line.contains([',', ';', '"']).then(|| with_blanks(line));
        let line = spaced.as_deref().unwrap_or(line).trim_start();
        let mut fields = Fields::new(line.trim_start_matches('%'));
        if is_filler(line) {
            if (rows, declared_rows) == (0, None) && fields.clone().map(is_integer).eq([true; 3]) {
                declared_rows = Some((fields.number("a count of rows")?, number));
                let (left, right) = (fields.vertex_count()?, fields.vertex_count()?);
                sides = if shape == "bip" { [left, right] } else { [left.max(right); 2] };
            }
            continue;
        }
        let (from, to) = (fields.vertex(sides[0])?, fields.vertex(sides[1])?);
        (rows, seen) = (rows + 1, [seen[0].max(from + 1), seen[1].max(to + 1)]);
        if is_dynamic {
            let either_way = shape == "sym" && to < from;
            let stays = !fields.required("a weight of +1 or -1")?.starts_with('-');
            changes.push((if either_way { (to, from) } else { (from, to) }, stays.then_some((from, to))));
        } else {
            draft.add(from, to)?;
            draft.describe_last_by(fields)?;
        }
    }
    sort_by_pair(&mut changes, |change| change.0);
    let latest = changes.chunk_by(|one, next| one.0 == next.0).filter_map(|own| own[own.len() - 1].1);
    for (from, to) in latest {
        draft.add(from, to)?;
    }
    declared_rows.map_or(Ok(()), |(declared, line)| check_count("edges", declared, rows, line))?;
    let sides = if declared_rows.is_some() { sides } else { seen };

    draft.naming = if shape == "bip" {
        limits::vertex_count(u64::from(sides[0] + sides[1]))?;
        draft.edges.iter_mut().for_each(|(_, to)| *to += sides[0]);
        Naming::Sides([('r', sides[0]), ('c', sides[1])])
    } else {
        Naming::from_one(sides[0].max(sides[1]))
    };
    Ok(draft)
}
