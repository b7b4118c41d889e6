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
mod preamble;
mod row;
mod separator;
mod shapes;
mod spread;

use direction::DirectionColumn;
use layout::Layout;
use preamble::Preamble;
use row::{Row, Splitter};

use crate::io::draft::{Draft, check_count};
use crate::io::names::Naming;
use crate::io::text::Text;
use crate::io::{Error, ErrorKind, Format, Options, Result};

pub(in crate::io) fn read(text: &mut Text, options: &Options) -> Result<Draft> {
    if text.peek(konect::find_kind)?.is_some() {
        return konect::read(text, options);
    }
    let mut draft = Draft::with_values(Format::EdgeList, options);
    let mut preamble = Preamble::read(text, &mut draft)?;
    let mut layout = Layout::infer(text, options, &preamble)?;
    layout.find_columns(options, &mut draft)?;
    if options.columns.is_none() {
        shapes::check(&layout, options, &mut draft.notes)?;
        layout.ends = columns::choose(&layout, &mut draft.notes)?;
    }

    // Spreadsheets separate with `;` where the decimal mark is a comma.
    draft.values.decimals[0].doubts_points = layout.separator == b';';
    let (sound_len, direction) = (doubts::sound_len(&layout), DirectionColumn::find(&layout, options));
    let is_plain = layout.ends == [0, 1] && direction.is_none() && !draft.values.are_wanted();
    let (mut splitter, mut copy, mut row) = (Splitter::new(layout.separator), String::new(), Row::default());
    loop {
        if is_plain && !draft.edges.is_empty() && !matches!(draft.naming, Naming::Words(_)) {
            numbers::read(text, layout.separator, options.threads, &mut draft)?;
        }
        let Some((line, number)) = text.line()? else { break };
        if row::is_filler(line) {
            preamble.note_filler(line, number)?;
            continue;
        }
        line.clone_into(&mut copy);
        splitter.split(&mut copy, text, &mut row)?;
        if layout.splits_times() && row.len() > layout.top().len() {
            row.join_times();
        }
        let is_vertex = |draft: &Draft| draft.naming.vertex(row.field(0)).is_some();
        if counts::is_end_mark(&row) && !draft.edges.is_empty() && !is_vertex(&draft) && text.peek(is_over)? {
            draft.notes.push(format!("line {number} marks the end, and is no edge"));
        } else if !layout.is_heading(&row, draft.edges.is_empty()) {
            doubts::check_row(&row, &layout, sound_len, options).map_err(|error| error.at(number))?;
            let directed = direction.map_or(Ok(None), |column| column.read(&row))?;
            directed.inspect(|&directed| draft.mark(directed, number));
            let [from, to] = row.pair(layout.ends).map(|id| ids::without_exponent(id, options));
            ids::add_edge([&from?, &to?], &mut draft)?;
            if draft.values.are_wanted() {
                layout.describe(&row, &copy, &mut draft).map_err(|error| error.at(number))?;
            }
        }
    }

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

fn is_over(text: &mut Text) -> Result<bool> {
    while let Some((line, _)) = text.line()? {
        if !row::is_filler(line.trim_matches([',', ';'])) {
            return Ok(false);
        }
    }
    Ok(true)
}
