//! Why a file could not be read, and where.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(super) type Result<T> = std::result::Result<T, Error>;

/// Why a graph could not be read. It displays as `file:line: cause`, with those parts that are known, and
/// with escapes for the characters that would steer a terminal.
///
/// ```
/// use cyclefind::io::{ErrorKind, Options};
///
/// let error = Options::new().read_from("p edge 2 1\ne 1 3\n".as_bytes()).unwrap_err();
/// assert_eq!((error.kind(), error.line(), error.path()), (ErrorKind::Malformed, Some(2), None));
/// assert_eq!(error.to_string(), "line 2: vertex 3 is out of the range 1 to 2");
/// ```
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    path: Option<PathBuf>,
    /// `None` until a reader sets it, and 0 if the fault lies on no one line.
    line: Option<u64>,
    cause: String,
    columns: Option<[usize; 2]>,
    io: Option<Arc<std::io::Error>>,
}

/// The kind of an [`Error`], which tells whether an option can settle it.
///
/// ```
/// use cyclefind::io::{ErrorKind, Options};
///
/// let mixed = "source,target,directed\na,b,true\nb,c,false\n".as_bytes();
/// assert_eq!(Options::new().read_from(mixed).unwrap_err().kind(), ErrorKind::Direction);
/// assert!(Options::new().directed(true).read_from(mixed).is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Opening or reading failed, or gzip data is damaged. See [`Error::io_error`].
    Io,
    /// The input holds no graph.
    Empty,
    /// The input breaks the rules of its format, or is cut off.
    Malformed,
    /// The input exceeds one of the [limits](super#limits).
    Limit,
    /// One graph was asked for and the input holds more. Use [`Options::open`](super::Options::open) or
    /// [`Options::graphs`](super::Options::graphs).
    SeveralGraphs,
    /// The format is unknown or in doubt. Set [`Options::format`](super::Options::format).
    Format,
    /// The text's encoding is unknown or in doubt. Set [`Options::encoding`](super::Options::encoding).
    Encoding,
    /// The file mixes directed and undirected edges, or leaves out a direction that its format requires. Set
    /// [`Options::directed`](super::Options::directed).
    Direction,
    /// A row of an edge list may be a header or an edge. Set [`Options::header`](super::Options::header).
    Header,
    /// It is unclear which fields of an edge list hold the ends. Set
    /// [`Options::columns`](super::Options::columns) or [`Options::separator`](super::Options::separator).
    Columns,
    /// An edge has no weight where one was looked for. Set [`Options::weight`](super::Options::weight).
    Weight,
    /// An edge has no time where one was looked for. Set [`Options::time`](super::Options::time).
    Time,
}

impl Error {
    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The file, if the input was opened by its path.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The line, counted from 1, if the fault lies on one.
    pub fn line(&self) -> Option<u64> {
        self.0.line.filter(|&line| line > 0)
    }

    /// The underlying error of an [`ErrorKind::Io`]. Its text is already part of this error's.
    pub fn io_error(&self) -> Option<&std::io::Error> {
        self.0.io.as_deref()
    }

    /// The two columns that are likeliest to hold the ends, counted from 1, if setting them settles the error.
    ///
    /// ```
    /// # use cyclefind::io::Options;
    /// let error = Options::new().read_from("ann knows bob\nbob pays ann\n".as_bytes()).unwrap_err();
    /// assert_eq!(error.likely_columns(), Some([1, 3]));
    /// ```
    pub fn likely_columns(&self) -> Option<[usize; 2]> {
        self.0.columns
    }

    #[cold]
    pub(super) fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, path: None, line: None, cause: cause.into(), columns: None, io: None }))
    }

    pub(super) fn malformed(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Malformed, cause)
    }

    /// `columns` are counted from 0.
    pub(super) fn with_likely_columns(mut self, columns: [usize; 2]) -> Self {
        self.0.columns = Some(columns.map(|at| at + 1));
        self
    }

    pub(super) fn cut_off(place: impl fmt::Display) -> Self {
        Self::malformed(format!("the file ends {place}; it may be cut off"))
    }

    pub(super) fn empty() -> Self {
        Self::new(ErrorKind::Empty, "the input holds no graph").on_no_line()
    }

    /// Recovers an error of ours that had to travel through `Read`.
    pub(super) fn from_io(error: std::io::Error) -> Self {
        error.downcast::<Self>().unwrap_or_else(|error| {
            let mut ours = Self::new(ErrorKind::Io, error.to_string());
            ours.0.io = Some(Arc::new(error));
            ours
        })
    }

    /// Sets the line, unless it is already known.
    pub(super) fn at(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line.max(1));
        self
    }

    pub(super) fn on_no_line(mut self) -> Self {
        self.0.line = Some(0);
        self
    }

    pub(super) fn in_file(mut self, path: Option<&Path>) -> Self {
        self.0.path = path.map(Path::to_owned);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.path().map(|path| escaped(&path.to_string_lossy())), self.line()) {
            (Some(path), Some(line)) => write!(f, "{path}:{line}: ")?,
            (Some(path), None) => write!(f, "{path}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&escaped(&self.0.cause))
    }
}

impl std::error::Error for Error {}

/// With escapes for control, bidirectional and other invisible characters.
fn escaped(text: &str) -> String {
    const PLAIN: [char; 3] = ['\\', '"', '\''];
    let escape = |piece: &str| {
        let (front, plain) = piece.split_at(piece.strip_suffix(PLAIN).unwrap_or(piece).len());
        format!("{}{plain}", front.escape_debug())
    };
    text.split_inclusive(PLAIN).map(escape).collect()
}

/// A piece of the file for a message: short, in quotes, and harmless on a terminal.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
