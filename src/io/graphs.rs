//! The calls that start reading, and what goes through the graphs of a file, one by one or in batches.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::iter::FusedIterator;
use std::path::{Path, PathBuf};

use super::draft::Draft;
use super::formats::{
    adjacency_list, alist, dimacs, dot, edge_list, gml, graphml, hcp, json, matrix_market, metis, nauty,
    pajek, sif,
};
use super::names::Naming;
use super::text::{Buffer, Text, Unpacked};
use super::{Error, ErrorKind, Format, NamedGraph, Options, Result, detect};

impl Options {
    /// Reads the one graph in a file.
    ///
    /// # Errors
    /// If the file cannot be read, is damaged or ambiguous, or does not hold exactly one graph.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<NamedGraph> {
        self.open(path)?.only()
    }

    /// Reads the one graph in a stream, which needs no buffer of its own.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn read_from(&self, reader: impl Read) -> Result<NamedGraph> {
        self.graphs(reader)?.only()
    }

    /// Opens a file of any number of graphs. It reads only as far as it must to know the format.
    ///
    /// ```
    /// # use cyclefind::io::{Format, Options};
    /// let graphs = Options::new().open("examples/data/imports.dot")?;
    /// assert_eq!((graphs.format(), graphs.count()), (Format::Dot, 1));
    /// # Ok::<(), cyclefind::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the file cannot be read, or its format is in doubt.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Graphs<File>> {
        let path = path.as_ref();
        File::open(path)
            .map_err(Error::from_io)
            .and_then(|file| Graphs::new(file, Some(path), self))
            .map_err(|error| error.in_file(Some(path)))
    }

    /// As [`open`](Self::open), for a stream.
    ///
    /// # Errors
    /// As `open`.
    pub fn graphs<R: Read>(&self, reader: R) -> Result<Graphs<R>> {
        Graphs::new(reader, None, self)
    }
}

/// The graphs of a file, each read when it is asked for. From [`Options::open`] and [`Options::graphs`].
///
/// graph6, sparse6, digraph6, DOT, GraphML, GML and Pajek files can hold many graphs. An error is the last item,
/// and an input without any graph is one.
///
/// ```
/// use cyclefind::io::Options;
///
/// let mut sizes = Vec::new();
/// for file in Options::new().graphs("Bw\nC~\n".as_bytes())? {
///     sizes.push(file?.graph().edge_count());
/// }
/// assert_eq!(sizes, [3, 6]);
/// # Ok::<(), cyclefind::io::Error>(())
/// ```
pub struct Graphs<R> {
    text: Buffer<Unpacked<R>>,
    format: Format,
    options: Options,
    path: Option<PathBuf>,
    splitter: nauty::Splitter,
    xml_root: graphml::Root,
    latest: Option<NamedGraph>,
    /// Whether a graph has been read.
    begun: bool,
    ended: bool,
}

impl<R: Read> Graphs<R> {
    pub(super) fn new(reader: R, path: Option<&Path>, options: &Options) -> Result<Self> {
        let mut text = Buffer::new(reader, options)?;
        Ok(Self {
            format: detect::format(&mut text, path, options)?,
            text,
            options: options.clone(),
            path: path.map(Path::to_owned),
            splitter: nauty::Splitter::default(),
            xml_root: graphml::Root::default(),
            latest: None,
            begun: false,
            ended: false,
        })
    }

    /// The format that is being read. [`NamedGraph::format`] may be more exact: it tells PACE from DIMACS, and
    /// sparse6 from graph6 in a file that mixes them.
    pub fn format(&self) -> Format {
        self.format
    }

    /// As [`next`](Iterator::next), but the graph is only lent, and the one after it takes over its memory. So reading
    /// graph6, sparse6 or digraph6 lines of up to 512 vertices allocates nothing for each, unless a network is asked for.
    ///
    /// ```
    /// use cyclefind::{io::Options, query::Exactly};
    ///
    /// let mut graphs = Options::new().graphs("Bw\nC~\nDQc\n".as_bytes())?;
    /// let mut with_triangle = 0;
    /// while let Some(file) = graphs.next_ref() {
    ///     with_triangle += usize::from(file?.graph().find(Exactly(3))?.is_some());
    /// }
    /// assert_eq!(with_triangle, 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn next_ref(&mut self) -> Option<Result<&NamedGraph>> {
        self.read_next()?.map(|()| self.latest.as_ref()).transpose()
    }

    /// Takes the next graphs as a [`Batch`], for another thread to decode. `None` at the end.
    ///
    /// It waits for one graph, then adds up to `most` in all from the input that has already arrived, so a slow
    /// pipe is never held up. Only graph6, sparse6 and digraph6 put more than one graph in a batch.
    pub fn next_batch(&mut self, most: usize) -> Option<Batch> {
        if self.ended {
            return None;
        }
        let content = if self.format.is_nauty() {
            self.splitter.next_lines(&mut self.text, most).map(|lines| lines.map(Content::Lines))
        } else {
            self.next_graph().map(|graph| graph.map(|graph| Content::Ready(Some(Ok(graph)))))
        };
        let content = self.next_item(content)?.unwrap_or_else(|error| Content::Ready(Some(Err(error))));
        Some(Batch {
            content,
            latest: None,
            options: self.options.clone().threads(1),
            path: self.path.clone(),
        })
    }

    /// Replaces `latest`.
    fn read_next(&mut self) -> Option<Result<()>> {
        if self.ended {
            return None;
        }
        let has_read = if self.format.is_nauty() {
            self.splitter.read_next(&mut self.text, &self.options, &mut self.latest)
        } else {
            self.latest = None;
            self.next_graph().map(|graph| graph.map(|graph| self.latest = Some(graph)).is_some())
        };
        let item = self.next_item(has_read.map(|has_read| has_read.then_some(())))?;
        Some(item.map_err(|error| error.in_file(self.path.as_deref())))
    }

    /// An error is the last item, and an input that ends before its first graph is one.
    fn next_item<T>(&mut self, read: Result<Option<T>>) -> Option<Result<T>> {
        let item = read.transpose().or_else(|| (!self.begun).then(|| Err(Error::empty())));
        (self.begun, self.ended) = (true, !matches!(item, Some(Ok(_))));
        item
    }

    pub(super) fn only(mut self) -> Result<NamedGraph> {
        let error = match (self.next().transpose()?, self.next().transpose()?) {
            (Some(graph), None) => return Ok(graph),
            (Some(_), Some(_)) => Error::new(ErrorKind::SeveralGraphs, "the input holds more than one graph"),
            (None, _) => Error::empty(),
        };
        Err(error.in_file(self.path.as_deref()))
    }

    fn next_graph(&mut self) -> Result<Option<NamedGraph>> {
        let text: &mut Text = &mut self.text;
        if !self.begun && text.peek(|text| text.skip_space().and_then(|()| text.next_byte()))?.is_none() {
            return Err(Error::empty());
        }
        let draft = next_draft(
            text,
            self.format,
            &self.options,
            self.path.as_deref(),
            &mut self.xml_root,
            self.begun,
        );
        // Text that stops short can look like anything, so the reason why it stops comes first.
        let draft = draft.map_err(|error| text.fault().unwrap_or(error).at(text.last_line()))?;
        let Some(mut draft) = draft else { return Ok(None) };
        if let Naming::Words(words) = &draft.naming {
            draft.notes.extend(words.look_alikes());
        }
        if text.assumed_windows_1252() {
            draft.notes.push("the text is not UTF-8, and was read as Windows-1252".to_owned());
        }
        draft.build(&self.options).map(Some)
    }
}

