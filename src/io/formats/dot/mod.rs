//! DOT, the language of Graphviz. Attributes are parsed, and only the labels of vertices and the
//! weights and times of edges are kept.

mod edges;
mod label;
mod lexer;

use std::collections::HashMap;
use std::ops::Range;

use edges::Statement;
use lexer::{Lexer, Token};

use crate::io::draft::Draft;
use crate::io::error::quoted;
use crate::io::labels::LabelKey;
use crate::io::limits::{self, MAX_IMPLIED_EDGES};
use crate::io::names::Naming;
use crate::io::text::Text;
use crate::io::values::{Both, Picked};
use crate::io::words::Words;
use crate::io::{Error, Format, Options, Result};
use crate::vertex::Vertex;

pub(in crate::io) fn opens(text: &mut Text) -> Result<bool> {
    heading(&mut Lexer::new(text)?).map(|_| true)
}

pub(in crate::io) fn read(text: &mut Text, options: &Options) -> Result<Option<Draft>> {
    let mut lexer = Lexer::new(text)?;
    while lexer.eat(";")? {}
    if lexer.token == Token::End {
        return Ok(None);
    }
    let mut draft = Draft::with_values(Format::Dot, options);
    let is_strict = lexer.is("strict");
    draft.directed = heading(&mut lexer)?;
    let mut parser = Parser {
        lexer,
        draft,
        words: Words::default(),
        mentions: Vec::new(),
        subgraphs: vec![Subgraph::default()],
        named: HashMap::new(),
        implied_edges: 0,
        defaults: [None, None],
        statements: options.keeps_edges().then(Vec::new),
        first_redrawn_edge: None,
    };
    parser.body(0, 0)?;
    let Parser { lexer, mut draft, words, statements, first_redrawn_edge, .. } = parser;
    statements.map_or(Ok(()), |statements| edges::describe(&statements, is_strict, &mut draft))?;
    draft.naming = Naming::Words(Box::new(words));
    if let Some(line) = lexer.split_name {
        draft.notes.push(format!("on line {line} a number runs into a word, which DOT reads as two names"));
    }
    if let Some(line) = first_redrawn_edge {
        draft.notes.push(format!(
            "`dir` on line {line} changes only the drawing; edges are read as they are written"
        ));
    }
    Ok(Some(draft))
}

/// Reads up to the opening brace, and tells whether the graph is directed.
fn heading(lexer: &mut Lexer) -> Result<bool> {
    lexer.eat("strict")?;
    let directed = lexer.eat("digraph")?;
    if !directed && !lexer.eat("graph")? {
        return Err(lexer.unexpected("`graph` or `digraph`"));
    }
    if lexer.token == Token::Id {
        lexer.advance()?;
    }
    if lexer.is("{") { Ok(directed) } else { Err(lexer.unexpected("`{`")) }
}

/// One side of an edge operator.
enum End {
    Vertices(Vec<Vertex>),
    Subgraph(usize),
}

#[derive(Default)]
struct Subgraph {
    /// Sorted and without repeats, as of its last use as an end.
    members: Vec<Vertex>,
    /// The stretches of `Parser::mentions` that have come within its braces since.
    stretches: Vec<Range<usize>>,
    /// What its own `edge [...]` statements have set.
    defaults: Both<String>,
}

struct Parser<'t, 'r> {
    lexer: Lexer<'t, 'r>,
    draft: Draft,
    words: Words,
    /// Every use of a vertex inside a subgraph, in order.
    mentions: Vec<Vertex>,
    /// Number 0 is the graph itself.
    subgraphs: Vec<Subgraph>,
    /// By parent and name.
    named: HashMap<(usize, String), usize>,
    implied_edges: usize,
    /// The values of an edge that has none of its own, in the open subgraph.
    defaults: Both<String>,
    /// Present if the edges are kept apart.
    statements: Option<Vec<Statement>>,
    /// The first line on which `dir` draws an edge otherwise than it is written.
    first_redrawn_edge: Option<u64>,
}

