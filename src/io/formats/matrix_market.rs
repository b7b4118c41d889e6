//! Matrix Market: a banner, a size line, then the entries.

use crate::io::draft::{Draft, Edge, check_count};
use crate::io::error::quoted;
use crate::io::names::Naming;
use crate::io::text::{Fields, Text, is_nonzero};
use crate::io::{Error, ErrorKind, Format, Options, Result, limits};

pub(in crate::io) fn opens(text: &mut Text) -> Result<bool> {
    Ok(banner_words(text)?.is_some())
}

/// What follows `%%MatrixMarket`, in lower case. Other comments may stand above it.
fn banner_words(text: &mut Text) -> Result<Option<String>> {
    while let Some(line) = text.content_line(&['#'])?.filter(|line| line.starts_with('%')) {
        let line = line.trim_start_matches(['%', ' ']).to_ascii_lowercase();
        if let Some(words) = line.strip_prefix("matrixmarket") {
            return Ok(Some(words.to_owned()));
        }
    }
    Ok(None)
}

pub(in crate::io) fn read(text: &mut Text, options: &Options) -> Result<Draft> {
    let missing = || Error::malformed("the banner `%%MatrixMarket matrix ...` is missing");
    let banner = Banner::parse(&banner_words(text)?.ok_or_else(missing)?)?;
    let size = text.content_line(&['%'])?.ok_or_else(|| Error::cut_off("before the size line"))?;
    let (mut fields, size_line) = (Fields::new(&size), text.last_line());
    let (rows, columns) = (fields.vertex_count()?, fields.vertex_count()?);
    limits::vertex_count(if rows == columns { rows } else { rows + columns }.into())?;
    if rows != columns && banner.symmetry != Symmetry::General {
        return Err(Error::malformed(format!(
            "a matrix of {rows} rows and {columns} columns cannot be symmetric"
        )));
    }

    let mut draft = Draft::with_values(Format::MatrixMarket, options);
    // The two ways of a skew-symmetric entry differ in weight, so with weights they are two arcs.
    let has_mirrors = draft.values.are_wanted() && banner.symmetry == Symmetry::Skew;
    if draft.values.are_wanted() && banner.values_per_entry == 2 {
        return Err(Error::malformed("a complex matrix has no one weight for each edge"));
    } else if has_mirrors && options.directed == Some(false) {
        let cause = "a skew-symmetric matrix has another weight for each way, so set the directed option";
        return Err(Error::new(ErrorKind::Direction, cause));
    } else if has_mirrors {
        draft.notes.push(
            "each entry of the skew-symmetric matrix is two arcs, the second with its weight negated"
                .to_owned(),
        );
    } else if options.directed == Some(true) && banner.symmetry != Symmetry::General {
        let note = "the matrix is stored as symmetric, so each entry leads one way only, from its row to its column; the \
                    mirror entries are dropped";
        draft.notes.push(note.to_owned());
    }
    let (declared, listed) = if banner.coordinate {
        (fields.number("a count of entries")?, read_coordinates(text, &banner, [rows, columns], &mut draft)?)
    } else {
        read_array(text, &banner, [rows, columns], &mut draft)?
    };
    fields.expect_end("the size")?;
    check_count("entries", declared, listed, size_line)?;
    if rows == columns {
        draft.naming = Naming::from_one(rows);
        draft.directed = banner.symmetry == Symmetry::General || has_mirrors;
    } else {
        draft.naming = Naming::Sides([('r', rows), ('c', columns)]);
        draft.edges.iter_mut().for_each(|(_, column)| *column += rows);
    }
    Ok(draft)
}

fn add_entry((row, column): Edge, values: Fields, banner: &Banner, draft: &mut Draft) -> Result<()> {
    draft.add(row, column)?;
    draft.describe_last_by(values.clone())?;
    if banner.symmetry == Symmetry::Skew && draft.values.are_wanted() && row != column {
        let value = values.peek().unwrap_or_default().trim_start_matches('+');
        let negated = value.strip_prefix('-').map_or_else(|| format!("-{value}"), str::to_owned);
        draft.add(column, row)?;
        draft.describe_last_by(Fields::new(&negated))?;
    }
    Ok(())
}

fn read_coordinates(
    text: &mut Text,
    banner: &Banner,
    [rows, columns]: [u32; 2],
    draft: &mut Draft,
) -> Result<u64> {
    // Some files declare values and have none, so only an entry with fewer than the first is suspect.
    let (mut values_in_first, mut listed) = (None, 0);
    while let Some((line, _)) = text.line()? {
        let mut fields = Fields::new(line);
        if fields.peek().is_none_or(|first| first.starts_with('%')) {
            continue;
        }
        add_entry((fields.vertex(rows)?, fields.vertex(columns)?), fields.clone(), banner, draft)?;
        listed += 1;
        let values = fields.take(banner.values_per_entry).count();
        if values < *values_in_first.get_or_insert(values) {
            return Err(Error::malformed("this entry lacks its value; the file may be cut off"));
        }
    }
    Ok(listed)
}

/// Gives how many entries there should be, and how many there are.
fn read_array(
    text: &mut Text,
    banner: &Banner,
    [rows, columns]: [u32; 2],
    draft: &mut Draft,
) -> Result<(u64, u64)> {
    let first_row = |column: u32| match banner.symmetry {
        Symmetry::General => 0,
        Symmetry::Mirrored => column,
        Symmetry::Skew => column + 1,
    };
    let height = u64::from(rows.saturating_sub(first_row(0)));
    let expected = match banner.symmetry {
        Symmetry::General => height * u64::from(columns),
        _ => height * (height + 1) / 2,
    };
    let (mut row, mut column, mut listed) = (first_row(0), 0, 0);
    while let Some(line) = text.content_line(&['%'])? {
        let mut fields = Fields::new(&line);
        while let Some(value) = fields.next() {
            let imaginary =
                banner.values_per_entry == 2 && is_nonzero(fields.required("an imaginary part")?)?;
            listed += 1;
            if listed > expected {
                continue;
            }
            if is_nonzero(value)? || imaginary {
                add_entry((row, column), Fields::new(value), banner, draft)?;
            }
            row += 1;
            if row == rows {
                column += 1;
                row = first_row(column);
            }
        }
    }
    Ok((expected, listed))
}

#[derive(PartialEq)]
enum Symmetry {
    General,
    Mirrored,
    Skew,
}

struct Banner {
    coordinate: bool,
    values_per_entry: usize,
    symmetry: Symmetry,
}

impl Banner {
    fn parse(words: &str) -> Result<Self> {
        let unknown = |word, what| Error::malformed(format!("the banner has {} as its {what}", quoted(word)));
        let mut words = Fields::new(words);
        match words.required("the word `matrix`")? {
            "matrix" => {}
            other => return Err(unknown(other, "object, which must be matrix")),
        }
        let coordinate = match words.required("the layout")? {
            "coordinate" => true,
            "array" => false,
            other => return Err(unknown(other, "layout, which must be coordinate or array")),
        };
        let values_per_entry = match words.required("the field")? {
            "pattern" if coordinate => 0,
            "real" | "double" | "integer" | "unsigned-integer" => 1,
            "complex" => 2,
            other => return Err(unknown(other, "field, which this layout does not have")),
        };
        let symmetry = match words.required("the symmetry")? {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Mirrored,
            "skew-symmetric" => Symmetry::Skew,
            other => return Err(unknown(other, "symmetry, which is not a known one")),
        };
        Ok(Self { coordinate, values_per_entry, symmetry })
    }
}
