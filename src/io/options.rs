//! What the caller knows better than the file.

use super::Format;

/// How to read. Whatever is not set here comes from the file.
///
/// ```
/// use cyclefind::io::Options;
///
/// let payments = "id;payer;payee;amount\n1;ann;bob;9,50\n2;bob;bob;1,00\n";
/// let options = Options::new().columns("payer", "payee").directed(true).drop_loops(true);
/// let file = options.read_from(payments.as_bytes())?;
/// assert_eq!((file.graph().edge_count(), file.loops_dropped()), (1, 1));
/// # Ok::<(), cyclefind::io::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) format: Option<Format>,
    pub(super) directed: Option<bool>,
    pub(super) drop_loops: bool,
    pub(super) encoding: Option<String>,
    pub(super) header: Option<bool>,
    pub(super) separator: Option<char>,
    pub(super) columns: Option<[String; 2]>,
    pub(super) threads: usize,
    edges: bool,
    pub(super) weighted: bool,
    pub(super) weight: Option<String>,
    pub(super) time: Option<String>,
    pub(super) basic_dates: bool,
}

impl Options {
    /// Options that leave everything to the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the file's name and content suggest.
    ///
    /// ```
    /// # use cyclefind::io::{Format, Options};
    /// let either = "3 3\n2 3\n1 3\n1 2\n".as_bytes();
    /// assert_eq!(Options::new().format(Format::Metis).read_from(either)?.graph().edge_count(), 3);
    /// assert_eq!(Options::new().format(Format::EdgeList).read_from(either)?.graph().edge_count(), 4);
    /// # Ok::<(), cyclefind::io::Error>(())
    /// ```
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Makes the graph directed or undirected, whatever the file says.
    ///
    /// An undirected edge becomes one arc, from the end that is written first. Two arcs would be a cycle that
    /// the file does not have.
    ///
    /// ```
    /// # use cyclefind::io::Options;
    /// let file = Options::new().directed(true).read_from("a b\nb a\n".as_bytes())?;
    /// assert_eq!(file.graph().edge_count(), 2);
    /// # Ok::<(), cyclefind::io::Error>(())
    /// ```
    pub fn directed(self, directed: bool) -> Self {
        Self { directed: Some(directed), ..self }
    }

    /// Leaves out edges from a vertex to itself, and keeps the vertex. By default a loop is a cycle of length 1.
    pub fn drop_loops(self, drop_loops: bool) -> Self {
        Self { drop_loops, ..self }
    }

    /// Names the encoding of text that has no byte-order mark, by a label of the WHATWG Encoding Standard such
    /// as `windows-1251` or `shift_jis`, or as Python spells it. The default is UTF-8, or Windows-1252 for Western
    /// text that is not UTF-8.
    ///
    /// ```
    /// # use cyclefind::io::Options;
    /// let file = Options::new().encoding("iso-8859-7").read_from(&b"\xe1 \xe2\n"[..])?;
    /// assert_eq!(file.names().vertex("β"), Some(1));
    /// # Ok::<(), cyclefind::io::Error>(())
    /// ```
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// Says whether an edge list opens with a header row, or with a row of counts.
    ///
    /// ```
    /// # use cyclefind::io::Options;
    /// let file = Options::new().header(true).read_from("payer,payee\nann,bob\n".as_bytes())?;
    /// assert_eq!(file.names().vertex("payer"), None);
    /// # Ok::<(), cyclefind::io::Error>(())
    /// ```
    pub fn header(self, header: bool) -> Self {
        Self { header: Some(header), ..self }
    }

    /// Sets the ASCII character between the fields of an edge list. A space stands for any run of blanks.
    ///
    /// ```
    /// # use cyclefind::io::Options;
    /// let file = Options::new().separator('>').read_from("New York>Boston\n".as_bytes())?;
    /// assert_eq!(file.names().vertex("New York"), Some(0));
    /// # Ok::<(), cyclefind::io::Error>(())
    /// ```
    pub fn separator(self, separator: char) -> Self {
        Self { separator: Some(separator), ..self }
    }

    /// Picks the columns of an edge list that hold the ends of each edge, by their names in the header or by
    /// their numbers from `"1"`.
    pub fn columns(self, source: impl Into<String>, target: impl Into<String>) -> Self {
        Self { columns: Some([source.into(), target.into()]), ..self }
    }

    /// Keeps every edge apart, in a [network](super::NamedGraph::network). Each weighs 1 unless weights are asked for.
    pub fn edges(self, edges: bool) -> Self {
        Self { edges, ..self }
    }

    /// Reads a network with the format's own weights, or those in a column or an attribute called `weight`.
    pub fn weighted(self, weighted: bool) -> Self {
        Self { weighted, ..self }
    }

    /// Reads a network with the weights in this attribute or column, by its name or by its number from `"1"`.
    ///
    /// ```
    /// use cyclefind::io::{AnyNetwork, Options};
    ///
    /// let payments = "from;to;amount;sent\nann;bob;9,50;2025-03-04\nbob;ann;9,25;2025-03-06\n";
    /// let file = Options::new().directed(true).weight("amount").time("sent").read_from(payments.as_bytes())?;
    /// let Some(AnyNetwork::Directed(network)) = file.network() else { panic!("it was asked for") };
    /// let ring = network.cycles(..).window(7.0 * 86_400.0).next().unwrap()?;
    /// assert_eq!(ring.weight(), 18.75);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn weight(self, name: impl Into<String>) -> Self {
        Self { weight: Some(name.into()), ..self }
    }

    /// Reads a network with the times in this attribute or column. They are numbers, or dates with the year first, which
    /// become seconds since 1970. A date without an offset is in UTC.
    pub fn time(self, name: impl Into<String>) -> Self {
        Self { time: Some(name.into()), ..self }
    }

    /// Reads [times](Self::time) such as `20250304` and `20250304103000` as dates in ISO 8601's basic format, and not as
    /// numbers.
    ///
    /// ```
    /// # use cyclefind::io::Options;
    /// let file = Options::new().time("3").basic_dates(true).read_from("a b 20250304\n".as_bytes())?;
    /// assert!(file.times_are_dates());
    /// # Ok::<(), cyclefind::io::Error>(())
    /// ```
    pub fn basic_dates(self, basic_dates: bool) -> Self {
        Self { basic_dates, ..self }
    }

    /// The most threads that parse and build a large graph. The default, 0, is one for each core. Without the
    /// `parallel` feature there is only one.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    pub(super) fn keeps_edges(&self) -> bool {
        self.edges || self.weighted || self.weight.is_some() || self.time.is_some()
    }

    /// Whether anything is set that only an edge list has.
    pub(super) fn describes_table(&self) -> bool {
        self.header.is_some() || self.separator.is_some() || self.columns.is_some()
    }
}