impl Parser<'_, '_> {
    /// From an opening brace to its partner, which stays the current token: the next graph must not be touched.
    fn body(&mut self, scope: usize, depth: usize) -> Result<()> {
        limits::check_nesting(depth)?;
        if !self.lexer.eat("{")? {
            return Err(self.lexer.unexpected("`{`"));
        }
        let outer_defaults = self.defaults.clone();
        self.defaults = or(self.subgraphs[scope].defaults.clone(), &outer_defaults);
        while !self.lexer.is("}") {
            let (mut described, mut edges) = (Vec::new(), Vec::new());
            let (sets_defaults, line) = (self.lexer.is("edge"), self.lexer.line());
            if self.lexer.eat("graph")? || self.lexer.eat("node")? || self.lexer.eat("edge")? {
                if !self.lexer.is("[") {
                    return Err(self.lexer.unexpected("`[` after a keyword"));
                }
            } else if !self.lexer.eat(";")? {
                described = self.chain(scope, depth, &mut edges)?;
            }
            self.end_statement(sets_defaults.then_some(scope), &described, edges, line)?;
        }
        self.defaults = outer_defaults;
        Ok(())
    }

    /// Reads the attributes, which are the `edge` defaults of a subgraph or describe what stands before them. It is apart
    /// from `body` to keep the frames of that recursion small.
    fn end_statement(
        &mut self,
        defaults_of: Option<usize>,
        described: &[Vertex],
        edges: Vec<Range<usize>>,
        line: u64,
    ) -> Result<()> {
        let (texts, key) = self.attributes(described)?;
        if let Some(scope) = defaults_of {
            self.subgraphs[scope].defaults = or(texts.clone(), &self.subgraphs[scope].defaults);
            self.defaults = or(texts, &self.defaults);
        } else if let Some(statements) = self.statements.as_mut().filter(|_| !edges.is_empty()) {
            statements.push(Statement { edges, line, key, texts, defaults: self.defaults.clone() });
        }
        Ok(())
    }

    /// Ends joined by edge operators, a lone end, or `name = value`. Gives the vertices that stand alone.
    /// If edges are kept apart, `edges` gets the numbers of its own edges, without those inside its subgraphs.
    fn chain(&mut self, scope: usize, depth: usize, edges: &mut Vec<Range<usize>>) -> Result<Vec<Vertex>> {
        let (operator, wrong, kind) =
            if self.draft.directed { ("->", "--", "digraph") } else { ("--", "->", "graph") };
        let Some(mut from) = self.end(scope, depth)? else {
            return self.lexer.skip_id("a value").map(|()| Vec::new());
        };
        let stands_alone = !self.lexer.is(operator);
        while self.lexer.eat(operator)? {
            let to =
                self.end(scope, depth)?.ok_or_else(|| Error::malformed("`=` follows the end of an edge"))?;
            let first = self.draft.edges.len();
            self.join(&from, &to)?;
            edges.extend(
                Some(first..self.draft.edges.len())
                    .filter(|new| self.statements.is_some() && !new.is_empty()),
            );
            from = to;
        }
        if self.lexer.is(wrong) {
            return Err(Error::malformed(format!(
                "a `{kind}` joins vertices with `{operator}`, not `{wrong}`"
            )));
        }
        Ok(match from {
            End::Vertices(vertices) if stands_alone => vertices,
            _ => Vec::new(),
        })
    }

    /// `None` if it turns out to be the `name =` of an attribute.
    fn end(&mut self, scope: usize, depth: usize) -> Result<Option<End>> {
        if self.lexer.eat("subgraph")? || self.lexer.is("{") {
            return self.subgraph(scope, depth).map(|subgraph| Some(End::Subgraph(subgraph)));
        }
        let mut vertices = Vec::new();
        loop {
            let name = self.lexer.id.clone();
            self.lexer.skip_id("a vertex or `}`")?;
            if vertices.is_empty() && self.lexer.eat("=")? {
                return Ok(None);
            }
            vertices.push(self.words.intern(&name)?);
            while self.lexer.eat(":")? {
                self.lexer.skip_id("a port")?;
            }
            if !self.lexer.eat(",")? {
                break;
            }
        }
        if depth > 0 {
            self.mentions.extend(&vertices);
        }
        Ok(Some(End::Vertices(vertices)))
    }

