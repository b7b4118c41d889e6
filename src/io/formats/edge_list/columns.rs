//! Judges by the first rows whether the proposed columns hold the ends.

use super::evidence::{Evidence, Kind};
use super::header::{self, Naming};
use super::layout::Layout;
use super::row::{BLANKS, Pair, Row};
use crate::io::error::quoted;
use crate::io::{Error, Result};

/// Columns further right are ends only if the header or the caller says so.
const MOST_COLUMNS: usize = 32;
const WORDS: [Kind; 2] = [Kind::Word; 2];

/// Confirms the ends of `layout`, with a note if there is room for doubt, or replaces them, or refuses.
pub(super) fn choose(layout: &Layout, notes: &mut Vec<String>) -> Result<Pair> {
    let (rows, ends) = (&layout.sample, layout.ends);
    let width = rows.iter().map(Row::len).max().unwrap_or(0).min(MOST_COLUMNS);
    let naming = if layout.has_short_header() { Naming::None } else { layout.naming };
    let own = Evidence::new(rows, ends);
    if width < 3 || naming == Naming::Exact && !own.kinds.contains(&Kind::Date) {
        return Ok(ends);
    }
    let is_fit = |&at: &usize| match Kind::of_column(rows, at) {
        _ if layout.values.contains(&Some(at)) => false,
        _ if layout.has_header && header::is_attribute(layout.top.field(at)) => false,
        kind => matches!(kind, Kind::Word | Kind::Whole) || kind != Kind::Date && ends.contains(&at),
    };
    let fit = Vec::from_iter((0..width).filter(is_fit));
    let pairs = fit.iter().flat_map(|&one| fit.iter().map(move |&other| [one, other]));
    let mut rivals = Vec::from_iter(pairs.filter(|at| at[0] < at[1]).map(|at| Evidence::new(rows, at)));
    rivals.sort_by_key(|pair| std::cmp::Reverse((pair.are_alike, pair.shared, pair.at[0], pair.edges)));

    if !ends.iter().all(is_fit) && fit.len() > 1 || !is_fit(&ends[0]) && own.shared == 0 {
        let next = Evidence::new(rows, *fit.first_chunk().unwrap_or(&ends));
        // The first of `id,parent,depth` is an end after all.
        let is_better = next.kinds == WORDS || own.shared == 0 || next.part > own.part.max(0.5);
        let is_firm = is_better && next.are_alike && rivals.iter().filter(|pair| pair.are_alike).count() == 1;
        let is_left = fit.len() == 2 && layout.values.iter().flatten().any(|at| ends.contains(at));
        if !is_firm && !is_left {
            return Err(refusal(layout, width, rivals.first().unwrap_or(&next).at));
        } else if !layout.has_header {
            notes.push(format!("the ends are in columns {} and {}", next.at[0] + 1, next.at[1] + 1));
        }
        return Ok(next.at);
    }
    // Columns with the names of ends have a rival only in two others.
    rivals.retain(|rival| rival.at != ends && (naming == Naming::None || is_apart(rival, &own)));
    if let Some(rival) = rivals.iter().find(|rival| is_firm(rival, &own, layout)) {
        return Err(refusal(layout, width, rival.at));
    } else if let Some(rival) = rivals.iter().find(|rival| is_possible(rival, &own)) {
        let [own, other] = [ends, rival.at].map(|[from, to]| format!("{},{}", from + 1, to + 1));
        notes
            .push(format!("the ends are assumed to be columns {own}, though --columns {other} may be meant"));
    }
    Ok(ends)
}

fn is_apart(rival: &Evidence, own: &Evidence) -> bool {
    !rival.at.iter().any(|at| own.at.contains(at))
}

/// Whether `rival` leaves out a column that may number the rows. Both columns of a ring differ from row to row.
fn drops_key(rival: &Evidence, own: &Evidence) -> bool {
    let is_ring = own.keys == [true; 2] && own.shared > 0 && !is_apart(rival, own);
    !is_ring && (0..2).any(|end| own.keys[end] && !rival.at.contains(&own.at[end]))
}

/// Whether `rival` may as well hold the ends, or the two sides of a table.
fn is_possible(rival: &Evidence, own: &Evidence) -> bool {
    let is_better = rival.outdoes(own) && (rival.shared > 0 || own.shared == 0);
    !rival.sizes.contains(&1)
        && (is_better || drops_key(rival, own) || rival.kinds == WORDS && rival.shared > 0)
}

/// Whether `rival` is better than chance would make it.
fn is_firm(rival: &Evidence, own: &Evidence, layout: &Layout) -> bool {
    let (&Evidence { edges, shared, part, .. }, rows) = (rival, layout.sample.len());
    let gains = drops_key(rival, own) || edges > own.edges;
    if !rival.are_alike {
        // The two halves of a name go together in every row.
        let is_split = layout.separator == BLANKS && own.shared == 0 && own.sizes.contains(&own.edges);
        is_split && rival.kinds == WORDS && edges > own.edges
    } else if rival.kinds == WORDS && is_apart(rival, own) {
        // Labels such as currencies are few, and other names for the ends give the same graph.
        gains && (shared > 3 && part != own.part || edges == rows && part > own.part)
    } else if rival.kinds == WORDS {
        part > own.part.min(0.3)
    } else {
        // Weights and years are often ids as well, so numbers must be larger than those or share much.
        let is_large = rival.greatest > (3000 + 10 * rows) as f64 && part > 0.1;
        let is_much = shared > 5 && part > 0.5 || shared > 2 && part == 1.0;
        // Less will do if the ends are of two kinds, or have to do with pandas' index.
        let counts = (0..).zip(&layout.sample).all(|(at, row)| row.field(0).parse() == Ok(at));
        let is_export = layout.top.field(0).is_empty() || counts && rows > 5 && layout.separator != BLANKS;
        let suspect = is_export || own.kinds[0] != own.kinds[1];
        let is_enough = suspect && shared > 2 || drops_key(rival, own) && shared > 100;
        (is_large || gains && is_much) && part > 2.0 * own.part
            || gains && is_enough && (!own.are_level || suspect && part > own.part)
    }
}

/// Shows each column with its first values.
fn refusal(layout: &Layout, width: usize, likeliest: Pair) -> Error {
    let describe = |at: usize| {
        let name = layout.has_header.then(|| format!(" {}", quoted(layout.top.field(at))));
        let values = Vec::from_iter(layout.sample.iter().take(2).map(|row| quoted(row.field(at))));
        format!("{}{} ({})", at + 1, name.unwrap_or_default(), values.join(", "))
    };
    let [one, other] = likeliest.map(|at| at + 1);
    let all = Vec::from_iter((0..width).map(describe)).join(", ");
    let cause = "it is unclear which fields hold the ends, or a name that holds the separator needs quotes";
    let cause = format!("{cause}; the likeliest are columns {one} and {other} of {all}");
    Error::about_columns(cause, [one, other]).at(layout.top.line)
}
