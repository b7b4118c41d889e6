//! JSON: NetworkX's node-link and adjacency forms, an array or lines of edges, and an object of lists.

mod ids;
mod value;

use std::io::Read;

use ids::Ids;
use value::Value;

use crate::io::draft::{Draft, READ_AS_UNDIRECTED, is_symmetric};
use crate::io::error::quoted;
use crate::io::labels::LabelKey;
use crate::io::names::Naming;
use crate::io::text::Text;
use crate::io::values::Picked;
use crate::io::{Error, ErrorKind, Format, Options, Result};
use crate::vertex::Vertex;

/// An edge list may have names such as `[1]` or `{a}`, so a bracket alone is not enough.
pub(in crate::io) fn opens(text: &mut Text) -> Result<bool> {
    let mut marks = [None; 2];
    for mark in &mut marks {
        text.skip_while(|byte| byte.is_ascii_whitespace())?;
        *mark = text.next_byte()?;
        if !text.eat("{")? && !text.eat("[")? {
            break;
        }
    }
    Ok(matches!(marks, [Some(b'{'), Some(b'"' | b'}')] | [Some(b'['), Some(b'{' | b'[' | b']')]))
}

pub(in crate::io) fn read(text: &mut Text, options: &Options) -> Result<Draft> {
    let mut file = String::new();
    text.read_to_string(&mut file).map_err(Error::from_io)?;
    let values = Value::parse(&file)?;
    let root = values[0];
    let mut reader =
        Reader { draft: Draft::with_values(Format::Json, options), ids: Ids::default(), has_nodes: false };
    let [directed, nodes, edges, adjacency] =
        root.members([&["directed"], &["nodes"], &["edges", "links"], &["adjacency"]])?;
    // Modules may be called `nodes` and `edges` too, but then they list names.
    let is_part = |part: &Value| part.is_array() && !part.lists_names();
    let mut tells_direction = directed.is_some();
    match (nodes, edges.filter(is_part), adjacency.filter(is_part)) {
        _ if values.len() > 1 || is_one_edge(root)? => {
            values.iter().try_for_each(|&edge| reader.add_edge(edge))?
        }
        _ if root.is_array() => root.for_each(&mut |_, edge| match edge.is_object() {
            true => reader.add_edge(edge),
            false => Err(edge.unexpected("an object with `source` and `target`")),
        })?,
        (Some(nodes), None, Some(lists)) => {
            reader.add_nodes(nodes)?;
            reader.add_adjacency(lists)?;
        }
        (nodes, Some(edges), None) if nodes.is_some() || !edges.is_empty() => {
            nodes.map(|nodes| reader.add_nodes(nodes)).transpose()?;
            edges.for_each(&mut |_, edge| reader.add_edge(edge))?;
        }
        _ => {
            reader.add_lists(root, options)?;
            tells_direction = true;
        }
    }

    let Reader { mut draft, ids, has_nodes } = reader;
    let words = ids.finish()?;
    if let Some(directed) = directed.filter(|_| !draft.directed) {
        draft.directed = directed.truth().ok_or_else(|| directed.unexpected("true or false"))?;
    }
    draft.lists_both_ways =
        adjacency.is_some() && !draft.directed && is_symmetric(draft.edges.iter().copied());
    if words.len() == 0 && !has_nodes {
        return Err(Error::empty());
    } else if !tells_direction && options.directed.is_none() {
        draft.notes.push(format!("the JSON has no `directed`, and is {READ_AS_UNDIRECTED}"));
    }
    draft.naming = Naming::Words(Box::new(words));
    Ok(draft)
}

/// JSON Lines of one line. An object of lists may have such keys too.
fn is_one_edge(root: Value) -> Result<bool> {
    let [source, from] = root.members([&["source"], &["from"]])?;
    let [nodes, edges] = root.members([&["nodes"], &["edges", "links"]])?;
    Ok(source.or(from).is_some_and(|end| end.scalar().is_some()) && nodes.or(edges).is_none())
}

struct Reader {
    draft: Draft,
    ids: Ids,
    /// The vertices are declared, and an edge must end at one of them.
    has_nodes: bool,
}

impl Reader {
    fn add_nodes(&mut self, nodes: Value) -> Result<()> {
        self.has_nodes = true;
        if !nodes.is_array() {
            return Err(nodes.unexpected("an array of nodes"));
        }
        nodes.for_each(&mut |_, node| {
            let place = self.ids.words.len();
            let [own, name, label, data] = if node.is_object() {
                node.members([&["id"], &["name"], &["label"], &["data"]])?
            } else {
                [Some(node), None, None, None]
            };
            // rustworkx keeps a node's attributes in `data`.
            let inner =
                data.filter(|data| data.is_object()).map(|data| data.members([&["name"], &["label"]]));
            let [inner_name, inner_label] = inner.transpose()?.unwrap_or_default();
            let (name, label) = (name.or(inner_name), label.or(inner_label));
            // D3 refers to nodes without an id by their place.
            let id = own.map_or_else(|| Ok(place.to_string()), Value::name)?;
            let vertex = self.ids.add(own.unwrap_or(node), &id)?;
            if self.ids.words.len() == place {
                return Err(
                    Error::malformed(format!("two nodes have the id {}", quoted(&id))).at(node.line())
                );
            }
            for (key, text) in [(LabelKey::Name, name), (LabelKey::Label, label)] {
                self.draft.labels.add(vertex, key, &text.and_then(Value::scalar).unwrap_or_default())?;
            }
            Ok(())
        })
    }