    fn subgraph(&mut self, parent: usize, depth: usize) -> Result<usize> {
        let mut subgraph = self.subgraphs.len();
        if self.lexer.token == Token::Id {
            subgraph = *self.named.entry((parent, self.lexer.id.clone())).or_insert(subgraph);
            self.lexer.advance()?;
        }
        if subgraph == self.subgraphs.len() {
            self.subgraphs.push(Subgraph::default());
        }
        let start = self.mentions.len();
        self.body(subgraph, depth + 1)?;
        self.lexer.advance()?;
        if start < self.mentions.len() {
            self.subgraphs[subgraph].stretches.push(start..self.mentions.len());
        }
        Ok(subgraph)
    }

    fn join(&mut self, from: &End, to: &End) -> Result<()> {
        if let (End::Vertices(from), End::Vertices(to)) = (from, to)
            && let (&[from], &[to]) = (&from[..], &to[..])
        {
            return self.draft.add(from, to);
        }
        let (from, to) = (self.members(from), self.members(to));
        // Gathering one side is work even if the other is empty.
        self.charge(from.len().max(1).saturating_mul(to.len().max(1)))?;
        from.iter().try_for_each(|&from| to.iter().try_for_each(|&to| self.draft.add(from, to)))
    }

    fn members(&mut self, end: &End) -> Vec<Vertex> {
        let Subgraph { members, stretches, .. } = match end {
            End::Vertices(vertices) => return vertices.clone(),
            End::Subgraph(subgraph) => &mut self.subgraphs[*subgraph],
        };
        members.extend(stretches.drain(..).flat_map(|stretch| &self.mentions[stretch]));
        // This sort makes use of the part that is in order already.
        members.sort();
        members.dedup();
        members.clone()
    }

    fn charge(&mut self, edges: usize) -> Result<()> {
        self.implied_edges = self.implied_edges.saturating_add(edges);
        if self.implied_edges > MAX_IMPLIED_EDGES {
            let cause = format!("edges between subgraphs come to more than the limit of {MAX_IMPLIED_EDGES}");
            return Err(limits::exceeded(cause));
        }
        Ok(())
    }

    /// Gives the weight and the time among them, and the `key`.
    fn attributes(&mut self, described: &[Vertex]) -> Result<(Both<String>, Option<String>)> {
        let (mut picked, mut edge_key, mut follows_value) = (Picked::default(), None, false);
        while self.lexer.eat("[")? {
            while !self.lexer.eat("]")? {
                let (key, is_direction) = (LabelKey::of(&self.lexer.id), self.lexer.id == "dir");
                let name = self.statements.is_some().then(|| self.lexer.id.clone());
                self.lexer.skip_id("an attribute or `]`")?;
                if self.lexer.is("=") {
                    self.lexer.advance_to_value()?;
                    if let (Some(key), &[vertex]) = (key, described) {
                        let text = match self.lexer.is_html {
                            true => label::of_html(&self.lexer.id),
                            false => label::of_string(&self.lexer.id, self.words.get(vertex)),
                        };
                        self.draft.labels.add(vertex, key, &text)?;
                    }
                    if is_direction && self.lexer.id != if self.draft.directed { "forward" } else { "none" } {
                        self.first_redrawn_edge.get_or_insert(self.lexer.line());
                    }
                    if let Some(name) = name {
                        self.draft.values.pick(&name, || self.lexer.id.clone(), &mut picked);
                        follows_value = self
                            .draft
                            .values
                            .names()
                            .iter()
                            .flatten()
                            .any(|own| own.eq_ignore_ascii_case(&name));
                        edge_key = (name == "key").then(|| self.lexer.id.clone()).or(edge_key);
                    }
                    self.lexer.skip_id("a value")?;
                } else if let Some(piece) = name.filter(|_| follows_value) {
                    let cause = "seems to be a piece of the value before it, which then needs quotes";
                    return Err(Error::malformed(format!("{} {cause}", quoted(&piece))));
                }
                while self.lexer.eat(",")? || self.lexer.eat(";")? {}
            }
        }
        Ok((picked.texts, edge_key))
    }
}

fn or([weight, time]: Both<String>, defaults: &Both<String>) -> Both<String> {
    [weight.or_else(|| defaults[0].clone()), time.or_else(|| defaults[1].clone())]
}
