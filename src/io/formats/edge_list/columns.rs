//! Which two columns hold the ends. Names and kinds decide, and shared values only raise a doubt.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::header::{self, Naming, Role};
use super::layout::Layout;
use super::row::{Pair, Row};
use super::spread::{self, Kind, Overlap};
use crate::io::{Error, ErrorKind, Result};

/// Those that the header names, or else the first two that are no index, dates or attribute.
pub(super) fn choose(layout: &Layout, notes: &mut Vec<String>) -> Result<Pair> {
    if layout.width() < 3 || layout.has_arrows {
        return Ok(layout.ends);
    }
    let kinds = Vec::from_iter((0..layout.width()).map(|at| Kind::of_column(&layout.sample, at)));
    let (table, named) = (Table { layout, rows: &layout.sample, kinds }, header::named_pairs(&layout.header));
    let (ends, other) = match named.iter().min_by_key(|(pair, _)| table.role(pair[0]) != Role::Plain) {
        Some(&(pair, _)) if table.describes_edges(pair) => (table.by_position()?.0, Some(pair)),
        Some(&(ends, Naming::Exact)) => (ends, None),
        Some(&(ends, _)) => (ends, table.beside_named(ends, &named)?),
        None => table.by_position()?,
    };
    let may_have_row_names = layout.has_short_header() && ends[1] < layout.header.len();
    if let Some(other) = other.or(may_have_row_names.then(|| ends.map(|at| at + 1))) {
        let [ends, other] = [ends, other].map(|[from, to]| format!("{},{}", from + 1, to + 1));
        let doubt = format!("if not, set the columns option to {other}");
        notes.push(format!("the ends are assumed in columns {ends}; {doubt}"));
    }
    Ok(ends)
}

struct Table<'l> {
    layout: &'l Layout,
    rows: &'l [Row],
    kinds: Vec<Kind>,
}

