//! Cytoscape's SIF: adjacency lists with a relation between each vertex and its neighbours.

use std::path::Path;

use crate::io::draft::{Draft, READ_AS_UNDIRECTED};
use crate::io::error::quoted;
use crate::io::format::split_name;
use crate::io::names::Naming;
use crate::io::text::Text;
use crate::io::words::Words;
use crate::io::{Error, ErrorKind, Format, Options, Result};

/// Nothing but the name tells SIF from other lists.
pub(in crate::io) fn is_named(path: Option<&Path>) -> bool {
    path.and_then(split_name).is_some_and(|(_, extension)| extension == "sif")
}

pub(in crate::io) fn read(text: &mut Text, options: &Options) -> Result<Draft> {
    let (mut draft, mut words) = (Draft::new(Format::AdjacencyList), Words::default());
    // In a file that has a tab anywhere, blanks are part of the names.
    let separator = if text.peek(has_tab)? { '\t' } else { ' ' };
    while let Some(line) = text.content_line(&['#'])? {
        let fields = Vec::from_iter(line.split(separator).map(str::trim).filter(|field| !field.is_empty()));
        if let [_, relation] = fields[..] {
            let cause =
                format!("the file is named as SIF, but no target follows the relation {}", quoted(relation));
            return Err(Error::new(ErrorKind::Format, cause));
        }
        let from = words.intern(fields[0])?;
        fields.iter().skip(2).try_for_each(|to| draft.add(from, words.intern(to)?))?;
    }
    if options.directed.is_none() {
        draft.notes.push(format!("SIF tells no direction, and is {READ_AS_UNDIRECTED}"));
    }
    draft.naming = Naming::Words(Box::new(words));
    Ok(draft)
}

fn has_tab(text: &mut Text) -> Result<bool> {
    while let Some(line) = text.content_line(&['#'])? {
        if line.contains('\t') {
            return Ok(true);
        }
    }
    Ok(false)
}
