//! Which two columns hold the ends. Names and kinds decide, and shared values only raise a doubt.

use std::collections::{HashMap, HashSet};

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
    let table = Table::new(layout);
    let mut named = header::named_pairs(layout.header());
    named.sort_by_key(|&(pair, _)| table.role(pair[0]) != Role::Plain);
    let (ends, second_reading, other) = match named.iter().find(|named| !table.describes_edges(named.0)) {
        Some(&(ends, naming)) => {
            let finer = (naming != Naming::Exact).then(|| table.beside_named(ends, &named)).flatten();
            (ends, finer, layout.has_short_header().then(|| ends.map(|at| at + 1)))
        }
        None => {
            let [first, ends] = table.by_position();
            let yielded = named.iter().map(|&(pair, _)| pair).find(|&pair| !table.is_period(pair));
            (ends, table.beside_unnamed(first, ends), yielded.or_else(|| table.likeliest_other(ends)))
        }
    };
    if let Some(likeliest) = second_reading {
        let cause = format!("it is unclear which columns hold the ends: {}", layout.show_columns());
        return Err(Error::new(ErrorKind::Columns, cause).with_likely_columns(likeliest).at(layout.top.line));
    } else if let Some(other) = other {
        let [ends, other] = [ends, other].map(|[from, to]| format!("{},{}", from + 1, to + 1));
        notes.push(format!(
            "the ends are assumed in columns {ends}; if not, set the columns option to {other}"
        ));
    }
    Ok(ends)
}

struct Table<'l> {
    layout: &'l Layout,
    rows: &'l [Row],
    kinds: Vec<Kind>,
    /// The columns of words or whole numbers that may be ends.
    plain: Vec<usize>,
}

impl<'l> Table<'l> {
    fn new(layout: &'l Layout) -> Self {
        let kinds = Vec::from_iter((0..layout.width()).map(|at| Kind::of_column(&layout.sample, at)));
        let table = Self { layout, rows: &layout.sample, kinds, plain: Vec::new() };
        let holds_ids =
            |&at: &usize| table.is_free(at) && matches!(table.kinds[at], Kind::Whole | Kind::Word);
        Self { plain: (0..layout.width()).filter(holds_ids).collect(), ..table }
    }

    fn key(&self, at: usize) -> String {
        header::key(self.layout.header().field(at))
    }

    fn role(&self, at: usize) -> Role {
        if self.layout.has_header { header::role(self.layout.top.field(at)) } else { Role::Plain }
    }

    fn is_free(&self, at: usize) -> bool {
        self.role(at) == Role::Plain
            && self.kinds[at] != Kind::Date
            && !self.layout.values.contains(&Some(at))
    }

    fn are_words(&self, pair: Pair) -> bool {
        pair.map(|at| self.kinds[at]) == [Kind::Word; 2]
    }

    /// Of the pairs of plain columns that pass `test`, the one that shares the largest part of its values.
    fn best_pair(&self, test: &dyn Fn(&Pair) -> bool) -> Option<Overlap> {
        let pairs = self.plain.iter().flat_map(|&one| self.plain.iter().map(move |&other| [one, other]));
        let pairs = pairs.filter(|at| at[0] < at[1] && test(at)).map(|at| Overlap::new(self.rows, at));
        pairs.max_by(|one, other| one.part.total_cmp(&other.part))
    }

    fn is_period(&self, [start, _]: Pair) -> bool {
        self.role(start) == Role::Span || self.kinds.get(start) == Some(&Kind::Date)
    }

    /// Dates and `valid_from` yield to any two plain columns, and `from_type` to two that stand before it.
    fn describes_edges(&self, pair: Pair) -> bool {
        let (is_period, is_attribute) = (self.is_period(pair), self.role(pair[0]) != Role::Plain);
        let outranks = |&&at: &&usize| !pair.contains(&at) && (is_period || is_attribute && at < pair[0]);
        self.plain.iter().filter(outranks).count() > 1
    }

