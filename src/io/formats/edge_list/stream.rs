//! The edges of an edge list one by one, each as soon as its row has come.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::iter::FusedIterator;
use std::path::{Path, PathBuf};

use super::plain_rows::{self, NumberedVertices, PlainRow};
use super::row::is_filler;
use super::rows::Rows;
use super::{doubts, konect};
use crate::graph::ExactTime;
use crate::io::draft::Draft;
use crate::io::text::{Buffer, Text, Unpacked};
use crate::io::times::Time;
use crate::io::{Error, ErrorKind, Format, Names, Options, Result, detect};
use crate::vertex::Vertex;

impl Options {
    /// Starts to read an edge list as it arrives, for a [`LiveNetwork`](crate::LiveNetwork). It waits for the first two rows.
    ///
    /// ```
    /// use cyclefind::{Directed, LiveNetwork, io::Options};
    ///
    /// let feed = "from,to,sent\nann,bob,2025-03-01\nbob,ann,2025-03-04\n".as_bytes();
    /// let (mut payments, mut rings) = (LiveNetwork::<Directed>::new(), 0);
    /// for row in Options::new().time("sent").edge_stream(feed)? {
    ///     let row = row?;
    ///     let (from, to) = row.ends();
    ///     let edge = payments.add_timed_edge(from, to, row.weight(), row.elapsed().unwrap())?;
    ///     rings += payments.cycles(..=6).through_edge_id(edge).window(7.0 * 86_400.0).total()?;
    /// }
    /// assert_eq!(rings, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the input is empty or in another format, or its first rows leave the columns unclear.
    pub fn edge_stream<R: Read>(&self, reader: R) -> Result<EdgeStream<R>> {
        EdgeStream::new(reader, None, self)
    }

    /// As [`edge_stream`](Self::edge_stream), for a file or a named pipe. Errors name its path.
    ///
    /// # Errors
    /// Also if it cannot be opened.
    pub fn open_edge_stream(&self, path: impl AsRef<Path>) -> Result<EdgeStream<File>> {
        let path = path.as_ref();
        File::open(path)
            .map_err(Error::from_io)
            .and_then(|file| EdgeStream::new(file, Some(path), self))
            .map_err(|error| error.in_file(Some(path)))
    }
}

/// An iterator over the rows of an edge list, which never waits for a row beyond the one that it gives. From
/// [`Options::edge_stream`].
///
/// The first two rows settle the separator, the header and the columns. If times are read, they must not fall from row to row.
/// After an error it ends. It keeps nothing of the rows that it has given but the names of their ends.
pub struct EdgeStream<R> {
    text: Buffer<Unpacked<R>>,
    state: Box<State>,
}

/// What does not depend on the reader's type, so that it is compiled once.
struct State {
    options: Options,
    path: Option<PathBuf>,
    rows: Rows,
    /// It holds the first edge, and as its second each later one in turn.
    draft: Draft,
    names: Names,
    numbered: NumberedVertices,
    /// Known once the first edge has shown that the columns are right.
    plain_width: Option<usize>,
    is_directed: bool,
    edges_read: u64,
    /// The first time, and the latest with what had elapsed by then.
    times: Option<(Time, Time, f64)>,
    /// The first edge, which is read ahead since it may tell the direction.
    first: Option<StreamedEdge>,
    has_ended: bool,
}

/// The ends, the weight and the time of a row.
type Values = ((Vertex, Vertex), f64, Option<Time>);

/// A row of an [`EdgeStream`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StreamedEdge {
    ends: (Vertex, Vertex),
    weight: f64,
    /// The time, and what has elapsed.
    times: Option<(f64, f64)>,
    number: u64,
    line: u64,
}

impl StreamedEdge {
    /// The two ends, which are numbered in the order in which their [names](EdgeStream::names) first come.
    pub fn ends(&self) -> (Vertex, Vertex) {
        self.ends
    }

    /// Its weight, or 1 if weights are not read.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// Its time, if times are read. For a date that is the seconds since 1970.
    pub fn time(&self) -> Option<f64> {
        self.times.map(|(time, _)| time)
    }

    /// The time since the first edge. Unlike [`time`](Self::time) it keeps Unix times in nanoseconds apart, and so suits a
    /// [`LiveNetwork`](crate::LiveNetwork). Two different times for which it would be equal are an error.
    pub fn elapsed(&self) -> Option<f64> {
        self.times.map(|(_, elapsed)| elapsed)
    }

