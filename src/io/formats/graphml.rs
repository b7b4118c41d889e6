//! GraphML: XML with `node` and `edge` elements.

use std::borrow::Cow;
use std::collections::HashMap;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{NamespaceResolver, ResolveResult};
use quick_xml::{Reader, XmlVersion};

use super::declared::Declared;
use crate::io::draft::Draft;
use crate::io::error::quoted;
use crate::io::labels::LabelKey;
use crate::io::text::Text;
use crate::io::values::Picked;
use crate::io::{Error, ErrorKind, Format, Options, Result, limits};
use crate::vertex::Vertex;

const NAMESPACE: &str = "http://graphml.graphdrawing.org/xmlns";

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

/// What the root element declares, which holds for every graph in it.
#[derive(Default)]
pub(in crate::io) struct Root {
    namespaces: NamespaceResolver,
    namespace: Option<String>,
    /// By the `id` of their `key`.
    label_keys: HashMap<String, LabelKey>,
    /// Likewise the names of the data that edges can have.
    edge_keys: HashMap<String, String>,
    defaults: Picked<String>,
}

/// Reads up to the end of the next outermost `graph`. `root` is what the calls before this one have left.
pub(in crate::io) fn read(text: &mut Text, options: &Options, root: &mut Root) -> Result<Option<Draft>> {
    let mut reader = Reader::from_reader(text);
    let config = reader.config_mut();
    config.expand_empty_elements = true;
    // The root may have been opened by an earlier reader.
    config.allow_unmatched_ends = true;

    let mut document = Document {
        open: Vec::from_iter((root.namespaces.level() > 0).then_some(Element::Root)),
        root,
        label: String::new(),
        data_name: String::new(),
        open_edges: Vec::new(),
        draft: Draft::with_values(Format::GraphMl, options),
        nodes: Declared::default(),
        direction_chosen: options.directed.is_some(),
    };
    let (mut buffer, mut root_closed) = (Vec::new(), false);
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(xml_error)? {
            Event::Start(tag) => document.start(&tag, reader.get_ref().last_line())?,
            Event::End(tag) => match (document.end()?, document.open.len()) {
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
            Event::Text(text) => document.text(&text),
            Event::CData(text) => document.text(&text),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &*name);
                document.text(&unescape(&reference).unwrap_or(Cow::Borrowed(&reference)));
            }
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
    Node(Vertex),
    Edge,
    /// The declaration of data that edges can have.
    EdgeKey,
    /// The data of an edge, or its default, while weights or times are wanted.
    Value,
    Label(Vertex, LabelKey),
    /// Other data of a node, or something in it. yEd has its labels there.
    NodeData(Vertex),
    /// yEd's looks for a group, open and closed, each with a label. So many come before the one in use.
    Realizers(Vertex, usize),
    /// Keys, ports and foreign elements. Nothing inside them is part of the graph.
    Other,
}

struct Document<'r> {
    open: Vec<Element>,
    root: &'r mut Root,
    /// The text so far of the open `Element::Label` or `Element::Value`.
    label: String,
    /// What the open `Element::EdgeKey` or `Element::Value` is called.
    data_name: String,
    /// An edge may hold a graph. For each that is open: its number, its line, and its values so far.
    open_edges: Vec<(usize, u64, Picked<String>)>,
    draft: Draft,
    nodes: Declared,
    direction_chosen: bool,
}