    /// `start` and `end` may be times, and `From Bank` may be only a part of the `Account` beside it.
    fn beside_named(&self, ends: Pair, named: &[(Pair, Naming)]) -> Option<Pair> {
        if self.key(ends[0]) == "start" {
            return self
                .best_pair(&|pair| pair[1] < ends[0])
                .filter(|best| best.shared > 0)
                .map(|best| best.at);
        }
        let twins =
            Some(ends.map(|at| at + 1)).filter(|pair| self.key(pair[1]).starts_with(&self.key(pair[0])));
        let subdivides = |&pair: &Pair| {
            let mut parts = self.rows.iter().flat_map(|row| row.pair(pair).into_iter().zip(row.pair(ends)));
            let mut wholes = HashMap::new();
            parts.all(|(part, whole)| *wholes.entry(part).or_insert(whole) == whole)
                && wholes.len() > HashSet::<_>::from_iter(wholes.values()).len()
        };
        // A network port is no vertex without its host.
        let holds_ids = |pair: &Pair| self.plain.contains(&pair[0]) && !self.key(pair[0]).ends_with("port");
        let others = named.iter().map(|&(pair, _)| pair).chain(twins).filter(holds_ids);
        others.filter(subdivides).find(|&pair| Overlap::new(self.rows, pair).shared > 0)
    }

    /// The first two columns behind any index, and the ends.
    fn by_position(&self) -> [Pair; 2] {
        let later = self.plain.strip_prefix(&[0]).unwrap_or(&self.plain).first_chunk().copied();
        // Before numbers, a column that counts is as likely the first end of a path, a ring or a tree.
        let is_counter = spread::counts_rows(self.rows) && later.is_some_and(|pair| self.are_words(pair));
        let has_index = is_counter || self.role(0) == Role::Index;
        let first @ [one, other] = if has_index { [1, 2] } else { [0, 1] };
        // As in `person,job_type` and `step,next_step`.
        let is_second_side = self.kinds[other] == Kind::Word || self.role(other) == Role::Label;
        let are_twins = self.role(one) == Role::Label && self.key(other).ends_with(&self.key(one));
        let stays = self.is_free(one) && (self.is_free(other) || is_second_side) || are_twins;
        let plain = if has_index { later } else { self.plain.first_chunk().copied() };
        [first, plain.filter(|_| !stays).unwrap_or(first)]
    }

    /// The other reading of `id,parent,depth`, of `ann knows bob`, and of a counter before numbers.
    fn beside_unnamed(&self, first: Pair, ends: Pair) -> Option<Pair> {
        let [passed, own, around, behind] =
            [first, ends, [0, 2], [1, 2]].map(|at| Overlap::new(self.rows, at));
        let is_passed_by_name = |&at: &usize| self.role(at) != Role::Plain && self.kinds[at] != Kind::Date;
        if ends != first && self.role(first[0]) != Role::Span && first.iter().any(is_passed_by_name) {
            let id_repeats =
                self.key(0) == "id" && !self.are_words(ends) && !spread::never_repeats(self.rows, 0);
            return (own.part <= 2.0 * passed.part || id_repeats).then_some(if passed.shared > 0 {
                first
            } else {
                ends
            });
        } else if ends != [0, 1] || !self.plain.contains(&2) || self.rows.iter().any(|row| row.len() < 3) {
            return None;
        }
        let is_constant = self.rows.iter().all(|row| row.field(1) == self.rows[0].field(1));
        let is_relation = self.kinds[1] == Kind::Word && (is_constant || self.kinds[2] == Kind::Word);
        let is_index = own.shared == 0 && behind.shared > 2 || own.part < 0.5 && behind.shared > 20;
        let has_loop = self.rows.iter().any(|row| row.field(0) == row.field(2));
        let around = (is_relation && own.shared == 0 && around.shared > 0 && !has_loop).then_some(around.at);
        around.or((is_index && behind.part > 0.5 && spread::counts_rows(self.rows)).then_some(behind.at))
    }

    /// The pair that a note offers. Small numbers beside the first two columns are weights, and get none.
    fn likeliest_other(&self, ends: Pair) -> Option<Pair> {
        let (own, best) = (Overlap::new(self.rows, ends), self.best_pair(&|&pair| pair != ends));
        if self.layout.has_header {
            return best.filter(|best| own.shared == 0 || best.part > own.part).map(|best| best.at);
        } else if ends != [0, 1] {
            return Some(best.map_or([0, 1], |best| best.at));
        }
        let Overlap { at, shared, part } = best.filter(|_| own.shared == 0)?;
        let are_long = self.rows.iter().all(|row| row.pair(at).iter().all(|id| id.len() > 2));
        let follow_key = at[0] > 0 && (part > 0.5 || spread::never_repeats(self.rows, 0));
        let may_be_ends = match shared {
            0 => self.are_words(at) && (follow_key || self.kinds[0] != self.kinds[1]),
            _ => at[0] > 1 || self.are_words(at) || are_long || follow_key || self.kinds[0] != self.kinds[1],
        };
        may_be_ends.then_some(at)
    }
}
