//! Judges by the first rows whether the proposed columns hold the ends.

use super::header::{self, Naming};
use super::layout::Layout;
use super::row::{BLANKS, Evidence, Kind, Pair, Row};
use crate::io::error::quoted;
use crate::io::{Error, Result};

/// Columns further right are ends only if the header or the caller says so.
const MOST_COLUMNS: usize = 32;

/// Confirms the ends of `layout`, with a note if there is room for doubt, or replaces them, or refuses.
pub(super) fn choose(layout: &Layout, notes: &mut Vec<String>) -> Result<Pair> {
    let (rows, ends) = (&layout.sample, layout.ends);
    let width = rows.iter().map(Row::len).max().unwrap_or(0).min(MOST_COLUMNS);
    if width < 3 || ends.iter().any(|&at| at >= width) {
        return Ok(ends);
    }
    let evidence = |pair: Pair| Evidence::new(rows, pair);
    let proposal = Proposal::new(layout, evidence(ends));
    let is_fit = |&at: &usize| match Kind::of_column(rows, at) {
        Kind::Date => false,
        _ if layout.naming == Naming::Exact => true,
        _ if layout.values.contains(&Some(at)) => false,
        _ if layout.has_header && layout.top.fields().nth(at).is_some_and(header::is_attribute) => false,
        kind => matches!(kind, Kind::Word | Kind::Whole) || ends.contains(&at) && proposal.own.shared > 0,
    };
    let fit = Vec::from_iter((0..width).filter(is_fit));
    let pairs = fit.iter().flat_map(|&one| fit.iter().map(move |&other| [one, other]));
    let mut sharing = Vec::from_iter(pairs.filter(|pair| pair[0] < pair[1]).map(evidence));
    sharing.retain(|pair| pair.shared > 0);
    sharing.sort_by_key(|pair| std::cmp::Reverse((pair.shared, pair.at[0])));
    let refuse = |likeliest| Err(refusal(layout, width, likeliest));

    if !ends.iter().all(is_fit) && (fit.len() > 1 || proposal.is_trivial) {
        let next = evidence(*fit.first_chunk().unwrap_or(&ends));
        // The first of `id,parent,depth` is an end after all.
        let is_better = !proposal.has_key || next.are_words || next.part > proposal.own.part;
        let is_left = fit.len() == 2 && layout.values.iter().flatten().any(|at| ends.contains(at));
        if !(is_left || next.shared > 0 && sharing.len() == 1 && is_better) {
            return refuse(sharing.first().unwrap_or(&next).at);
        } else if !layout.has_header {
            notes.push(format!("the ends are in columns {} and {}", next.at[0] + 1, next.at[1] + 1));
        }
        return Ok(next.at);
    }
    // Plain names have no rival, and vaguer ones only in two other columns.
    let is_rival = |pair: &Evidence| layout.naming == Naming::None || pair.is_apart_from(ends);
    sharing.retain(|pair| layout.naming != Naming::Exact && pair.at != ends && is_rival(pair));
    // Two sides share nothing, but may stand behind row numbers. So may the rest of a name with a blank.
    let mut sides = fit.iter().filter(|&&at| at > ends[1]).map(|&at| evidence([ends[1], at]));
    let sides = sides.find(|pair| (proposal.is_trivial || proposal.has_index) && !pair.sizes.contains(&1));
    let has_row_numbers = proposal.has_index && layout.has_short_header();
    let firm_sides = sides.filter(|pair| has_row_numbers || pair.are_words && proposal.has_repeats);
    if let Some(rival) = sharing.iter().copied().find(|pair| proposal.yields_to(pair)).or(firm_sides) {
        return refuse(rival.at);
    } else if let Some(rival) = sharing.into_iter().find(|pair| proposal.may_yield_to(pair)).or(sides) {
        let [one, other] = rival.at.map(|at| at + 1);
        let option = format!("set the columns option (--columns {one},{other})");
        notes.push(format!("the ends may instead be in columns {one} and {other}; if so, {option}"));
    }
    Ok(ends)
}

