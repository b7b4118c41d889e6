//! The weights and times of a file's edges, if they are asked for.

use std::ops::Range;

use super::error::quoted;
use super::text::{Fields, is_integer};
use super::times::Times;
use super::{Error, ErrorKind, Format, Options, Result};
use crate::graph::ExactTime;

const WEIGHT: usize = 0;
const TIME: usize = 1;

/// Something for the weight and for the time, in that order.
pub(super) type Both<T> = [Option<T>; 2];

#[derive(Default)]
pub(super) struct Values {
    /// What the caller calls them.
    names: Both<String>,
    /// The caller left it to the format where the weights are.
    has_own_weights: bool,
    pub(super) columns: [Vec<f64>; 2],
    /// Beside the column of times, up to the last that is not exact there.
    exact_times: Vec<Option<ExactTime>>,
    decimal_marks: [DecimalMarks; 2],
    times: Times,
}

impl Values {
    pub(super) fn new(options: &Options) -> Self {
        let has_own_weights = options.weighted && options.weight.is_none();
        let weight = options.weight.clone().or_else(|| has_own_weights.then(|| "weight".to_owned()));
        Self { names: [weight, options.time.clone()], has_own_weights, ..Self::default() }
    }

    #[inline]
    pub(super) fn are_wanted(&self) -> bool {
        self.names != [None, None]
    }

    pub(super) fn names(&self) -> Both<&str> {
        self.names.each_ref().map(Option::as_deref)
    }

    /// Keeps `text` as whichever of the two the attribute `key` holds.
    pub(super) fn pick<T: Clone>(&self, key: &str, text: impl Fn() -> T, texts: &mut Both<T>) {
        for (name, picked) in self.names().into_iter().zip(texts) {
            if name.is_some_and(|name| name.eq_ignore_ascii_case(key)) {
                *picked = Some(text());
            }
        }
    }

    /// As `pick`, in a format whose weights are often called `value`.
    pub(super) fn pick_or_value<T: Clone>(&self, key: &str, text: impl Fn() -> T, texts: &mut Both<T>) {
        if self.has_own_weights && key == "value" {
            texts[WEIGHT].get_or_insert_with(&text);
        }
        self.pick(key, text, texts);
    }

