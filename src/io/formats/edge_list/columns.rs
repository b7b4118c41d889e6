//! Judges by the first rows whether the proposed columns hold the ends.

use super::evidence::{Evidence, Kind};
use super::header::{self, Naming};
use super::layout::Layout;
use super::row::{BLANKS, Pair};
use crate::io::{Error, Result};

/// Confirms the ends of `layout`, with a note if there is room for doubt, or replaces them, or refuses.
pub(super) fn choose(layout: &Layout, notes: &mut Vec<String>) -> Result<Pair> {
    let (rows, ends, own) = (&layout.sample, layout.ends, Evidence::new(&layout.sample, layout.ends));
    let naming = if layout.has_short_header() { Naming::None } else { layout.naming };
    if layout.width() < 3 || naming == Naming::Exact && !own.kinds.contains(&Kind::Date) {
        return Ok(ends);
    }
    let is_attribute = |at| layout.has_header && header::is_attribute(layout.top.field(at));
    let is_fit = |&at: &usize| match Kind::of_column(rows, at) {
        Kind::Word if at == ends[1] && !is_attribute(ends[0]) => true,
        _ if is_attribute(at) || layout.values.contains(&Some(at)) => false,
        kind => matches!(kind, Kind::Word | Kind::Whole) || kind != Kind::Date && ends.contains(&at),
    };
    let fit = Vec::from_iter((0..layout.width()).filter(is_fit));
    let pairs = fit.iter().flat_map(|&one| fit.iter().map(move |&other| [one, other]));
    let mut rivals = Vec::from_iter(pairs.filter(|at| at[0] < at[1]).map(|at| Evidence::new(rows, at)));
    rivals.sort_by_key(|pair| std::cmp::Reverse((pair.are_alike, pair.shared, pair.at[0], pair.edges)));

    if !ends.iter().all(is_fit) && fit.len() > 1 || !is_fit(&ends[0]) && own.shared == 0 {
        let next = Evidence::new(rows, *fit.first_chunk().unwrap_or(&ends));
        // The first of `id,parent,depth` is an end after all.
        let is_better = next.kinds == [Kind::Word; 2] || next.part > 2.0 * own.part;
        if !is_better || !rivals.iter().filter(|pair| pair.are_alike).map(|pair| pair.at).eq([next.at]) {
            return Err(refusal(layout, rivals.first().unwrap_or(&next).at));
        }
        notes.extend((!layout.has_header).then(|| assumption(next.at, ends)));
        return Ok(next.at);
    }
    // Columns with the names of ends have a rival only in two others.
    rivals.retain(|rival| rival.at != ends && (naming == Naming::None || rival.is_apart_from(&own)));
    if let Some(rival) = rivals.iter().find(|rival| rival.are_alike && is_firm(rival, &own, layout)) {
        return Err(refusal(layout, rival.at));
    }
    // Any two columns can be the two sides of a table.
    let claims = |pair: &Evidence| pair.shared > 0 && (pair.kinds == [Kind::Word; 2] || pair.outdoes(&own));
    rivals.retain(|rival| own.shared == 0 || drops_key(rival, &own) || claims(rival));
    notes.extend(rivals.iter().find(|pair| !pair.sizes.contains(&1)).map(|pair| assumption(ends, pair.at)));
    Ok(ends)
}

/// Whether `rival` leaves out a column that may number the rows. Both columns of a ring differ from row to row.
fn drops_key(rival: &Evidence, own: &Evidence) -> bool {
    let is_ring = own.keys == [true; 2] && own.shared > 0 && !rival.is_apart_from(own);
    !is_ring && (0..2).any(|end| own.keys[end] && !rival.at.contains(&own.at[end]))
}

/// Whether `rival` is better than chance would make it.
fn is_firm(rival: &Evidence, own: &Evidence, layout: &Layout) -> bool {
    let (&Evidence { edges, shared, part, .. }, rows) = (rival, layout.sample.len());
    let (is_apart, gains) = (rival.is_apart_from(own), drops_key(rival, own) || 10 * edges > 11 * own.edges);
    if rival.kinds == [Kind::Word; 2] && is_apart {
        // Labels such as currencies are few, and other names for the ends give the same graph.
        return gains && (shared > 3 && part != own.part || edges == rows && rival.outdoes(own));
    } else if rival.kinds == [Kind::Word; 2] {
        return part > own.part.min(0.3) || shared > 3 && layout.separator == BLANKS;
    }
    // Less evidence will do if the ends are of two kinds, or have to do with pandas' index.
    let counts = (0..).zip(&layout.sample).all(|(at, row)| row.field(0).parse() == Ok(at));
    let has_index = layout.top.field(0).is_empty();
    let is_export = has_index || counts && rows > 5 && layout.separator != BLANKS;
    let is_suspect = (is_export || own.kinds[0] != own.kinds[1]) && shared > 2;
    // Weights, years and counters are often ids as well, so numbers must be larger than those or share much.
    let is_large = rival.greatest > (3000 + 10 * rows) as f64 && part > 0.1 && (gains || !is_apart);
    let is_much = shared > 5 && part > 0.5 || shared > 2 && part == 1.0;
    let are_weights = is_apart && own.kinds[0] == Kind::Whole && !is_suspect;
    let gains = gains && rival.keys[0] == rival.keys[1] && !are_weights;
    (is_large || gains && is_much) && part > 2.0 * own.part
        || (has_index || gains && is_suspect) && part > own.part
        || gains && !own.are_level && (is_suspect || drops_key(rival, own) && shared > 100)
}

fn assumption(ends: Pair, rival: Pair) -> String {
    let [ends, rival] = [ends, rival].map(|[from, to]| format!("{},{}", from + 1, to + 1));
    format!("the ends are assumed to be in columns {ends}; if not, set the columns option to {rival}")
}

fn refusal(layout: &Layout, likeliest: Pair) -> Error {
    let [one, other] = likeliest.map(|at| at + 1);
    let cause = "it is unclear which fields hold the ends, or a name that holds the separator needs quotes";
    let cause = format!("{cause}; the likeliest are columns {one} and {other} of {}", layout.show_columns());
    Error::about_columns(cause, [one, other]).at(layout.top.line)
}
