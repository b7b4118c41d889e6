//! Times, which are numbers or dates.

use std::borrow::Cow;

use super::error::quoted;
use super::text::is_integer;
use super::{Error, Result, dates, instant};
use crate::graph::{ExactTime, weight};

/// Rounded, and exactly unless the first is exact.
pub(super) type Time = (f64, Option<ExactTime>);

/// What the times so far were like.
#[derive(Default)]
pub(super) struct Times {
    /// Digits alone are dates such as `20250304`.
    reads_basic_dates: bool,
    has_number: bool,
    /// Some time is no integer that an `f64` holds, and some number has more digits than an `ExactTime`.
    needs_exact: bool,
    is_beyond_exact: bool,
    has_date_with_offset: bool,
    has_date_without_offset: bool,
    /// Whether the first date has a day, and its zone if that has no known offset. The others must agree.
    first: Option<(bool, String)>,
}

impl Times {
    pub(super) fn new(reads_basic_dates: bool) -> Self {
        Self { reads_basic_dates, ..Self::default() }
    }

    pub(super) fn are_numbers(&self) -> bool {
        self.has_number
    }

    pub(super) fn are_dates(&self) -> bool {
        self.first.is_some()
    }

    /// The time that `text` stands for: `number` if it is one, and for a date the seconds since 1970.
    pub(super) fn read(&mut self, text: &str, number: Option<f64>) -> Result<Time> {
        let number = number.filter(|_| !self.reads_basic_dates);
        let time = match number {
            Some(number)
                if is_integer(text.strip_suffix(".0").unwrap_or(text))
                    && weight::is_whole(number.abs() + 2.0) =>
            {
                (number, None)
            }
            Some(number) => {
                let exact = text.parse().ok();
                self.is_beyond_exact |= exact.is_none();
                (number, exact)
            }
            None => {
                let date = self.date(text)?;
                let exact = (date.nanoseconds != 0).then(|| {
                    ExactTime::from_nanoseconds(
                        i128::from(date.seconds) * 1_000_000_000 + i128::from(date.nanoseconds),
                    )
                });
                (exact.map_or(date.seconds as f64, ExactTime::as_f64), exact)
            }
        };
        self.has_number |= number.is_some();
        self.needs_exact |=
            time.1.is_some_and(|exact| exact != ExactTime::from(time.0 as i64) || !weight::is_whole(time.0));
        if self.has_number && self.are_dates() {
            return Err(Error::malformed(format!("with {}, the times mix numbers and dates", quoted(text))));
        }
        Ok(time)
    }

    /// Whether the network should keep the exact times.
    pub(super) fn are_exact(&self) -> bool {
        self.needs_exact && !self.is_beyond_exact
    }

    fn date(&mut self, text: &str) -> Result<instant::Instant> {
        let respelled = if dates::is_iso(text) { None } else { dates::respell(text) };
        let (has_day, zone) = respelled.as_ref().map_or((true, ""), |date| (date.has_day, date.zone));
        let first = self.first.get_or_insert_with(|| (has_day, zone.to_owned()));
        let is_unlike = (first.0, &*first.1) != (has_day, zone);
        let iso = match respelled {
            Some(date) => Cow::Owned(date.text),
            None if is_integer(text) && text.len() > 8 => format!("{}T{}", &text[..8], &text[8..]).into(),
            None => text.into(),
        };
        let time = self.iso_date(&iso, text)?;
        if is_unlike {
            let cause =
                "differs from the first in its zone or in having a date; give each a date and an offset";
            return Err(Error::malformed(format!("the time {} {cause}", quoted(text))));
        }
        Ok(time)
    }

    /// `text` is how the file spells it.
    fn iso_date(&mut self, iso: &str, text: &str) -> Result<instant::Instant> {
        let date = instant::parse(iso).map_err(|error| {
            let digits = |part: &str| part.bytes().take_while(u8::is_ascii_digit).count();
            let cause = match Vec::from_iter(text.split(['/', '.', '-']).take(3).map(digits))[..] {
                [1..=2, 1..=2, 2 | 4] => {
                    "could have its day or its month first; write it as in 2025-03-04".to_owned()
                }
                [4, 1..=2, 1..=2] | [8..=14] if text.len() < 60 => format!("is no ISO 8601 date: {error}"),
                _ => "is neither a number nor an ISO 8601 date such as 2025-03-04T10:30:00Z".to_owned(),
            };
            Error::malformed(format!("the time {} {cause}", quoted(text)))
        })?;
        self.has_date_with_offset |= date.has_offset;
        self.has_date_without_offset |= !date.has_offset;
        Ok(date)
    }

    pub(super) fn notes(&self) -> impl Iterator<Item = String> {
        let notes = [
            (
                self.is_beyond_exact,
                "some times have over 20 digits before the point or 18 after it, so all are rounded to 53 bits, and close \
                 ones may count as equal",
            ),
            (
                self.has_date_with_offset && self.has_date_without_offset,
                "the dates that have no offset are read as UTC",
            ),
            (
                self.first.as_ref().is_some_and(|&(has_day, _)| !has_day),
                "the times have no date, and are read as times of one day",
            ),
        ];
        notes.into_iter().filter(|&(applies, _)| applies).map(|(_, note)| note.to_owned())
    }
}