    /// From the fields that follow the two ends, which are columns 1 and 2: a weight, and then a time.
    pub(super) fn in_fields<'t>(&self, fields: Fields<'t>) -> Both<&'t str> {
        self.names().map(|name| {
            let column = match name?.to_ascii_lowercase().as_str() {
                "weight" | "value" => 3,
                "time" | "timestamp" => 4,
                number => number.parse::<usize>().ok()?,
            };
            fields.clone().nth(column.checked_sub(3)?)
        })
    }

    /// From a line that ends in a Python dictionary, as NetworkX writes it.
    pub(super) fn in_dictionary<'t>(&self, line: &'t str) -> Both<&'t str> {
        self.names().map(|name| {
            let (_, rest) = line.split_once('{')?.1.split_once(&format!("'{}':", name?))?;
            let value = rest.trim_start();
            match value.strip_prefix('\'') {
                Some(string) => string.split('\'').next(),
                // NumPy's numbers come as `np.float64(0.5)`.
                None => value
                    .trim_start_matches("np.float64(")
                    .trim_start_matches("np.int64(")
                    .split([',', '}', ')'])
                    .next(),
            }
        })
    }

    /// Gives `edges` the values that are written so.
    pub(super) fn set(&mut self, edges: Range<usize>, texts: Both<&str>) -> Result<()> {
        for which in [WEIGHT, TIME] {
            let Some(name) = &self.names[which] else { continue };
            let text = texts[which].map(str::trim).filter(|text| !text.is_empty());
            let text = text.ok_or_else(|| {
                let place = if is_integer(name) {
                    format!("in column {name}")
                } else {
                    format!("called {}", quoted(name))
                };
                missing(which, format!("this edge has no {} {place}", noun(which)))
            })?;
            let value = match self.decimal_marks[which].parse(text)? {
                Some(number) if !number.is_finite() => {
                    return Err(Error::malformed(format!(
                        "the {} {} is not finite",
                        noun(which),
                        quoted(text)
                    )));
                }
                number if which == TIME => {
                    let (time, exact) = self.times.read(text, number)?;
                    if exact.is_some() || edges.start < self.exact_times.len() {
                        self.exact_times.resize(self.exact_times.len().max(edges.end), None);
                        self.exact_times[edges.clone()].fill(exact);
                    }
                    time
                }
                number => number.ok_or_else(|| {
                    Error::malformed(format!("the weight {} is not a number", quoted(text)))
                })?,
            };
            let column = &mut self.columns[which];
            column.resize(column.len().max(edges.end), 0.0);
            column[edges.clone()].fill(value);
        }
        Ok(())
    }

    /// One for each time, or none if the rounded times will do.
    pub(super) fn take_exact_times(&mut self) -> Vec<Option<ExactTime>> {
        let mut times = std::mem::take(&mut self.exact_times);
        times.resize(if self.times.are_exact() { self.columns[TIME].len() } else { 0 }, None);
        times
    }

    /// An error if the reader of `format` had nothing to give for what `options` ask.
    pub(super) fn check_complete(&self, edge_count: usize, format: Format, options: &Options) -> Result<()> {
        let wanted = [options.weighted || options.weight.is_some(), options.time.is_some()];
        match [WEIGHT, TIME]
            .into_iter()
            .find(|&which| wanted[which] && self.columns[which].len() < edge_count)
        {
            Some(which) => {
                Err(Error::malformed(format!("this {format} file has no {}s", noun(which))).on_no_line())
            }
            None => Ok(()),
        }
    }

    pub(super) fn notes(&self) -> impl Iterator<Item = String> {
        let commas = self.decimal_marks.iter().filter_map(|marks| {
            let text = marks.first_comma.as_ref().filter(|_| !marks.is_comma_decimal)?;
            Some(format!(
                "the comma in {} and its like is read as a decimal mark, not as marking thousands",
                quoted(text)
            ))
        });
        commas.chain(self.times.notes())
    }
}

pub(super) fn noun(which: usize) -> &'static str {
    ["weight", "time"][which]
}

/// An error that another name for the weights or the times may settle.
pub(super) fn missing(which: usize, cause: String) -> Error {
    Error::new([ErrorKind::Weight, ErrorKind::Time][which], cause)
}

/// With a decimal point. Fortran writes its exponents with a D, and typesetting has a minus of its own.
pub(super) fn respelled(number: &str) -> String {
    number.replace(',', ".").replace(['D', 'd'], "e").replace('−', "-")
}

/// A column has decimal points or decimal commas. If it has both, one of them marks thousands.
#[derive(Default)]
struct DecimalMarks {
    has_point: bool,
    first_comma: Option<String>,
    /// Some comma could not mark thousands.
    is_comma_decimal: bool,
}

impl DecimalMarks {
    /// `None` if it is no number.
    fn parse(&mut self, text: &str) -> Result<Option<f64>> {
        let Ok(number) = text.parse().or_else(|_| respelled(text).parse()) else { return Ok(None) };
        self.has_point |= text.contains('.');
        if let Some((whole, fraction)) = text.split_once(',') {
            let whole = whole.trim_start_matches(['-', '+']);
            self.is_comma_decimal |= fraction.len() != 3 || whole.len() > 3 || whole.starts_with('0');
            self.first_comma.get_or_insert_with(|| text.to_owned());
        }
        match self.first_comma.as_ref().filter(|_| self.has_point) {
            Some(comma) => Err(Error::malformed(format!(
                "the numbers mix points and commas such as {}, so one of the two may mark thousands",
                quoted(comma)
            ))),
            None => Ok(Some(number)),
        }
    }
}
