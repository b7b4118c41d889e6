//! alist: a parity-check matrix, listed by columns and then again by rows.

use crate::io::draft::Draft;
use crate::io::names::Naming;
use crate::io::text::{Fields, Text, parse_count};
use crate::io::{Error, Format, Result, limits};

pub(in crate::io) fn fits(text: &mut Text) -> Result<bool> {
    Ok(!read(text)?.edges.is_empty())
}

pub(in crate::io) fn read(text: &mut Text) -> Result<Draft> {
    let line = text.content_line(&['#'])?.ok_or_else(|| Error::cut_off("before the size line"))?;
    let mut size = Fields::new(&line);
    let (columns, rows) = (size.vertex_count()?, size.vertex_count()?);
    limits::vertex_count(u64::from(columns + rows))?;
    // Over a larger field than GF(2), every position is followed by its value.
    let has_values = size.optional_number("the size of the field")?.is_some();
    size.expect_end("the size")?;

    let mut numbers = Numbers { text, token: String::new(), has_values };
    let (most_in_column, most_in_row) = (numbers.required("a weight")?, numbers.required("a weight")?);
    let column_weights = numbers.weights(columns, most_in_column.min(rows.into()))?;
    let row_weights = numbers.weights(rows, most_in_row.min(columns.into()))?;
    let [by_column, by_row] = [&column_weights, &row_weights].map(|weights| weights.iter().sum::<u64>());
    if by_column != by_row {
        return Err(Error::malformed(format!(
            "the column weights add up to {by_column}, the row weights to {by_row}"
        )));
    }

    let mut draft = Draft::new(Format::Alist);
    draft.naming = Naming::Sides([('v', columns), ('c', rows)]);
    for (column, &weight) in (0..).zip(&column_weights) {
        for _ in 0..weight {
            draft.add(column, columns + numbers.position(rows)?)?;
        }
    }
    draft.edges.sort_unstable();
    let mut confirmed = vec![false; draft.edges.len()];
    for (row, &weight) in (0..).zip(&row_weights) {
        for _ in 0..weight {
            let column = numbers.position(columns)?;
            let place = draft.edges.binary_search(&(column, columns + row));
            if !place.is_ok_and(|at| !std::mem::replace(&mut confirmed[at], true)) {
                let (row, column) = (row + 1, column + 1);
                return Err(Error::malformed(format!(
                    "row {row} lists column {column} twice, or is not in its list"
                )));
            }
        }
    }
    while let Some(number) = numbers.next("padding")? {
        if number != 0 {
            return Err(Error::malformed("the lists hold more entries than the weights declare"));
        }
    }
    Ok(draft)
}

/// The numbers after the size line. Line breaks mean nothing among them.
struct Numbers<'t, 'r> {
    text: &'t mut Text<'r>,
    token: String,
    has_values: bool,
}

impl Numbers<'_, '_> {
    fn next(&mut self, what: &str) -> Result<Option<u64>> {
        self.text.skip_space()?;
        self.token.clear();
        self.text.take_while(|byte| !byte.is_ascii_whitespace(), &mut self.token)?;
        (!self.token.is_empty()).then(|| parse_count(&self.token, what)).transpose()
    }

    fn required(&mut self, what: &str) -> Result<u64> {
        self.next(what)?.ok_or_else(|| Error::cut_off(format!("where {what} should be")))
    }

    fn weights(&mut self, count: u32, most: u64) -> Result<Vec<u64>> {
        let weight = |_| match self.required("a weight")? {
            weight if weight <= most => Ok(weight),
            weight => Err(Error::malformed(format!("weight {weight} exceeds the largest possible, {most}"))),
        };
        (0..count).map(weight).collect()
    }

    /// The next entry of a list, from 0, after any padding.
    fn position(&mut self, count: u32) -> Result<u32> {
        loop {
            match self.required("an entry of a list")? {
                0 => {}
                position if position > count.into() => {
                    return Err(Error::malformed(format!(
                        "entry {position} is out of the range 1 to {count}"
                    )));
                }
                position => {
                    if self.has_values {
                        self.required("the value of an entry")?;
                    }
                    return Ok(position as u32 - 1);
                }
            }
        }
    }
}
