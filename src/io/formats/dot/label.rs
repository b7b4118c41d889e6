//! What Graphviz would show for a label, as one line of text.

use crate::io::formats::entities;

/// Without a bound, a short file could spell out a long name any number of times.
const MOST_BYTES_WITH_NAME: usize = 1000;

/// `\N` stands for the vertex's `name`, and `\n`, `\l` and `\r` end a line.
pub(super) fn of_string(label: &str, name: &str) -> String {
    let (mut shown, mut characters) = (String::new(), label.chars());
    while let Some(character) = characters.next() {
        match (character == '\\').then(|| characters.next()) {
            None => shown.push(character),
            Some(Some('N')) if shown.len() + name.len() <= MOST_BYTES_WITH_NAME => shown.push_str(name),
            Some(Some('N')) => {}
            Some(Some('n' | 'l' | 'r')) => shown.push(' '),
            Some(escaped) => shown.extend(escaped),
        }
    }
    tidied(&shown)
}

/// The text between the tags.
pub(super) fn of_html(label: &str) -> String {
    let texts = label.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
    tidied(&Vec::from_iter(texts).join(" "))
}

fn tidied(text: &str) -> String {
    Vec::from_iter(entities::decoded(text).split_ascii_whitespace()).join(" ")
}
