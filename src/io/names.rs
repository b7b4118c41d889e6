//! The file's names for vertices, held as compactly as each format allows.

use std::borrow::Cow;
use std::sync::LazyLock;

use super::labels::{LabelTable, Labeling};
use super::words::Words;
use crate::vertex::Vertex;

/// Maps vertex numbers to the names in the file, and back.
///
/// A name is text, so `7` and `007` are two vertices. It is kept in Unicode's composed form (NFC), so the two
/// ways to write `é` are one. It is the file's id for the vertex, which may also have a [`label`](Self::label).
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
pub struct Names {
    naming: Naming,
    labels: Option<Box<LabelTable>>,
}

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
            Self::Counted { first, .. } => return decimal(first + vertex),
            Self::Sides([(letter, count), _]) if vertex < count => format!("{letter}{}", vertex + 1),
            Self::Sides([(_, before), (letter, _)]) => format!("{letter}{}", vertex - before + 1),
            Self::Numbers(ref numbers) => return decimal(numbers[vertex as usize]),
            Self::Words(ref words) => return Cow::Borrowed(words.get(vertex)),
        })
    }
}

impl Names {
    pub(super) fn new(naming: Naming, labeling: &mut Labeling) -> Self {
        let labels = labeling.finish(naming.len(), |vertex, label| naming.name(vertex) == label);
        Self { naming, labels }
    }

    /// None yet, and `intern` adds them.
    pub(super) fn of_words() -> Self {
        Self::unlabeled(Naming::Words(Box::default()))
    }

    pub(super) fn intern(&mut self, name: &str) -> super::Result<Vertex> {
        let Naming::Words(words) = &mut self.naming else {
            unreachable!("only names that are words can grow")
        };
        words.intern(name)
    }

    pub(super) fn unlabeled(naming: Naming) -> Self {
        Self { naming, labels: None }
    }

    /// The name of `vertex`, if the graph has such a vertex.
    pub fn get(&self, vertex: Vertex) -> Option<Cow<'_, str>> {
        ((vertex as usize) < self.naming.len()).then(|| self.naming.name(vertex))
    }

    /// The names of `vertices`, such as those of a cycle. The [module's page](super) has an example.
    ///
    /// # Panics
    /// On reaching a vertex that the graph does not have, as [`Labels::of`](crate::Labels::of) does.
    pub fn of<'n>(
        &'n self,
        vertices: &[Vertex],
    ) -> impl ExactSizeIterator<Item = Cow<'n, str>> + DoubleEndedIterator + Clone {
        vertices.iter().map(|&vertex| self.get(vertex).expect("the vertex is in the graph"))
    }

    /// The vertex with this name, if there is one.
    pub fn vertex(&self, name: &str) -> Option<Vertex> {
        self.naming.vertex(name)
    }

    /// The names, from that of vertex 0 onwards.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        (0..self.naming.len() as Vertex).map(|vertex| self.naming.name(vertex))
    }

    /// The label of `vertex`, if the file gives it one that differs from its name. Labels need not be unique.
    ///
    /// ```
    /// # use cyclefind::io::Options;
    /// let file = Options::new().read_from("digraph { n0 [label=app]; n0 -> n1 }".as_bytes())?;
    /// let names = file.names();
    /// assert_eq!((names.get(0).unwrap(), names.label(0), names.label(1)), ("n0".into(), Some("app"), None));
    /// assert_eq!((names.vertex("app"), names.vertex_by_label("app")), (None, Some(0)));
    /// # Ok::<(), cyclefind::io::Error>(())
    /// ```
    pub fn label(&self, vertex: Vertex) -> Option<&str> {
        self.labels.as_ref()?.get(vertex)
    }

    /// The vertex with this [`label`](Self::label), if there is exactly one.
    pub fn vertex_by_label(&self, label: &str) -> Option<Vertex> {
        self.labels.as_ref()?.owner(label)
    }

    /// Whether any vertex has a [`label`](Self::label).
    pub fn has_labels(&self) -> bool {
        self.labels.is_some()
    }
}

/// A number below 1000 is borrowed, so that naming the vertices of a small graph allocates nothing.
fn decimal(number: u32) -> Cow<'static, str> {
    static PADDED: LazyLock<String> =
        LazyLock::new(|| (0..1000).map(|number| format!("{number:03}")).collect());
    let (end, digits) = (3 * number as usize + 3, number.max(1).ilog10() as usize + 1);
    if digits <= 3 { Cow::Borrowed(&PADDED[end - digits..end]) } else { Cow::Owned(number.to_string()) }
}

/// The number that `text` spells, if writing it out gives `text` again.
pub(super) fn plain_number(text: &str) -> Option<u32> {
    leading_number(text.as_bytes()).and_then(|(number, rest)| rest.is_empty().then_some(number))
}

/// As `plain_number`, for the digits that `bytes` starts with. Also gives what follows them.
#[inline]
pub(super) fn leading_number(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let (mut number, mut length) = bytes.first_chunk().map_or((0, 0), leading_digits);
    while length < 11
        && let Some(digit @ b'0'..=b'9') = bytes.get(length)
    {
        number = number * 10 + u64::from(digit - b'0');
        length += 1;
    }
    let plain = length == 1 || length > 1 && bytes[0] != b'0';
    Some((u32::try_from(number).ok().filter(|_| plain)?, &bytes[length..]))
}

/// The value of the leading digits, and how many there are. It takes no branch, as lengths are hard to predict.
#[inline]
fn leading_digits(bytes: &[u8; 8]) -> (u64, usize) {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    let digits = u64::from_le_bytes(*bytes) ^ (0x30 * ONES);
    let others = (digits.wrapping_add(0x76 * ONES) | digits) & (0x80 * ONES);
    let length = others.trailing_zeros() / 8;
    // Neighbours merge into pairs, fours and then all eight.
    let digits = digits.unbounded_shl(64 - 8 * length);
    let pairs = digits.wrapping_mul(10).wrapping_add(digits >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(100).wrapping_add(pairs >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000).wrapping_add(fours >> 32) & 0xffff_ffff, length as usize)
}
