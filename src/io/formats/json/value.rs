//! A JSON value as a piece of the file's text. It is taken apart one level at a time, so no tree is built, nothing
//! recurses, and a long number keeps its digits.

use std::ops::Range;

use json_event_parser::{JsonEvent, LowLevelJsonParser, SliceJsonParser};

use crate::io::error::quoted;
use crate::io::{Error, Result, limits};

const BETWEEN_VALUES: [char; 5] = [',', ':', ' ', '\t', '\n'];

type Visit<'v> = dyn FnMut(JsonEvent, usize, Range<usize>) -> Result<()> + 'v;

#[derive(Clone, Copy)]
pub(super) struct Value<'t> {
    file: &'t str,
    text: &'t str,
}

impl<'t> Value<'t> {
    /// Checks the syntax of the whole file, and gives its values. JSON Lines has more than one.
    pub(super) fn parse(file: &'t str) -> Result<Vec<Self>> {
        let (mut values, mut rest) = (Vec::new(), Self { file, text: file.trim_ascii() });
        while values.is_empty() || !rest.text.is_empty() {
            let (text, after) = rest.text.split_at(rest.walk(&mut |_, _, _| Ok(()))?);
            values.push(Self { file, text });
            rest.text = after.trim_ascii_start();
        }
        Ok(values)
    }

    pub(super) fn is_object(self) -> bool {
        self.text.starts_with('{')
    }

    pub(super) fn is_array(self) -> bool {
        self.text.starts_with('[')
    }

    /// Whether it is an array that starts with a string or a number.
    pub(super) fn lists_names(self) -> bool {
        self.text.strip_prefix('[').is_some_and(|inside| !inside.trim_start().starts_with(['[', '{', ']']))
    }

    pub(super) fn is_empty(self) -> bool {
        self.text.strip_prefix('[').is_some_and(|inside| inside.trim_start() == "]")
    }

    pub(super) fn truth(self) -> Option<bool> {
        self.text.parse().ok()
    }

    /// A string's text or a number's digits.
    pub(super) fn scalar(self) -> Option<String> {
        match SliceJsonParser::new(self.text.as_bytes()).next()? {
            Ok(JsonEvent::String(text) | JsonEvent::Number(text)) => Some(text.into_owned()),
            _ => None,
        }
    }

    /// The `2` of the number `2.0`.
    pub(super) fn whole_digits(self) -> Option<&'t str> {
        let (digits, fraction) = self.text.split_once('.')?;
        fraction.bytes().all(|digit| digit == b'0').then_some(digits)
    }

    /// A scalar, or an array of them: that is how Python writes a tuple.
    pub(super) fn name(self) -> Result<String> {
        let scalar =
            |value: Self| value.scalar().ok_or_else(|| value.unexpected("a string or a number as an id"));
        if !self.is_array() {
            return scalar(self);
        }
        let mut parts = String::new();
        self.for_each(&mut |_, part| scalar(part).map(|part| parts.extend([",", &part])))?;
        Ok(format!("[{}]", parts.strip_prefix(',').unwrap_or_default()))
    }

    /// Visits the members of an object with their keys, or the items of an array with an empty key.
    pub(super) fn for_each(self, visit: &mut dyn FnMut(&str, Self) -> Result<()>) -> Result<()> {
        if !self.is_array() && !self.is_object() {
            return Err(self.unexpected("an array or an object"));
        }
        let (mut key, mut start) = (String::new(), 0);
        self.walk(&mut |event, depth, span| {
            match event {
                _ if depth != 1 => {}
                JsonEvent::ObjectKey(text) => key = text.into_owned(),
                JsonEvent::StartArray | JsonEvent::StartObject => start = span.start,
                _ => {
                    let is_closing = matches!(event, JsonEvent::EndArray | JsonEvent::EndObject);
                    let text = &self.text[if is_closing { start } else { span.start }..span.end];
                    visit(&key, Self { text: text.trim_start_matches(BETWEEN_VALUES), ..self })?;
                }
            }
            Ok(())
        })
        .map(drop)
    }

    /// The members that go by one of each list of keys.
    pub(super) fn members<const N: usize>(self, keys: [&[&str]; N]) -> Result<[Option<Self>; N]> {
        let mut members = [None; N];
        self.for_each(&mut |key, value| match keys.iter().position(|keys| keys.contains(&key)) {
            Some(at) if members[at].replace(value).is_some() => {
                Err(Error::malformed(format!("{} repeats an earlier key", quoted(key))).at(value.line()))
            }
            _ => Ok(()),
        })?;
        Ok(members)
    }

    /// It counts from the start of the file, so it is for errors only.
    pub(super) fn line(self) -> u64 {
        let before = &self.file[..self.text.as_ptr().addr() - self.file.as_ptr().addr()];
        before.matches('\n').count() as u64 + 1
    }

    pub(super) fn unexpected(self, what: &str) -> Error {
        Error::malformed(format!("expected {what} in the JSON, found {}", quoted(self.text))).at(self.line())
    }

    /// Visits each event of the first value with the number of brackets around it, and the bytes since the one before.
    /// Gives the length of that value.
    fn walk(self, visit: &mut Visit) -> Result<usize> {
        let (mut parser, mut at, mut depth) = (LowLevelJsonParser::new(), 0, 0);
        loop {
            let step = parser.parse_next(&self.text.as_bytes()[at..], true);
            let Some(event) = step.event else { return Ok(self.text.len()) };
            let event = event.map_err(|error| {
                let cause = String::from_iter(error.message().chars().take(200));
                Error::malformed(format!("the JSON is damaged or cut off: {cause}"))
                    .at(self.line() + error.location().start.line)
            })?;
            let opens = matches!(event, JsonEvent::StartArray | JsonEvent::StartObject);
            depth -= usize::from(matches!(event, JsonEvent::EndArray | JsonEvent::EndObject));
            visit(event, depth, at..at + step.consumed_bytes)?;
            (at, depth) = (at + step.consumed_bytes, depth + usize::from(opens));
            limits::check_nesting(depth)
                .map_err(|error| error.at(Self { text: &self.text[at..], ..self }.line()))?;
            if depth == 0 {
                return Ok(at);
            }
        }
    }
}
