//! Edge lists, CSV and TSV: one edge a row. `docs/formats.md` states the rules.

mod columns;
mod counts;
mod direction;
mod doubts;
mod header;
mod ids;
mod konect;
mod layout;
mod numbers;
mod plain_rows;
mod preamble;
mod row;
mod rows;
mod separator;
mod shapes;
mod spread;
mod stream;

use rows::Rows;
pub use stream::{EdgeStream, StreamedEdge};

use crate::io::draft::{Draft, check_count};
use crate::io::names::Naming;
use crate::io::text::Text;
use crate::io::{Error, ErrorKind, Format, Options, Result};

pub(in crate::io) fn read(text: &mut Text, options: &Options) -> Result<Draft> {
    if text.peek(konect::find_kind)?.is_some() {
        return konect::read(text, options);
    }
    let mut draft = Draft::with_values(Format::EdgeList, options);
    let mut rows = Rows::infer(text, options, &mut draft)?;
    let is_plain = rows.have_only_ends(&draft);
    loop {
        if is_plain && !draft.edges.is_empty() && !matches!(draft.naming, Naming::Words(_)) {
            numbers::read(text, rows.layout.separator, options.threads, &mut draft)?;
        }
        if !rows.read_line(text, options, &mut draft, ids::add_edge)? {
            break;
        }
    }

    let Rows { layout, preamble, .. } = rows;
    if draft.edges.is_empty() && preamble.counts.is_none() {
        let below_header = Error::new(ErrorKind::Empty, "no edge follows the header");
        return Err(if layout.has_header() { below_header } else { Error::empty() });
    }
    if layout.has_header() {
        doubts::settle_header(&layout, &mut draft, options)?;
    } else if let Some(counts) = &layout.counts {
        counts.settle(&mut draft, options)?;
    } else if options.header.is_none() {
        counts::check_first_edge(layout.top(), &mut draft)?;
    }
    if let Naming::Words(words) = &draft.naming {
        options.format.map_or_else(|| doubts::check_names(words, preamble.tight_comment), |_| Ok(()))?;
    } else {
        draft.naming = ids::rank(&mut draft.edges, options.threads);
    }
    draft.notes.extend(doubts::unknown_header(&layout, &draft).filter(|_| options.header.is_none()));
    if let Some((_, line)) = preamble.tight_comment.filter(|&(_, line)| line > layout.top().line) {
        draft.notes.push(format!("line {line} is skipped as a comment; a name that starts so needs quotes"));
    }
    if let Some([vertices, edges, line]) = preamble.counts {
        draft.check_edge_count(edges, line)?;
        // The count includes vertices without edges, which have no id in the file.
        check_count("vertices", vertices, vertices.max(draft.naming.len() as u64), line)?;
    }
    Ok(draft)
}
