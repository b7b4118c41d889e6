//! GraphML: XML with `node` and `edge` elements.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::declared::Declared;
use crate::io::draft::Draft;
use crate::io::error::quoted;
use crate::io::text::Text;
use crate::io::{Error, ErrorKind, Format, Options, Result, limits};

/// Any XML passes, so that another dialect is refused by name and not read as an edge list.
pub(in crate::io) fn opens(text: &mut Text) -> Result<bool> {
    text.skip_while(|byte| byte.is_ascii_whitespace())?;
    for opening in ["<?xml", "<!", "<graphml", "<gexf", "<html"] {
        if text.eat(opening)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Reads up to the end of the next outermost `graph`. `in_root` says that an earlier call has done the same.
pub(in crate::io) fn read(text: &mut Text, options: &Options, in_root: bool) -> Result<Option<Draft>> {
    let mut reader = Reader::from_reader(text);
    let config = reader.config_mut();
    config.expand_empty_elements = true;
    // The root may have been opened by an earlier reader.
    config.allow_unmatched_ends = true;

    let mut document = Document {
        open: Vec::from_iter(in_root.then_some(Element::Root)),
        draft: Draft::new(Format::GraphMl),
        nodes: Declared::default(),
        direction_chosen: options.directed.is_some(),
    };
    let (mut buffer, mut root_closed) = (Vec::new(), false);
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(xml_error)? {
            Event::Start(tag) => document.start(&tag, reader.get_ref().last_line())?,
            Event::End(tag) => match (document.open.pop(), document.open.len()) {
                (Some(Element::Graph { .. }), 1) => {
                    document.draft.naming = document.nodes.finish()?;
                    return Ok(Some(document.draft));
                }
                (Some(Element::Root), _) if tag.local_name().into_inner() == "graphml" => root_closed = true,
                (Some(Element::Root) | None, _) => {
                    return Err(Error::malformed(format!("the end tag {} closes nothing", quoted(&tag))));
                }
                _ => {}
            },
            Event::Eof if root_closed && document.open.is_empty() => return Ok(None),
            Event::Eof => return Err(Error::cut_off("before `</graphml>`")),
            _ => {}
        }
    }
}

#[derive(Clone, Copy)]
enum Element {
    Root,
    Graph {
        directed: Option<bool>,
    },
    NodeOrEdge,
    /// Data, keys and ports. Nothing inside them is part of the graph.
    Other,
}

struct Document {
    open: Vec<Element>,
    draft: Draft,
    nodes: Declared,
    direction_chosen: bool,
}

impl Document {
    fn start(&mut self, tag: &BytesStart, line: u64) -> Result<()> {
        let element = match (self.open.last().copied(), tag.local_name().into_inner()) {
            (None, "graphml") => Element::Root,
            (None, other) => {
                return Err(Error::malformed(format!(
                    "the XML is not GraphML: its root is {}",
                    quoted(other)
                )));
            }
            (Some(Element::Other), _) => Element::Other,
            (Some(parent), "graph") => {
                let directed = choice(tag, "edgedefault", &["directed"], &["undirected"])?;
                match parent {
                    Element::Root => self.draft.directed = directed == Some(true),
                    Element::Graph { .. } => {
                        return Err(Error::malformed("a graph lies directly in another"));
                    }
                    _ => {}
                }
                Element::Graph { directed }
            }
            (Some(Element::Graph { .. }), "node") => {
                self.nodes.declare(&required(tag, "id")?, line)?;
                Element::NodeOrEdge
            }
            (Some(Element::Graph { directed }), "edge") => {
                self.add_edge(tag, directed, line)?;
                Element::NodeOrEdge
            }
            (_, "node" | "edge") => {
                return Err(Error::malformed("a node or an edge must lie directly in a graph"));
            }
            (_, "hyperedge") => return Err(Error::malformed("a hyperedge is no edge of a graph")),
            (_, "locator") => return Err(Error::malformed("a locator points to content outside the file")),
            _ => Element::Other,
        };
        self.open.push(element);
        limits::check_nesting(self.open.len())
    }

    fn add_edge(&mut self, tag: &BytesStart, default: Option<bool>, line: u64) -> Result<()> {
        match choice(tag, "directed", &["true", "1"], &["false", "0"])?.or(default) {
            Some(directed) => self.draft.mark(directed, line),
            None if self.direction_chosen => {}
            None => {
                let cause =
                    "this edge has no direction, and its graph has no `edgedefault`; choose a direction";
                return Err(Error::new(ErrorKind::Direction, cause));
            }
        }
        let source = self.nodes.mention(&required(tag, "source")?, line)?;
        self.draft.add(source, self.nodes.mention(&required(tag, "target")?, line)?)
    }
}

fn attribute<'t>(tag: &'t BytesStart, name: &str) -> Result<Option<Cow<'t, str>>> {
    let found = tag.try_get_attribute(name).map_err(|error| xml_error(error.into()))?;
    found.map(|attribute| attribute.normalized_value(XmlVersion::Implicit1_0).map_err(xml_error)).transpose()
}

fn required<'t>(tag: &'t BytesStart, name: &str) -> Result<Cow<'t, str>> {
    attribute(tag, name)?.ok_or_else(|| Error::malformed(format!("this element has no `{name}`")))
}

fn choice(tag: &BytesStart, name: &str, yes: &[&str], no: &[&str]) -> Result<Option<bool>> {
    let Some(value) = attribute(tag, name)? else { return Ok(None) };
    let among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(value.trim()));
    if !among(yes) && !among(no) {
        return Err(Error::malformed(format!(
            "`{name}` must be {} or {}, not {}",
            yes[0],
            no[0],
            quoted(&value)
        )));
    }
    Ok(Some(among(yes)))
}

fn xml_error(error: quick_xml::Error) -> Error {
    if let quick_xml::Error::Io(error) = &error
        && let Some(ours) = error.get_ref().and_then(|inner| inner.downcast_ref::<Error>())
    {
        return ours.clone();
    }
    let cause: String =
        error.to_string().chars().filter(|character| !character.is_control()).take(200).collect();
    Error::malformed(format!("the XML is damaged or cut off: {cause}"))
}
