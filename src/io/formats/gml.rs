//! GML: nested lists of keys and values.

use super::declared::Declared;
use super::entities;
use crate::io::draft::Draft;
use crate::io::error::quoted;
use crate::io::labels::LabelKey;
use crate::io::text::Text;
use crate::io::values::Picked;
use crate::io::{Error, Format, Options, Result, limits};

pub(in crate::io) fn opens(text: &mut Text) -> Result<bool> {
    let mut pairs = Pairs::new(text);
    // Only a few pairs such as `Creator` and `Version` come before the graph.
    for _ in 0..10 {
        match pairs.next()? {
            Some(Value::List) => return Ok(pairs.key == "graph"),
            Some(Value::Scalar) => {}
            None => break,
        }
    }
    Ok(false)
}

pub(in crate::io) fn read(text: &mut Text, options: &Options) -> Result<Option<Draft>> {
    let mut pairs = Pairs::new(text);
    while let Some(value) = pairs.next()? {
        match value {
            Value::List if pairs.key == "graph" => return read_graph(&mut pairs, options).map(Some),
            Value::List => pairs.skip_list()?,
            Value::Scalar => {}
        }
    }
    Ok(None)
}

fn read_graph(pairs: &mut Pairs, options: &Options) -> Result<Draft> {
    let (mut draft, mut nodes) = (Draft::with_values(Format::Gml, options), Declared::default());
    let mut first_plain_edge = None;
    while let Some(value) = pairs.next()? {
        let line = pairs.text.last_line();
        let lacks = |key| Error::malformed(format!("this list has no `{key}`")).at(line);
        match (value, pairs.key.as_str()) {
            (Value::Scalar, "directed") => draft.directed = truth(&pairs.value)?,
            (Value::Scalar, "node" | "edge") => {
                return Err(Error::malformed("a node or an edge needs a [ list ]"));
            }
            (Value::Scalar, _) => {}
            (Value::List, "node") => {
                let mut labels = Vec::new();
                let [id] = pairs.values_of(["id"], |key, value| {
                    labels.extend(LabelKey::of(key).map(|key| (key, value.to_owned())));
                })?;
                let vertex = nodes.declare(&id.ok_or_else(|| lacks("id"))?, line)?;
                for (key, text) in &labels {
                    draft.labels.add(vertex, *key, &entities::decoded(text))?;
                }
            }
            (Value::List, "edge") => {
                let mut picked = Picked::default();
                let [source, target, directed] = pairs
                    .values_of(["source", "target", "directed"], |key, value| {
                        draft.values.pick(key, || value.to_owned(), &mut picked)
                    })?;
                let source = nodes.mention(&source.ok_or_else(|| lacks("source"))?, line)?;
                draft.add(source, nodes.mention(&target.ok_or_else(|| lacks("target"))?, line)?)?;
                draft
                    .describe_last(picked.texts.each_ref().map(Option::as_deref))
                    .map_err(|error| error.at(line))?;
                match directed {
                    Some(directed) => draft.mark(truth(&directed)?, line),
                    None => first_plain_edge = first_plain_edge.or(Some(line)),
                }
            }
            (Value::List, _) => pairs.skip_list()?,
        }
    }
    if let Some(line) = first_plain_edge {
        draft.mark(draft.directed, line);
    }
    draft.naming = nodes.finish()?;
    Ok(draft)
}

fn truth(value: &str) -> Result<bool> {
    match value.to_ascii_lowercase().as_str() {
        "1" | "true" => Ok(true),
        "0" | "false" => Ok(false),
        _ => Err(Error::malformed(format!("`directed` must be 0 or 1, not {}", quoted(value)))),
    }
}

enum Value {
    /// A number or a string, now in `Pairs::value`.
    Scalar,
    /// A list, whose pairs come next.
    List,
}

struct Pairs<'t, 'r> {
    text: &'t mut Text<'r>,
    /// In lower case.
    key: String,
    key_as_written: String,
    value: String,
    /// Whether `value` stood in quotes.
    is_string: bool,
    depth: usize,
}

impl<'t, 'r> Pairs<'t, 'r> {
    fn new(text: &'t mut Text<'r>) -> Self {
        Self {
            text,
            key: String::new(),
            key_as_written: String::new(),
            value: String::new(),
            is_string: false,
            depth: 0,
        }
    }

    /// The next pair of the open list, or `None` at its end.
    fn next(&mut self) -> Result<Option<Value>> {
        let in_word = |byte: u8| !byte.is_ascii_whitespace() && !b"[]\"".contains(&byte);
        self.text.skip_space()?;
        match self.text.next_byte()? {
            None if self.depth == 0 => return Ok(None),
            None => return Err(Error::cut_off("inside a [ list ]")),
            Some(b']') if self.depth > 0 => {
                self.text.eat("]")?;
                self.depth -= 1;
                return Ok(None);
            }
            Some(_) => {}
        }
        self.key.clear();
        self.text.take_while(in_word, &mut self.key)?;
        if !self.key.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            self.text.take_while(|byte| !byte.is_ascii_whitespace(), &mut self.key)?;
            return Err(Error::malformed(format!("expected a GML key, found {}", quoted(&self.key))));
        }
        self.key_as_written.clone_from(&self.key);
        self.key.make_ascii_lowercase();

        self.text.skip_space()?;
        self.value.clear();
        self.is_string = self.text.next_byte()? == Some(b'"');
        if self.text.eat("[")? {
            self.depth += 1;
            return limits::check_nesting(self.depth).map(|()| Some(Value::List));
        } else if self.text.eat("\"")? {
            let line = self.text.last_line();
            self.text.take_while(|byte| byte != b'"', &mut self.value)?;
            if !self.text.eat("\"")? {
                return Err(Error::cut_off("inside the string that starts here").at(line));
            }
        } else {
            self.text.take_while(in_word, &mut self.value)?;
            if self.value.is_empty() {
                return Err(Error::malformed(format!("the key {} has no value", quoted(&self.key))));
            }
        }
        Ok(Some(Value::Scalar))
    }

    fn skip_list(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth {
            self.next()?;
        }
        Ok(())
    }

    /// Reads the open list to its end, and gives the values of these keys. Integers lose any leading zeros,
    /// and strings do not. `other` sees the remaining pairs.
    fn values_of<const N: usize>(
        &mut self,
        keys: [&str; N],
        mut other: impl FnMut(&str, &str),
    ) -> Result<[Option<String>; N]> {
        let mut values = [const { None }; N];
        while let Some(value) = self.next()? {
            match (value, keys.iter().position(|&key| key == self.key)) {
                (Value::List, _) => self.skip_list()?,
                (Value::Scalar, None) => other(&self.key_as_written, &self.value),
                (Value::Scalar, Some(at)) => {
                    let integer = self.value.parse::<i128>().ok().filter(|_| !self.is_string);
                    let plain = integer.map_or_else(|| self.value.clone(), |id| id.to_string());
                    if values[at].replace(plain).is_some() {
                        return Err(Error::malformed(format!("`{}` comes twice in one list", self.key)));
                    }
                }
            }
        }
        Ok(values)
    }
}
