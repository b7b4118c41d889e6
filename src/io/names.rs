//! The file's names for vertices, held as compactly as each format allows.

use std::borrow::Cow;

use super::words::Words;
use crate::Vertex;

/// Maps vertex numbers to the names in the file, and back.
///
/// A name is text, so `7` and `007` are two vertices. It is kept in Unicode's composed form (NFC), so the two
/// ways to write `é` are one.
///
/// ```
/// use cyclefind::io::Options;
///
/// let file = Options::new().read_from("10 30\n30 20\n".as_bytes())?;
/// let names = file.names();
/// assert_eq!(names.iter().collect::<Vec<_>>(), ["10", "20", "30"]);
/// assert_eq!((names.vertex("30"), names.vertex("030")), (Some(2), None));
/// assert_eq!(names.get(0).unwrap(), "10");
/// # Ok::<(), cyclefind::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Names(pub(super) Naming);

#[derive(Clone, Debug)]
pub(super) enum Naming {
    Counted {
        first: u32,
        count: u32,
    },
    /// Two sides, each a letter and a number from 1.
    Sides([(char, u32); 2]),
    /// Rising.
    Numbers(Vec<u32>),
    Words(Box<Words>),
}

impl Naming {
    pub(super) fn from_one(count: u32) -> Self {
        Self::Counted { first: 1, count }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Counted { count, .. } => *count as usize,
            Self::Sides([(_, left), (_, right)]) => *left as usize + *right as usize,
            Self::Numbers(numbers) => numbers.len(),
            Self::Words(words) => words.len(),
        }
    }

    pub(super) fn vertex(&self, name: &str) -> Option<Vertex> {
        let offset = |digits, first, count| plain_number(digits)?.checked_sub(first).filter(|&at| at < count);
        match *self {
            Self::Counted { first, count } => offset(name, first, count),
            Self::Sides([(left, left_count), (right, right_count)]) => match name.strip_prefix(left) {
                Some(digits) => offset(digits, 1, left_count),
                None => Some(left_count + offset(name.strip_prefix(right)?, 1, right_count)?),
            },
            Self::Numbers(ref numbers) => {
                numbers.binary_search(&plain_number(name)?).ok().map(|at| at as Vertex)
            }
            Self::Words(ref words) => words.find(name),
        }
    }

    fn name(&self, vertex: Vertex) -> Cow<'_, str> {
        Cow::Owned(match *self {
            Self::Counted { first, .. } => (first + vertex).to_string(),
            Self::Sides([(letter, count), _]) if vertex < count => format!("{letter}{}", vertex + 1),
            Self::Sides([(_, before), (letter, _)]) => format!("{letter}{}", vertex - before + 1),
            Self::Numbers(ref numbers) => numbers[vertex as usize].to_string(),
            Self::Words(ref words) => return Cow::Borrowed(words.get(vertex)),
        })
    }
}

impl Names {
    /// The name of `vertex`, if the graph has such a vertex.
    pub fn get(&self, vertex: Vertex) -> Option<Cow<'_, str>> {
        ((vertex as usize) < self.0.len()).then(|| self.0.name(vertex))
    }

    /// The vertex with this name, if there is one.
    pub fn vertex(&self, name: &str) -> Option<Vertex> {
        self.0.vertex(name)
    }

    /// The names, from that of vertex 0 onwards.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        (0..self.0.len() as Vertex).map(|vertex| self.0.name(vertex))
    }
}

/// The number that `text` spells, if writing it out gives `text` again.
pub(super) fn plain_number(text: &str) -> Option<u32> {
    leading_number(text.as_bytes()).and_then(|(number, rest)| rest.is_empty().then_some(number))
}

/// As `plain_number`, for the digits that `bytes` starts with. Also gives what follows them.
#[inline]
pub(super) fn leading_number(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let (mut number, mut length) = (0_u64, 0);
    while length < 11
        && let Some(digit @ b'0'..=b'9') = bytes.get(length)
    {
        number = number * 10 + u64::from(digit - b'0');
        length += 1;
    }
    let plain = length == 1 || length > 1 && bytes[0] != b'0';
    Some((u32::try_from(number).ok().filter(|_| plain)?, &bytes[length..]))
}