fn next_draft(
    text: &mut Text,
    format: Format,
    options: &Options,
    path: Option<&Path>,
    xml_root: &mut graphml::Root,
    begun: bool,
) -> Result<Option<Draft>> {
    match format {
        Format::Dot => dot::read(text, options),
        Format::Gml => gml::read(text, options),
        Format::GraphMl => graphml::read(text, options, xml_root),
        Format::Pajek => pajek::read(text, options),
        _ if begun => Ok(None),
        Format::AdjacencyList
            if options.format.is_none() && sif::is_named(path) && !text.peek(adjacency_list::opens)? =>
        {
            sif::read(text, options).map(Some)
        }
        Format::AdjacencyList => adjacency_list::read(text, options).map(Some),
        Format::Hcp => hcp::read(text).map(Some),
        Format::Json => json::read(text, options).map(Some),
        Format::Alist => alist::read(text).map(Some),
        Format::Dimacs | Format::Pace => dimacs::read(text, options).map(Some),
        Format::Metis => metis::read(text, options).map(Some),
        Format::MatrixMarket => matrix_market::read(text, options).map(Some),
        _ => edge_list::read(text, options).map(Some),
    }
}

impl<R: Read> Iterator for Graphs<R> {
    type Item = Result<NamedGraph>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read_next()?.map(|()| self.latest.take()).transpose()
    }
}

impl<R: Read> FusedIterator for Graphs<R> {}

impl<R> fmt::Debug for Graphs<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graphs")
            .field("path", &self.path)
            .field("format", &self.format)
            .finish_non_exhaustive()
    }
}

/// Some graphs in a row, which are decoded as they are iterated, on any thread. From [`Graphs::next_batch`].
///
/// A damaged line is an error item, and the lines after it still follow.
///
/// ```
/// use cyclefind::io::Options;
///
/// let mut graphs = Options::new().graphs("Bw\nC~\nDQc\n".as_bytes())?;
/// let mut workers = Vec::new();
/// while let Some(batch) = graphs.next_batch(2) {
///     workers.push(std::thread::spawn(|| batch.flatten().map(|file| file.graph().edge_count()).sum()));
/// }
/// let edges: Vec<usize> = workers.into_iter().map(|worker| worker.join().unwrap()).collect();
/// assert_eq!(edges, [3 + 6, 4]);
/// # Ok::<(), cyclefind::io::Error>(())
/// ```
pub struct Batch {
    content: Content,
    latest: Option<NamedGraph>,
    options: Options,
    path: Option<PathBuf>,
}

enum Content {
    Lines(nauty::Lines),
    Ready(Option<Result<NamedGraph>>),
}

impl Batch {
    /// As [`next`](Iterator::next), but the graph is only lent. See [`Graphs::next_ref`].
    pub fn next_ref(&mut self) -> Option<Result<&NamedGraph>> {
        self.read_next()?.map(|()| self.latest.as_ref()).transpose()
    }

    /// Replaces `latest`.
    fn read_next(&mut self) -> Option<Result<()>> {
        let item = match &mut self.content {
            Content::Lines(lines) => lines.read_next(&self.options, &mut self.latest)?,
            Content::Ready(graph) => graph.take()?.map(|graph| self.latest = Some(graph)),
        };
        Some(item.map_err(|error| error.in_file(self.path.as_deref())))
    }
}

impl Iterator for Batch {
    type Item = Result<NamedGraph>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read_next()?.map(|()| self.latest.take()).transpose()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = match &self.content {
            Content::Lines(lines) => lines.len(),
            Content::Ready(graph) => graph.iter().len(),
        };
        (left, Some(left))
    }
}

impl ExactSizeIterator for Batch {}

impl FusedIterator for Batch {}

impl fmt::Debug for Batch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch").field("path", &self.path).field("len", &self.len()).finish_non_exhaustive()
    }
}