    /// Its place among the edges, from 1. Loops that are dropped count.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The line on which its row ends, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }
}

impl<R: Read> EdgeStream<R> {
    fn new(reader: R, path: Option<&Path>, options: &Options) -> Result<Self> {
        let mut text = Buffer::new(reader, options)?;
        Ok(Self { state: State::new(&mut text, path, options)?, text })
    }
}

impl<R> EdgeStream<R> {
    /// What the options say, or else the file. The default is undirected.
    pub fn is_directed(&self) -> bool {
        self.state.is_directed
    }

    /// The names of the vertices so far.
    pub fn names(&self) -> &Names {
        &self.state.names
    }

    /// The vertex that has this name, or will have it once a row names it.
    ///
    /// # Errors
    /// If there are too many vertices.
    pub fn intern(&mut self, name: &str) -> Result<Vertex> {
        self.state.names.intern(name)
    }

    /// Whether the times are dates, and so in seconds.
    pub fn times_are_dates(&self) -> bool {
        self.state.draft.values.times.are_dates()
    }

    /// What the reader has inferred so far, as in [`NamedGraph::notes`](crate::io::NamedGraph::notes).
    pub fn notes(&self) -> Vec<String> {
        let draft = &self.state.draft;
        draft.notes.iter().cloned().chain(draft.values.notes(Format::EdgeList)).collect()
    }
}

impl<R: Read> Iterator for EdgeStream<R> {
    type Item = Result<StreamedEdge>;

    fn next(&mut self) -> Option<Self::Item> {
        self.state.next(&mut self.text)
    }
}

impl<R: Read> FusedIterator for EdgeStream<R> {}

impl<R> fmt::Debug for EdgeStream<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EdgeStream").field("edges_read", &self.state.edges_read).finish_non_exhaustive()
    }
}

impl State {
    fn new(text: &mut Text, path: Option<&Path>, options: &Options) -> Result<Box<Self>> {
        let opening = text.peek(opening)?;
        let sample: &mut Text = &mut Buffer::new(opening.as_bytes(), &Options::new())?;
        // Two rows of numbers can look like these formats, which only a whole file tells apart.
        match detect::format(sample, path, options) {
            Ok(Format::EdgeList) | Err(_) => {}
            Ok(Format::Metis | Format::Alist) if options.format.is_none() => {}
            Ok(format) => {
                return Err(Error::new(
                    ErrorKind::Format,
                    format!("only an edge list is read as it arrives, and this is {format}"),
                ));
            }
        }
        let mut draft = Draft::with_values(Format::EdgeList, options);
        if options.directed.is_none() && sample.peek(konect::find_kind)?.is_some() {
            return Err(Error::new(
                ErrorKind::Direction,
                "the direction of a KONECT file is not read as it arrives",
            ));
        }
        let rows = Rows::infer(sample, options, &mut draft).map_err(|error| error.at(sample.last_line()))?;
        let mut state = Box::new(Self {
            options: options.clone(),
            path: path.map(Path::to_owned),
            rows,
            draft,
            names: Names::of_words(),
            numbered: NumberedVertices::default(),
            plain_width: None,
            is_directed: false,
            edges_read: 0,
            times: None,
            first: None,
            has_ended: false,
        });
        // The preamble may have a line such as `sep=;`, which is no comment.
        (0..sample.last_line()).try_for_each(|_| text.line().map(drop))?;
        state.first = state.read_edge(text).map_err(|error| error.at(text.last_line()))?;
        state.plain_width = state.rows.plain_width(&state.draft);
        state.is_directed = options.directed.map_or_else(|| state.draft.own_direction(), Ok)?;
        let Self { rows: Rows { layout, .. }, draft, .. } = &mut *state;
        if layout.has_header() {
            draft.notes.push(doubts::header_note(layout, draft, options));
        } else if draft.edges.is_empty() {
            return Err(Error::empty());
        }
        Ok(state)
    }

    fn next(&mut self, text: &mut Text) -> Option<Result<StreamedEdge>> {
        if self.has_ended || self.first.is_some() {
            return self.first.take().map(Ok);
        }
        let error = match self.read_edge(text) {
            Ok(Some(edge)) if self.has_its_direction() => return Some(Ok(edge)),
            Ok(Some(_)) => {
                Some(Error::new(ErrorKind::Direction, "this edge differs from the first in its direction"))
            }
            end => end.err(),
        };
        self.has_ended = true;
        Some(Err(error
            .map(|error| text.fault().unwrap_or(error))?
            .at(text.last_line())
            .in_file(self.path.as_deref())))
    }