impl Document<'_> {
    fn start(&mut self, tag: &BytesStart, line: u64) -> Result<()> {
        self.root.namespaces.push(tag).map_err(|error| xml_error(error.into()))?;
        let namespace = match self.root.namespaces.resolve_element(tag.name()).0 {
            ResolveResult::Bound(namespace) => Some(namespace.into_inner()),
            _ => None,
        };
        let is_foreign = namespace
            .is_some_and(|own| self.root.namespace.as_deref() != Some(own) && !own.starts_with(NAMESPACE));
        let element = match (self.open.last().copied(), tag.local_name().into_inner()) {
            (None, "graphml") => {
                self.root.namespace = namespace.map(str::to_owned);
                Element::Root
            }
            (None, "gexf") => return Err(Error::malformed("the XML is GEXF, not GraphML, and is not read")),
            (None, other) => {
                return Err(Error::malformed(format!(
                    "the XML is not GraphML: its root is {}",
                    quoted(other)
                )));
            }
            (Some(Element::NodeData(vertex)), "NodeLabel") => Element::Label(vertex, LabelKey::Drawn),
            (Some(Element::NodeData(vertex)), "Realizers") => Element::Realizers(
                vertex,
                attribute(tag, "active")?.and_then(|at| at.parse().ok()).unwrap_or(0),
            ),
            (Some(Element::Realizers(vertex, before)), _) => {
                self.open.pop();
                self.open.push(
                    before.checked_sub(1).map_or(Element::Other, |left| Element::Realizers(vertex, left)),
                );
                if before == 0 { Element::NodeData(vertex) } else { Element::Other }
            }
            (Some(data @ Element::NodeData(_)), _) => data,
            (Some(Element::Other | Element::Label(..) | Element::Value), _) => Element::Other,
            _ if is_foreign => Element::Other,
            (Some(Element::EdgeKey), "default") => Element::Value,
            (Some(Element::EdgeKey), _) => Element::Other,
            (Some(Element::Edge), "data") if self.draft.values.are_wanted() => {
                let id = attribute(tag, "key")?.unwrap_or_default();
                self.data_name = self.root.edge_keys.get(&*id).cloned().unwrap_or_else(|| id.into_owned());
                Element::Value
            }
            (Some(Element::Root), "key") => {
                let key = attribute(tag, "attr.name")?.and_then(|name| LabelKey::of(&name));
                self.root.label_keys.extend(attribute(tag, "id")?.map(Cow::into_owned).zip(key));
                self.declare_edge_key(tag)?
            }
            (Some(Element::Node(vertex)), "data") => {
                let id = attribute(tag, "key")?.unwrap_or_default();
                let key = self.root.label_keys.get(&*id).copied().or_else(|| LabelKey::of(&id));
                key.map_or(Element::NodeData(vertex), |key| Element::Label(vertex, key))
            }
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
                Element::Node(self.nodes.declare(&required(tag, "id")?, line)?)
            }
            (Some(Element::Graph { directed }), "edge") => {
                self.add_edge(tag, directed, line)?;
                self.open_edges.push((self.draft.edges.len() - 1, line, Picked::default()));
                Element::Edge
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

    fn text(&mut self, text: &str) {
        if let Some(Element::Label(..) | Element::Value) = self.open.last() {
            self.label.push_str(text);
        }
    }

    /// Gives the element that it closes.
    fn end(&mut self) -> Result<Option<Element>> {
        self.root.namespaces.pop();
        match self.open.last() {
            Some(&Element::Label(vertex, key)) => {
                self.draft.labels.add(vertex, key, &std::mem::take(&mut self.label))?
            }
            Some(Element::Value) => {
                let texts = self.open_edges.last_mut().map_or(&mut self.root.defaults, |(.., texts)| texts);
                self.draft.values.pick(&self.data_name, || self.label.clone(), texts);
                self.label.clear();
            }
            Some(Element::Edge) => {
                let (edge, line, own) = self.open_edges.pop().unwrap_or_default();
                let texts = own.or(&self.root.defaults);
                self.draft.values.set(edge..edge + 1, texts).map_err(|error| error.at(line))?;
            }
            _ => {}
        }
        Ok(self.open.pop())
    }

    fn declare_edge_key(&mut self, tag: &BytesStart) -> Result<Element> {
        if !self.draft.values.are_wanted()
            || attribute(tag, "for")?.is_some_and(|kind| kind != "edge" && kind != "all")
        {
            return Ok(Element::Other);
        }
        let id = attribute(tag, "id")?.unwrap_or_default();
        self.data_name = attribute(tag, "attr.name")?.unwrap_or_else(|| id.clone()).into_owned();
        self.root.edge_keys.insert(id.into_owned(), self.data_name.clone());
        Ok(Element::EdgeKey)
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
    let cause = String::from_iter(error.to_string().chars().take(200));
    Error::malformed(format!("the XML is damaged or cut off: {cause}"))
}
