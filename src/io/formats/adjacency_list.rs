//! Adjacency lists: a vertex and then its neighbours on each line. Also NetworkX's form with a line for each
//! neighbour.

use crate::io::draft::{Draft, READ_AS_UNDIRECTED, check_count};
use crate::io::error::quoted;
use crate::io::names::Naming;
use crate::io::text::{Fields, Text, parse_count};
use crate::io::words::Words;
use crate::io::{Error, ErrorKind, Format, Options, Result};

/// NetworkX writes three comments above its lists, with the time in the second, and none above an edge list.
pub(in crate::io) fn opens(text: &mut Text) -> Result<bool> {
    for start in ["#", "# GMT ", "#"] {
        if !text.line_start(&[])?.is_some_and(|line| line.starts_with(start)) {
            return Ok(false);
        }
    }
    Ok(true)
}

pub(in crate::io) fn read(text: &mut Text, options: &Options) -> Result<Draft> {
    let (mut draft, mut words) = (Draft::with_values(Format::AdjacencyList, options), Words::default());
    if text.peek(has_line_for_each_neighbour)? {
        read_blocks(text, &mut draft, &mut words)?;
    } else {
        let is_whole = options.format.is_none() && text.peek(opens)?;
        read_lines(text, &mut draft, &mut words, is_whole)?;
    }
    if words.len() == 0 {
        return Err(Error::empty());
    }
    if options.directed.is_none() {
        draft.notes.push(format!("adjacency lists tell no direction, and are {READ_AS_UNDIRECTED}"));
    }
    draft.naming = Naming::Words(Box::new(words));
    Ok(draft)
}

/// If the file `is_whole`, as NetworkX writes it, each vertex opens exactly one line.
fn read_lines(text: &mut Text, draft: &mut Draft, words: &mut Words, is_whole: bool) -> Result<()> {
    let (mut heads, mut most_neighbours) = (Vec::new(), 0);
    while let Some(line) = text.content_line(&['#'])? {
        let line = line.split(" #").next().unwrap_or_default();
        let (head, rest) = line.split_once(": ").unwrap_or((line.strip_suffix(':').unwrap_or(line), ""));
        let mut names = split(head).chain(split(rest)).map(|name| {
            if name.contains(['(', '[', '{']) != name.contains([')', ']', '}']) || name.starts_with('"') {
                let cause =
                    format!("{} is a piece of a name; lists have no brackets or quotes", quoted(name));
                return Err(Error::malformed(cause));
            }
            words.intern(name)
        });
        if let Some(from) = names.next().transpose()? {
            let before = draft.edges.len();
            names.try_for_each(|to| draft.add(from, to?))?;
            most_neighbours = most_neighbours.max(draft.edges.len() - before);
            heads.push(from);
        }
    }
    let mut lines = vec![0_usize; words.len()];
    heads.into_iter().for_each(|head| lines[head as usize] += 1);
    // Early versions of NetworkX put the same comments above plain pairs.
    match words.iter().zip(lines).find(|&(_, lines)| is_whole && most_neighbours > 1 && lines != 1) {
        Some((name, lines)) => {
            let cause = format!(
                "{} opens {lines} lines and not one, so names may hold blanks or the file may be cut off; write \
                 the lists with tabs between the names, or name their format to read them as they are",
                quoted(name)
            );
            Err(Error::new(ErrorKind::Format, cause).on_no_line())
        }
        None => Ok(()),
    }
}

/// At tabs, or else commas, or else blanks.
fn split(list: &str) -> impl Iterator<Item = &str> {
    let separator = ['\t', ','].into_iter().find(|&mark| list.contains(mark)).unwrap_or(' ');
    list.split(separator).map(str::trim).filter(|name| !name.is_empty())
}

/// The first vertex that counts any neighbours has one below it, with a dictionary of attributes.
fn has_line_for_each_neighbour(text: &mut Text) -> Result<bool> {
    while let Some(line) = text.content_line(&['#'])? {
        if !Fields::new(&line).skip(1).eq(["0"]) {
            return Ok(text.content_line(&['#'])?.is_some_and(|below| below.ends_with('}')));
        }
    }
    Ok(false)
}

fn read_blocks(text: &mut Text, draft: &mut Draft, words: &mut Words) -> Result<()> {
    while let Some(head) = text.content_line(&['#'])? {
        let (name, count) = head.rsplit_once([' ', '\t', ',']).unwrap_or((&head, ""));
        let (count, line) = (parse_count(count, "a count of neighbours")?, text.last_line());
        let from = words.intern(name.trim())?;
        for listed in 0..count {
            let below = text.content_line(&['#'])?.unwrap_or_default();
            let Some((name, _)) = below.split_once('{') else {
                return check_count("neighbours", count, listed, line);
            };
            draft.add(from, words.intern(name.trim_end_matches([' ', '\t', ',']))?)?;
            draft.describe_last(draft.values.in_dictionary(&below))?;
        }
    }
    Ok(())
}