    /// An object with the two ends, or an array that starts with them.
    fn add_edge(&mut self, edge: Value) -> Result<()> {
        let mut ends = edge.members([&["source"], &["target"], &["from"], &["to"]])?;
        if edge.is_array() {
            let mut free = ends.iter_mut();
            edge.for_each(&mut |_, item| {
                free.next().into_iter().for_each(|end| *end = Some(item));
                Ok(())
            })?;
        }
        let ([Some(from), Some(to), ..] | [.., Some(from), Some(to)]) = ends else {
            return Err(edge.unexpected("an edge with `source` and `target`"));
        };
        let from = self.vertex(from)?;
        self.vertex(to).and_then(|to| self.draft.add(from, to))?;
        self.describe_last(edge)
    }

    /// From the members of `edge`, or its items by their numbers. Failing that, from its `data` or an object among the items.
    fn describe_last(&mut self, edge: Value) -> Result<()> {
        let (values, mut place) = (&self.draft.values, 0);
        if !values.are_wanted() {
            return Ok(());
        }
        let (mut own, mut inner) = (Picked::default(), Picked::default());
        edge.for_each(&mut |key, value| {
            place += 1;
            if value.is_object() && matches!(key, "" | "data" | "attributes") {
                return value.for_each(&mut |key, value| {
                    values.pick(key, || value, &mut inner);
                    Ok(())
                });
            }
            values.pick(
                &if edge.is_array() { place.to_string() } else { key.to_owned() },
                || value,
                &mut own,
            );
            Ok(())
        })?;
        let texts = [0, 1].map(|which| own.texts[which].or(inner.texts[which]).and_then(Value::scalar));
        self.draft
            .describe_last(texts.each_ref().map(Option::as_deref))
            .map_err(|error| error.at(edge.line()))
    }

    /// A list of neighbours for each node, in the order of the nodes.
    fn add_adjacency(&mut self, lists: Value) -> Result<()> {
        let mut from = 0;
        lists.for_each(&mut |_, list| {
            list.for_each(&mut |_, neighbour| {
                let [id] = neighbour.members([&["id"]])?;
                let to = self.vertex(id.ok_or_else(|| neighbour.unexpected("a neighbour with an `id`"))?)?;
                self.draft.add(from, to)?;
                self.describe_last(neighbour)
            })?;
            from += 1;
            Ok(())
        })?;
        if from as usize != self.ids.words.len() {
            let cause = format!("there are {} nodes, but {from} lists of neighbours", self.ids.words.len());
            return Err(Error::malformed(cause).at(lists.line()));
        }
        Ok(())
    }

    /// Each key has an arc to everything in its list.
    fn add_lists(&mut self, root: Value, options: &Options) -> Result<()> {
        self.draft.directed = true;
        let mut lengths = Vec::new();
        root.for_each(&mut |key, list| {
            if !list.is_array() {
                return Err(list.unexpected(&format!(
                    "`nodes` and `edges`, or else a list of what {} leads to,",
                    quoted(key)
                )));
            }
            let (from, before) = (
                self.ids.find(list, key).map_or_else(|| self.ids.add(list, key), Ok)?,
                self.draft.edges.len(),
            );
            list.for_each(&mut |_, to| {
                let name = to.scalar().ok_or_else(|| to.unexpected("a name"))?;
                let to = self.ids.find(to, &name).map_or_else(|| self.ids.add(to, &name), Ok)?;
                self.draft.add(from, to)
            })?;
            lengths.push((from, self.draft.edges.len() - before));
            Ok(())
        })?;
        let mut is_key = vec![false; self.ids.words.len()];
        lengths.iter().for_each(|&(key, _)| is_key[key as usize] = true);
        let are_columns = lengths.len() > 1
            && lengths.iter().all(|&(_, length)| length > 1 && length == lengths[0].1)
            && !self.draft.edges.iter().any(|&(_, to)| is_key[to as usize]);
        if are_columns && options.format.is_none() {
            let cause = "the JSON's lists are equally long and name no key, so they may be the columns of a table; if \
                         they are neighbours, set the format option to json";
            return Err(Error::new(ErrorKind::Format, cause).on_no_line());
        }
        Ok(())
    }

    fn vertex(&mut self, id: Value) -> Result<Vertex> {
        let name = id.name()?;
        let known = self.ids.find(id, &name);
        if !self.has_nodes {
            return known.map_or_else(|| self.ids.add(id, &name), Ok);
        }
        let undeclared =
            || Error::malformed(format!("an edge ends at {}, and no node has that id", quoted(&name)));
        known.ok_or_else(|| undeclared().at(id.line()))
    }
}
