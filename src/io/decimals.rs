//! Numbers with decimal commas and thousands marks, whose meaning the whole column settles.

use std::borrow::Cow;
use std::ops::Range;

use super::error::quoted;
use super::text::is_integer;
use super::{Error, Result, dates};

/// What the numbers of one column have shown so far.
#[derive(Default)]
pub(super) struct Decimals {
    /// The decimal mark, once a number leaves no doubt of it.
    mark: Option<char>,
    /// The first number like `1,250`, whose mark could be either.
    unsure: Option<String>,
    /// The edges that have such numbers, while the mark is open. They are read as fractions so far.
    waiting: Vec<Range<usize>>,
    has_sure_thousands: bool,
    /// A point may mark thousands, as some number has no mark or the file is of a kind that has decimal commas.
    pub(super) doubts_points: bool,
}

impl Decimals {
    /// `text` as Rust spells it, if it is a number.
    pub(super) fn respell<'t>(&mut self, text: &'t str, edges: Range<usize>) -> Result<Option<Cow<'t, str>>> {
        // Most numbers need no new spelling, and are like those above them.
        let unsigned = text.strip_prefix('-').unwrap_or(text).as_bytes();
        let is_like_unsure =
            || self.mark.is_none() && self.unsure.as_ref().is_some_and(|first| first.contains('.'));
        let mut marks = unsigned.iter().filter(|byte| !byte.is_ascii_digit());
        let marks = [marks.next(), marks.next()];
        if marks == [None; 2] || marks == [Some(&b'.'), None] && self.mark == Some('.') {
            self.doubts_points = true;
            return Ok(Some(text.into()));
        } else if marks == [Some(&b'.'), None] && is_like_unsure() && is_grouped(text, &['.']) {
            self.wait(edges);
            return Ok(Some(text.into()));
        } else if text.contains(':') || dates::is_iso(text) && dates::is_date(text) {
            return Ok(None);
        }
        // Fortran writes its exponents with a D, and typesetting has a minus of its own.
        let number = text.replace(['D', 'd'], "e").replace('−', "-");
        let last = number.chars().rfind(|mark| matches!(mark, '.' | ','));
        let other = if last == Some('.') { ',' } else { '.' };
        let (whole, fraction) = number.rsplit_once(['.', ',']).unwrap_or((&number, ""));
        let digits = last.and_then(|mark| without_groups(&number, &[mark]));
        let is_unsure = digits.is_some() && !whole.contains(['.', ',']);
        let (plain, mark) = match digits {
            Some(digits) if !is_unsure || self.mark == Some(other) => (digits, Some(other)),
            _ => {
                let ungrouped = without_groups(whole, &[other, ' ', '\'', '’', '\u{a0}', '\u{202f}']);
                let whole = ungrouped.as_deref().unwrap_or(whole);
                (if last.is_some() { format!("{whole}.{fraction}") } else { whole.to_owned() }, last)
            }
        };
        if plain.parse::<f64>().is_err() {
            return Ok(None);
        }
        self.doubts_points |= last.is_none();
        self.has_sure_thousands |= whole.contains(['.', ',']);
        let is_mixed = if is_unsure && self.mark.is_none() {
            self.wait(edges);
            self.unsure.get_or_insert_with(|| text.to_owned()).contains(other)
        } else {
            if is_unsure && mark != last {
                self.unsure = Some(text.to_owned());
            }
            mark.is_some_and(|mark| *self.mark.get_or_insert(mark) != mark)
        };
        if is_mixed {
            let cause =
                "mixes points and commas in another way than the numbers above, so either may mark thousands";
            return Err(Error::malformed(format!("{} {cause}", quoted(text))));
        }
        Ok(Some(plain.into()))
    }

    /// A stream gives each edge the same number, and must not fill the memory with it.
    fn wait(&mut self, edges: Range<usize>) {
        if self.waiting.last() != Some(&edges) {
            self.waiting.push(edges);
        }
    }

    /// The edges whose fractions have just turned out to be thousands.
    pub(super) fn take_thousands(&mut self) -> Vec<Range<usize>> {
        let Some(mark) = self.mark else { return Vec::new() };
        let waiting = std::mem::take(&mut self.waiting);
        if self.unsure.as_ref().is_some_and(|text| !text.contains(mark)) { waiting } else { Vec::new() }
    }

    /// `allows_points` if the format leaves it open what a point means.
    pub(super) fn note(&self, allows_points: bool) -> Option<String> {
        let text = self.unsure.as_ref()?;
        let own = if text.contains(',') { ',' } else { '.' };
        let reading = match self.mark {
            None if own == ',' || self.doubts_points && allows_points => {
                "a decimal mark, not as marking thousands"
            }
            Some(mark) if mark != own && !self.has_sure_thousands => {
                "marking thousands, not as a decimal mark"
            }
            _ => return None,
        };
        let noun = if own == ',' { "comma" } else { "point" };
        Some(format!(
            "the {noun} in {} and its like is read as {reading}; write the numbers without thousands marks",
            quoted(text)
        ))
    }
}

fn without_groups(number: &str, marks: &[char]) -> Option<String> {
    is_grouped(number, marks).then(|| number.replace(marks, ""))
}

/// Whether `marks` group a whole number as in `1,234,567` or the Indian `12,34,567`.
fn is_grouped(number: &str, marks: &[char]) -> bool {
    let mut groups = number.trim_start_matches(['-', '+']).split(marks);
    let (Some(first), Some(last)) = (groups.next(), groups.next_back()) else { return false };
    let has = |group: &str, least: usize| is_integer(group) && (least..=3).contains(&group.len());
    has(first, 1) && !first.starts_with('0') && has(last, 3) && groups.all(|group| has(group, 2))
}