impl Table<'_> {
    fn key(&self, at: usize) -> String {
        header::key(self.layout.header.field(at))
    }

    fn role(&self, at: usize) -> Role {
        if self.kinds.get(at) == Some(&Kind::Date) || self.layout.values.contains(&Some(at)) {
            return Role::Value;
        }
        let role =
            if self.layout.has_header() { header::role(self.layout.header.field(at)) } else { Role::Plain };
        if role != Role::Attribute || !self.key(at).ends_with("year") {
            return role;
        }
        let are_within = |years: Range<u32>| {
            self.rows.iter().all(|row| row.field(at).parse().is_ok_and(|year| years.contains(&year)))
        };
        match are_within(1900..2100) {
            true if self.key(at).starts_with("from") => Role::Value,
            false if are_within(2100..u32::MAX) => Role::Plain,
            _ => role,
        }
    }

    fn are_words(&self, pair: Pair) -> bool {
        pair.map(|at| self.kinds[at]) == [Kind::Word; 2]
    }

    fn holds_ids(&self, at: usize) -> bool {
        matches!(self.kinds.get(at), Some(Kind::Whole | Kind::Word)) && self.role(at) != Role::Value
    }

    /// It holds ids, and is no index or attribute.
    fn is_plain(&self, at: usize) -> bool {
        self.role(at) == Role::Plain && self.holds_ids(at)
    }

    fn first_plain(&self, start: usize) -> Option<Pair> {
        let mut plain = (start..self.kinds.len()).filter(|&at| self.is_plain(at));
        Some([plain.next()?, plain.next()?])
    }

    /// Dates and `valid_from` yield to any two plain columns, and `from_type` to two that stand before it and seldom agree.
    fn describes_edges(&self, [start, _]: Pair) -> bool {
        let has_few_loops = |plain: Pair| {
            let Overlap { loops, shared, .. } = Overlap::new(self.rows, plain);
            2 * loops * shared.clamp(1, 5) < self.rows.len()
        };
        let (role, plain) = (self.role(start), self.first_plain(0));
        plain.is_some_and(|plain| {
            role == Role::Value || role != Role::Plain && plain[1] < start && has_few_loops(plain)
        })
    }

    /// The ends where no names tell them, and the pair that a note should offer.
    fn by_position(&self) -> Result<(Pair, Option<Pair>)> {
        // Before numbers, a column that counts is as likely the first end of a path, a ring or a tree.
        let has_words = self.first_plain(1).is_some_and(|pair| self.are_words(pair));
        let has_index = self.role(0) == Role::Index || has_words && spread::counts_rows(self.rows, 0);
        let first @ [one, other] = if has_index { [1, 2] } else { [0, 1] };
        // Ids such as `250.1` are believed in a bare table and in an export of pandas, but not behind another index.
        let allows_fractions = !has_index || self.role(0) == Role::Index && self.key(0).is_empty();
        let roles = first.map(|at| self.role(at));
        let stays = match roles {
            [Role::Plain, Role::Plain | Role::Label] => self.holds_ids(other) || allows_fractions,
            [Role::Plain, _] => self.kinds[other] == Kind::Word,
            // As in `step,next_step`.
            [role, _] => role == Role::Label && self.key(other).ends_with(&self.key(one)),
        };
        let is_next = |&at: &usize| roles[0] == Role::Label && self.key(at).ends_with(&self.key(one));
        if let Some(next) = (other..self.kinds.len()).find(is_next).filter(|&next| next > other) {
            return Ok(([one, next], self.first_plain(one)));
        }
        let ends = self.first_plain(one).filter(|_| !stays).unwrap_or(first);
        let has_moved = ends != [0, 1] && !self.layout.has_header();
        let best = self.likelier(ends, self.kinds.len());
        if let Some(best) = best.filter(|_| ends.iter().any(|&at| self.kinds[at] == Kind::Date)) {
            return Ok((best.at, Some(ends)));
        }
        // A name passes over a column only if the values bear that out: `id,parent,depth` may start with an end.
        if ends != first && roles != [Role::Plain; 2] && !roles.contains(&Role::Value) {
            if self.key(0) == "id" && !self.are_words(ends) && !spread::never_repeats(self.rows) {
                return Err(self.refusal(first));
            } else if Overlap::new(self.rows, ends).part <= 2.0 * Overlap::new(self.rows, first).part {
                let has_index_between = ends[0] == one && spread::counts_rows(self.rows, other);
                return match has_index_between {
                    true => Ok((ends, Some(first))),
                    false => Err(self.refusal(best.map_or(ends, |best| best.at))),
                };
            }
        }
        match best {
            Some(best) if has_moved || self.is_rival(best, ends)? => Ok((ends, Some(best.at))),
            _ => Ok((ends, has_moved.then_some([0, 1]))),
        }
    }

    /// `start` and `end` may be times, and `From Bank` may be only a part of the `Account` beside it.
    fn beside_named(&self, ends: Pair, named: &[(Pair, Naming)]) -> Result<Option<Pair>> {
        let subdivides = |&pair: &Pair| {
            let mut parts = self.rows.iter().flat_map(|row| row.pair(pair).into_iter().zip(row.pair(ends)));
            let mut wholes = HashMap::new();
            parts.all(|(part, whole)| *wholes.entry(part).or_insert(whole) == whole)
                && wholes.len() > HashSet::<_>::from_iter(wholes.values()).len()
        };
        let twins = Some(ends.map(|at| at + 1)).filter(|&[a, b]| self.key(b).starts_with(&self.key(a)));
        // A network port is no vertex without its host.
        let fits = |pair: &Pair| pair.iter().all(|&at| self.is_plain(at) && !self.key(at).ends_with("port"));
        let finer = named.iter().map(|&(pair, _)| pair).chain(twins).filter(subdivides);
        let may_be_times = self.key(ends[0]) == "start" && self.kinds.get(ends[0]) == Some(&Kind::Whole);
        let before = may_be_times.then(|| self.likelier(ends, ends[0])).flatten().map(|best| best.at);
        let is_doubtful = may_be_times || self.role(ends[0]) != Role::Plain;
        match finer.chain(before).filter(fits).find(|&pair| Overlap::new(self.rows, pair).shared > 0) {
            Some(pair) => Err(self.refusal(pair)),
            None => Ok(self.first_plain(0).filter(|&plain| is_doubtful && plain != ends)),
        }
    }

    /// Whether `best` deserves a note. Refuses `ann knows bob`, and a counter before numbers.
    fn is_rival(&self, best: Overlap, ends: Pair) -> Result<bool> {
        let (rows, own) = (self.rows, Overlap::new(self.rows, ends));
        let is_constant = rows.iter().all(|row| row.field(1) == rows[0].field(1));
        let has_relation =
            self.kinds[1] == Kind::Word && (is_constant || self.are_words([1, 2])) && best.loops == 0;
        let surrounds = (ends, best.at) == ([0, 1], [0, 2]) && own.shared == 0 && best.shared > 0;
        // Weights share values with ids and with each other, so short numbers must share most of theirs.
        let shares_most = best.at[0] == 1 && best.shared > 2 && best.likeness.0 > (2.0 * own.part).max(0.5);
        if has_relation && surrounds || best.at[1] == 2 && shares_most && spread::counts_rows(rows, 0) {
            return Err(self.refusal(best.at));
        }
        let has_key = best.at[0] == 1 && spread::never_repeats(rows);
        let are_long = rows.iter().all(|row| row.pair(best.at).iter().all(|id| id.len() > 2));
        let are_no_weights =
            self.kinds[2..].contains(&Kind::Word) || are_long && (best.shared > 0 || has_key);
        let may_be_plain_list = !self.layout.has_header() && ends.iter().all(|&at| self.holds_ids(at));
        let follow_label = shares_most && (has_key || self.kinds[0] == Kind::Word);
        Ok(!may_be_plain_list || own.shared == 0 && are_no_weights || follow_label)
    }

    /// The pair among the first `width` columns that is most like the ends of edges, if it is more so than `ends`.
    fn likelier(&self, ends: Pair, width: usize) -> Option<Overlap> {
        let is_full = |&at: &usize| self.rows.iter().all(|row| !row.field(at).is_empty());
        let columns = Vec::from_iter((0..width).filter(|&at| self.holds_ids(at)).filter(is_full));
        let pairs = columns.iter().flat_map(|&one| columns.iter().map(move |&other| [one, other]));
        let others = pairs.filter(|[one, other]| one < other).map(|pair| Overlap::new(self.rows, pair));
        let better = |best: Overlap, next: Overlap| if next.likeness > best.likeness { next } else { best };
        Some(others.fold(Overlap::new(self.rows, ends), better)).filter(|best| best.at != ends)
    }

    fn refusal(&self, likeliest: Pair) -> Error {
        let cause = format!("it is unclear which columns hold the ends: {}", self.layout.show_columns());
        Error::new(ErrorKind::Columns, cause).with_likely_columns(likeliest).at(self.layout.top().line)
    }
}