    fn has_its_direction(&self) -> bool {
        self.options.directed.is_some() || self.draft.own_direction().is_ok_and(|own| own == self.is_directed)
    }

    #[inline(always)] // Otherwise `next` stalls on reading the edge back from memory.
    fn read_edge(&mut self, text: &mut Text) -> Result<Option<StreamedEdge>> {
        loop {
            let Some((ends, weight, time)) = self.read_row(text)? else { return Ok(None) };
            let times = time.map(|time| self.elapsed(time).map(|elapsed| (time.0, elapsed))).transpose()?;
            self.edges_read += 1;
            if ends.0 != ends.1 || !self.options.drop_loops {
                return Ok(Some(StreamedEdge {
                    ends,
                    weight,
                    times,
                    number: self.edges_read,
                    line: text.last_line(),
                }));
            }
        }
    }

    #[inline]
    fn read_row(&mut self, text: &mut Text) -> Result<Option<Values>> {
        let row =
            self.plain_width.and_then(|width| plain_rows::split(text.ready(), &self.rows.layout, width));
        let Some(PlainRow { ends: [from, to], values: [weight, time], length }) = row else {
            return self.read_other_row(text);
        };
        let mut read = || {
            let ends =
                (self.numbered.intern(from, &mut self.names)?, self.numbered.intern(to, &mut self.names)?);
            let values = &mut self.draft.values;
            if let (Some(weight), None | Some((_, Some(_)))) = (weight.map_or(Some(1), |field| field.1), time)
                && values.takes_integers()
            {
                return Ok(Some((ends, weight.into(), time.and_then(|field| Some((field.1?.into(), None))))));
            }
            values.set(1..2, [weight, time].map(|field| Some(field?.0)))?;
            values.of_latest(1).map(|(weight, time)| Some((ends, weight, time)))
        };
        let values = read();
        text.skip_lines(1, length);
        values
    }

    fn read_other_row(&mut self, text: &mut Text) -> Result<Option<Values>> {
        let (Self { rows, options, draft, names, .. }, mut ends) = (self, None);
        draft.edges.truncate(1);
        loop {
            let add_edge = |[from, to]: [&str; 2], draft: &mut Draft| {
                let (from, to) = *ends.insert((names.intern(from)?, names.intern(to)?));
                draft.add(from, to)
            };
            if !rows.read_line(text, options, draft, add_edge)? {
                return Ok(None);
            } else if let Some(ends) = ends {
                return draft
                    .values
                    .of_latest(draft.edges.len() - 1)
                    .map(|(weight, time)| Some((ends, weight, time)));
            }
        }
    }

    #[inline]
    fn elapsed(&mut self, time: Time) -> Result<f64> {
        let (first, latest, elapsed) = self.times.get_or_insert((time, time, 0.0));
        if time == *latest {
            return Ok(*elapsed);
        }
        let since = |earlier: Time| match (time, earlier) {
            ((time, None), (earlier, None)) => Some(time - earlier),
            _ => {
                let exact = |(rounded, exact): Time| exact.or_else(|| ExactTime::of_f64(rounded));
                Some(exact(time)?.since(exact(earlier)?).as_f64())
            }
        };
        let cause = match (since(*first), time.0 > latest.0 || since(*latest) > Some(0.0)) {
            (Some(now), true) if now > *elapsed => {
                (*latest, *elapsed) = (time, now);
                return Ok(now);
            }
            _ if since(*latest) == Some(0.0) => return Ok(*elapsed),
            (Some(_), false) => {
                "the time is earlier than that of the row before; the rows must come in time order"
            }
            _ => "the time has too many digits to tell it from that of the row before; round the times",
        };
        Err(Error::malformed(cause))
    }
}

/// The lines up to the second row. A first row that begins with a name twice is a loop, and must not wait.
fn opening(text: &mut Text) -> Result<String> {
    let (mut opening, mut rows_left) = (String::new(), 2);
    while rows_left > 0
        && let Some((line, _)) = text.line()?
    {
        opening.extend([line, "\n"]);
        if !is_filler(line) && !line.starts_with("sep=") {
            let mut fields = line.split([',', ';', '|', '\t', ' ']).filter(|field| !field.is_empty());
            rows_left -= if fields.next() == fields.next() { rows_left } else { 1 };
        }
    }
    Ok(opening)
}