/// What speaks for and against the proposed ends.
struct Proposal {
    own: Evidence,
    /// They give only stars, loops or two vertices, and so one verdict whatever the table is about.
    is_trivial: bool,
    has_repeats: bool,
    /// Only the first differs from row to row, as an id of the rows would. An index also counts them.
    has_key: bool,
    has_index: bool,
    /// It is no blank-separated list, and is trivial or has pandas' index for too many rows to be chance.
    is_export: bool,
}

impl Proposal {
    fn new(layout: &Layout, own: Evidence) -> Self {
        let (rows, is_unnamed) = (&layout.sample, layout.naming == Naming::None);
        let edges = hashbrown::HashSet::<_>::from_iter(rows.iter().map(|row| row.pair(own.at)));
        let are_stars = own.shared == 0 && own.sizes.contains(&edges.len());
        let is_tiny = own.size() - own.shared < 3 || edges.iter().all(|[from, to]| from == to);
        let is_trivial = is_unnamed && rows.len() > 2 && (are_stars || is_tiny);
        let has_key = rows.len() > 2 && own.sizes.map(|size| size == rows.len()) == [true, false];
        let counts = |first: u32| (first..).zip(rows).all(|(at, row)| row.field(0).parse() == Ok(at));
        let has_index = has_key && (is_unnamed || layout.has_short_header()) && (0..2).any(counts);
        let is_export = layout.separator != BLANKS && rows.len() > 5 && (is_trivial || has_key && counts(0));
        Self { own, is_trivial, has_repeats: edges.len() < rows.len(), has_key, has_index, is_export }
    }

    /// Whether `rival` has a like number of values in both columns, and may be as good as the ends.
    fn may_yield_to(&self, rival: &Evidence) -> bool {
        let (own, is_even) = (self.own, rival.sizes.iter().all(|&size| 4 * size >= rival.size()));
        let is_better =
            rival.part > own.part || rival.shared > own.shared || own.shared < 4 && own.part < 0.5;
        is_even && (is_better && 2 * rival.size() > own.size() || self.has_key && rival.at[0] != own.at[0])
    }

    /// Whether `rival` is clearly better than the ends, and not by chance.
    fn yields_to(&self, rival: &Evidence) -> bool {
        let (Evidence { shared, part, greatest: [one, other], .. }, own) = (*rival, self.own);
        let is_better = match (rival.is_apart_from(own.at), rival.are_words) {
            (false, true) => part > own.part.min(0.3),
            (false, false) => part > 2.0 * own.part,
            // Labels such as currencies coincide too, but are few.
            (true, true) if own.shared == 0 || rival.size() > own.size() => true,
            (true, _) => part > own.part && shared > own.shared && 2 * rival.size() > own.size(),
        };
        // Small weights are often ids as well, so numbers must reach about as high, and share many or large values.
        let is_level = (one - other).abs() <= 2.0 + one.max(other) / 5.0 || self.is_export && shared > 100;
        let is_much = shared > 100 || shared > 20 && part > 0.6 || part > 0.1 && one > 1000.0;
        let follows_id = self.is_export || self.is_trivial && shared > 2 || self.has_key && is_much;
        let is_firm =
            is_much && is_better || follows_id && rival.at[0] != own.at[0] && !rival.sizes.contains(&1);
        if rival.are_words { is_better } else { is_level && is_firm }
    }
}

/// Shows each column with its first values.
fn refusal(layout: &Layout, width: usize, likeliest: Pair) -> Error {
    let describe = |at: usize| {
        let name = layout.has_header.then(|| format!(" {}", quoted(layout.top.field(at))));
        let values = Vec::from_iter(layout.sample.iter().take(2).map(|row| quoted(row.field(at))));
        format!("{}{} ({})", at + 1, name.unwrap_or_default(), values.join(", "))
    };
    let ([one, other], all) =
        (likeliest.map(|at| at + 1), Vec::from_iter((0..width).map(describe)).join(", "));
    let cause = "it is unclear which fields hold the ends, or a name that holds the separator needs quotes";
    let cause = format!("{cause}; the likeliest are columns {one} and {other} of {all}");
    Error::about_columns(cause, [one, other]).at(layout.top.line)
}
