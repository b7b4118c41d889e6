//! The weights and times of a file's edges, if they are asked for.

use std::ops::Range;

use super::decimals::Decimals;
use super::error::quoted;
use super::text::{Fields, is_integer};
use super::times::{Time, Times};
use super::{Error, ErrorKind, Format, Options, Result, dictionary};
use crate::graph::ExactTime;

const WEIGHT: usize = 0;
const TIME: usize = 1;

/// Something for the weight and for the time, in that order.
pub(super) type Both<T> = [Option<T>; 2];

/// The best of an edge's attributes so far for the weight and for the time.
pub(super) struct Picked<T> {
    pub(super) texts: Both<T>,
    fits: [Option<Fit>; 2],
}

impl<T> Default for Picked<T> {
    fn default() -> Self {
        Self { texts: [None, None], fits: [None; 2] }
    }
}

impl Picked<String> {
    /// Takes from `defaults` what is missing, or what they have under a key that fits better.
    pub(super) fn or<'p>(&'p self, defaults: &'p Self) -> Both<&'p str> {
        [WEIGHT, TIME]
            .map(|at| if self.fits[at] >= defaults.fits[at] { self } else { defaults }.texts[at].as_deref())
    }
}

/// How well a key matches the name that is asked for.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Fit {
    Synonym,
    OtherCase,
    Exact,
}

#[derive(Default)]
pub(super) struct Values {
    /// What the caller calls them.
    names: Both<String>,
    /// The caller left the weights to a format in which they are often called `value`.
    takes_value: bool,
    /// How many numbers stand between the ends and the format's own weight.
    pub(super) numbers_before_weight: usize,
    pub(super) columns: [Vec<f64>; 2],
    /// Beside the column of times, up to the last that is not exact there.
    exact_times: Vec<Option<ExactTime>>,
    /// A later number has changed how earlier ones are read.
    is_revised: bool,
    pub(super) decimals: [Decimals; 2],
    pub(super) times: Times,
}

impl Values {
    pub(super) fn new(format: Format, options: &Options) -> Self {
        let has_own_weights = options.weighted && options.weight.is_none();
        let weight = options.weight.clone().or_else(|| has_own_weights.then(|| "weight".to_owned()));
        let takes_value = has_own_weights && matches!(format, Format::Gml | Format::Json);
        let (names, times) = ([weight, options.time.clone()], Times::new(options.basic_dates));
        Self { names, takes_value, times, ..Self::default() }
    }

    #[inline]
    pub(super) fn are_wanted(&self) -> bool {
        self.names != [None, None]
    }

    pub(super) fn names(&self) -> Both<&str> {
        self.names.each_ref().map(Option::as_deref)
    }

    /// Keeps `text` as whichever of the two the attribute `key` holds.
    pub(super) fn pick<T>(&self, key: &str, text: impl Fn() -> T, picked: &mut Picked<T>) {
        for (which, name) in self.names().into_iter().enumerate() {
            let fit = match name {
                Some(name) if name == key => Some(Fit::Exact),
                Some(name) if name.eq_ignore_ascii_case(key) => Some(Fit::OtherCase),
                _ if which == WEIGHT && self.takes_value && key.eq_ignore_ascii_case("value") => {
                    Some(Fit::Synonym)
                }
                _ => continue,
            };
            if fit >= picked.fits[which] {
                (picked.texts[which], picked.fits[which]) = (Some(text()), fit);
            }
        }
    }

    /// From the fields that follow the two ends, which are columns 1 and 2: a weight, and then a time.
    pub(super) fn in_fields<'t>(&self, fields: Fields<'t>) -> Both<&'t str> {
        self.names().map(|name| {
            let column = match name?.to_ascii_lowercase().as_str() {
                "weight" | "value" | "cost" => 3 + self.numbers_before_weight,
                "time" | "timestamp" => 4 + self.numbers_before_weight,
                number => number.parse::<usize>().ok()?,
            };
            fields.clone().nth(column.checked_sub(3)?)
        })
    }

    /// From a line that ends in a Python dictionary, as NetworkX writes it.
    pub(super) fn in_dictionary<'t>(&self, line: &'t str) -> Both<&'t str> {
        let mut picked = Picked::default();
        dictionary::entries(line).into_iter().for_each(|(key, value)| self.pick(key, || value, &mut picked));
        picked.texts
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
            let plain = self.decimals[which].respell(text, edges.clone())?;
            for edge in self.decimals[which].take_thousands().into_iter().flatten() {
                self.is_revised = true;
                self.columns[which][edge] = (1000.0 * self.columns[which][edge]).round();
                self.exact_times.get_mut(edge).filter(|_| which == TIME).map(Option::take);
            }
            let value = match plain.as_ref().and_then(|plain| plain.parse::<f64>().ok()) {
                Some(number) if !number.is_finite() => {
                    return Err(Error::malformed(format!(
                        "the {} {} is not finite",
                        noun(which),
                        quoted(text)
                    )));
                }
                number if which == TIME => {
                    let (time, exact) = self.times.read(plain.as_deref().unwrap_or(text), number)?;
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

    /// Whether an integer would stand for itself, and would tell nothing new of its column.
    pub(super) fn takes_integers(&self) -> bool {
        let is_usual = |which: usize| self.names[which].is_none() || self.decimals[which].doubts_points;
        is_usual(WEIGHT) && is_usual(TIME) && (self.names[TIME].is_none() || self.times.are_numbers())
    }

    /// The weight and the time of an edge that is handed on at once, so that no later number can change them.
    #[inline]
    pub(super) fn of_latest(&self, edge: usize) -> Result<(f64, Option<Time>)> {
        if self.is_revised {
            return Err(Error::malformed(
                "this row shows that earlier numbers had thousands marks, and those were read as fractions; write them without",
            ));
        }
        let time =
            self.columns[TIME].get(edge).map(|&time| (time, self.exact_times.get(edge).copied().flatten()));
        Ok((self.columns[WEIGHT].get(edge).copied().unwrap_or(1.0), time))
    }

    /// For an edge that was added last, but stands first in the file.
    pub(super) fn move_last_to_front(&mut self) {
        self.columns.iter_mut().filter(|column| !column.is_empty()).for_each(|column| column.rotate_right(1));
        if !self.exact_times.is_empty() {
            self.exact_times.resize(self.columns[TIME].len(), None);
            self.exact_times.rotate_right(1);
        }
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

    pub(super) fn notes(&self, format: Format) -> impl Iterator<Item = String> {
        let marks =
            self.decimals.iter().filter_map(move |decimals| decimals.note(format == Format::EdgeList));
        marks.chain(self.times.notes())
    }
}

pub(super) fn noun(which: usize) -> &'static str {
    ["weight", "time"][which]
}

/// An error that another name for the weights or the times may settle.
pub(super) fn missing(which: usize, cause: String) -> Error {
    Error::new([ErrorKind::Weight, ErrorKind::Time][which], cause)
}
