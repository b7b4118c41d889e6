//! The command line.

use std::ffi::OsString;
use std::time::Duration;

use clap::{ArgAction, Parser, ValueEnum};
use cyclefind::io::{Format, Options};

use crate::escape::printable;
use crate::window::{Span, TimeUnit};

const QUERIES: &str = "\
shortest, even, odd    a shortest cycle, or the shortest of that parity
any, any-even          any cycle, or any of even length
exact K                a cycle of K edges
between K H            a cycle of K to H edges
at-least K, longest    a cycle of K edges or more, or a longest one
path K                 a path of K edges
shortest-path          a path of fewest edges, and at least one
longest-path           a path of most edges
count K                the cycles of up to K edges, counted by length
list [J] K             the cycles of up to K edges, or of J to K
count-paths K          the paths of up to K edges, counted by length
list-paths [J] K       the paths of up to K edges, or of J to K
lengths                every length that a cycle has
components             the strong or connected components that have a cycle
basis                  a cycle basis of least length or weight, of an undirected graph
relevant               the cycles that are no sum of shorter ones, of an undirected graph
feedback               the fewest or lightest edges to cut, so that a digraph has no cycle
lightest [J K]         a cycle of least weight, of any length or of J to K edges
lightest-path [[J] K]  a path of least weight, of any length, of K edges, or of J to K
heaviest [J K]         a cycle of greatest weight, of any length or of J to K edges
heaviest-path [J K]    a path of greatest weight, likewise
negative, least-mean   a directed cycle of negative weight, or of least weight for each edge";

const CONDITIONS: &str = "Conditions, for every query; vertices go by the file's names or by unique labels";

const NETWORKS: &str = "Parallel edges, weights and times";

const EXAMPLES: &str = "\
Examples:
  cycles shortest roads.csv                      the girth, with a cycle
  cycles shortest imports.dot --through db       the shortest cycle through one vertex
  cycles shortest imports.dot --per component    one short cycle for each tangle
  cycles feedback imports.dot --timeout 10       the fewest imports to remove
  cycles list 9 imports.dot --avoid index --order shortest --first 20
  cycles exact 8 code.alist --json               a cycle of 8 edges, as JSON
  cycles count 10 code.alist                     how many cycles of each length up to 10
  cycles count 8 code.alist --per vertex         the same through each vertex, the busiest first
  cycles list 4 pay.csv --directed | head        cycles of up to 4 edges, as they come
  cycles count-paths 6 pay.csv --from a --to b   how many paths of each length up to 6
  cycles lightest 2 5 rates.csv --directed       the lightest ring of 2 to 5 trades
  cycles list 6 pay.csv --directed --time sent --window 7d
  cycles longest mesh.graph.gz --timeout 5       the longest cycle that 5 seconds find
  cycles odd karate.gml --dot | dot -Tpng -o odd.png
  tail -f payments.csv | cycles list 6 - --live --directed --time sent --window 7d
  nauty-geng 9 | cycles exact 4 - --keep none    the graphs with no 4-cycle

Length counts edges. Ctrl-C stops a search and prints the best so far.
Exit status: 0 all answered, 1 bad file or vertex, 2 bad usage, 3 some answer is unknown.";

/// Finds, counts and lists cycles and paths by length.
#[derive(Parser)]
#[command(name = "cycles", version, arg_required_else_help = true, after_help = EXAMPLES)]
#[command(override_usage = "cycles QUERY [NUMBERS] FILE [OPTIONS]")]
pub(crate) struct Args {
    #[arg(help = QUERIES, hide_possible_values = true)]
    pub(crate) query: Question,
    /// The graph file, plain or gzipped, after the query's numbers; `-` is standard input
    #[arg(value_name = "FILE", allow_negative_numbers = true)]
    pub(crate) operands: Vec<OsString>,

    /// Pass this vertex; may be repeated
    #[arg(long, value_name = "V", allow_negative_numbers = true, help_heading = CONDITIONS)]
    pub(crate) through: Vec<String>,
    /// Use an edge from A to B; may be repeated
    #[arg(long, value_names = ["A", "B"], num_args = 2, allow_negative_numbers = true, help_heading = CONDITIONS)]
    pub(crate) through_edge: Vec<String>,
    /// Leave out this vertex; may be repeated
    #[arg(long, value_name = "V", allow_negative_numbers = true, help_heading = CONDITIONS)]
    pub(crate) avoid: Vec<String>,
    /// Leave out the edges from A to B; may be repeated
    #[arg(long, value_names = ["A", "B"], num_args = 2, allow_negative_numbers = true, help_heading = CONDITIONS)]
    pub(crate) avoid_edge: Vec<String>,
    /// Have J to K edges
    #[arg(long, value_names = ["J", "K"], num_args = 2, action = ArgAction::Set, help_heading = CONDITIONS)]
    pub(crate) of_length: Vec<usize>,
    /// Have no other edge among the vertices
    #[arg(long, help_heading = CONDITIONS)]
    pub(crate) chordless: bool,
    /// Be an undirected cycle with no short cut
    #[arg(long, help_heading = CONDITIONS)]
    pub(crate) isometric: bool,
    /// Start a path here
    #[arg(long, value_name = "V", allow_negative_numbers = true, help_heading = CONDITIONS)]
    pub(crate) from: Option<String>,
    /// End a path here
    #[arg(long, value_name = "V", allow_negative_numbers = true, help_heading = CONDITIONS)]
    pub(crate) to: Option<String>,

    /// Keep parallel edges apart, and give the edges of each cycle or path by their numbers in the file
    #[arg(long, help_heading = NETWORKS)]
    edges: bool,
    /// The column, by name or number, or the attribute that holds the weights
    #[arg(long, value_name = "NAME", help_heading = NETWORKS)]
    weight: Option<String>,
    /// Only what is lighter than this
    #[arg(long, value_name = "W", help_heading = NETWORKS, value_parser = weight, allow_hyphen_values = true)]
    pub(crate) below: Option<f64>,
    /// Only what is heavier than this
    #[arg(long, value_name = "W", help_heading = NETWORKS, value_parser = weight, allow_hyphen_values = true)]
    pub(crate) above: Option<f64>,
    /// Only cycles and paths whose times, in this column or attribute, rise from edge to edge
    #[arg(long, value_name = "NAME", help_heading = NETWORKS)]
    time: Option<String>,
    /// The most time from the first edge to the last: a number, or such as 90s, 30m, 12h, 7d or 2w
    #[arg(long, value_name = "T", help_heading = NETWORKS, requires = "time")]
    #[arg(value_parser = Span::parse, allow_hyphen_values = true)]
    pub(crate) window: Option<Span>,
    /// What the times count if they are bare numbers; `date` is for 20250304 and 20250304103000
    #[arg(long, value_name = "UNIT", help_heading = NETWORKS, requires = "time")]
    pub(crate) time_unit: Option<TimeUnit>,
    /// The times need only not fall
    #[arg(long, help_heading = NETWORKS, requires = "time")]
    pub(crate) equal_times: bool,

    /// With `list` and `count`: take the rows of an edge list as they arrive, and give each cycle as soon as it is closed
    #[arg(long, help_heading = NETWORKS, conflicts_with_all = ["chordless", "isometric", "per", "shard", "order", "algorithm"])]
    pub(crate) live: bool,

    /// The method; only auto answers every query
    #[arg(long, value_name = "NAME", default_value = "auto", help_heading = "Searching")]
    pub(crate) algorithm: AlgorithmName,
    /// Stop each graph's search after this long, and print the best so far
    #[arg(long, value_name = "SECONDS", help_heading = "Searching")]
    #[arg(value_parser = seconds, allow_negative_numbers = true)]
    pub(crate) timeout: Option<Duration>,
    /// The most memory for tables that outgrow the graph, such as 500M; the default is 4G
    #[arg(long, value_name = "SIZE", help_heading = "Searching", value_parser = size, allow_hyphen_values = true)]
    pub(crate) memory: Option<usize>,
    /// The most threads to use; 0 is one for each core
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Searching")]
    #[arg(value_parser = clap::value_parser!(u16).range(..=1024))]
    pub(crate) threads: u16,
    /// Only part I, from 0, of N parts of a count or a list
    #[arg(long, value_name = "I/N", help_heading = "Searching", value_parser = shard, allow_hyphen_values = true)]
    pub(crate) shard: Option<(usize, usize)>,
    /// Seeds every random choice
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Searching")]
    pub(crate) seed: u64,

    /// With `shortest` and `count`: an answer for each vertex or edge. With `shortest` also for each component
    #[arg(long, value_name = "EACH", help_heading = "Output")]
    pub(crate) per: Option<Per>,
    /// A list by rising length or weight
    #[arg(long, value_name = "BY", help_heading = "Output")]
    pub(crate) order: Option<Order>,
    /// Only so many of each graph's list
    #[arg(long, value_name = "N", help_heading = "Output")]
    pub(crate) first: Option<usize>,
    /// One JSON object a line
    #[arg(long, group = "style", help_heading = "Output")]
    pub(crate) json: bool,
    /// The cycle or path among its neighbours, for Graphviz
    #[arg(long, group = "style", help_heading = "Output")]
    pub(crate) dot: bool,
    /// Copy the graph6, sparse6 or digraph6 lines that have this answer
    #[arg(long, group = "style", value_name = "ANSWER", help_heading = "Output")]
    pub(crate) keep: Option<Keep>,

    #[command(flatten, next_help_heading = "Reading")]
    reading: Reading,
}

impl Args {
    pub(crate) fn options(&self) -> Options {
        let options = self.reading.options().edges(self.edges).weighted(self.has_weights());
        let options = options.basic_dates(self.time_unit == Some(TimeUnit::Date));
        let options = self.weight.iter().fold(options, Options::weight);
        self.time.iter().fold(options, Options::time)
    }

    /// Whether the answer has many members, which are printed as a list.
    pub(crate) fn asks_for_set(&self) -> bool {
        matches!(self.query, Question::Basis | Question::Components) || self.per.is_some()
    }

    pub(crate) fn has_weights(&self) -> bool {
        self.query.is_about_weights()
            || self.weight.is_some()
            || self.below.or(self.above).is_some()
            || self.order == Some(Order::Lightest)
    }

    pub(crate) fn keeps_edges(&self) -> bool {
        self.edges || self.live || self.has_weights() || self.time.is_some()
    }

    /// Present if the edges must be in time order, and infinite if that is all.
    pub(crate) fn time_window(&self) -> Option<f64> {
        self.time.as_ref().map(|_| self.window.map_or(f64::INFINITY, |span| span.rounded))
    }

    /// Ends the process if the command line is wrong, or asks for help.
    pub(crate) fn read() -> Self {
        let args = Self::try_parse().unwrap_or_else(|error| {
            // The message repeats the argument at fault, so it is made from harmless ones where it can be.
            let harmless = std::env::args_os().map(|word| printable(&word.to_string_lossy()).into_owned());
            Self::try_parse_from(harmless).err().unwrap_or(error).exit()
        });
        Self { window: args.window.map(|span| span.in_unit(args.time_unit)), ..args }
    }
}

#[derive(clap::Args)]
pub(crate) struct Reading {
    /// edge-list, graph6, sparse6, digraph6, dimacs, pace, metis, matrix-market, alist, dot, graphml, gml, pajek,
    /// json, adjacency-list or hcp
    #[arg(long, value_name = "NAME")]
    format: Option<Format>,
    /// Each edge leads from its first end to its second
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,
    /// Each edge leads both ways
    #[arg(long)]
    undirected: bool,
    /// Leave out edges from a vertex to itself
    #[arg(long)]
    drop_loops: bool,
    /// The text's encoding, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The two columns of an edge list that hold the ends, by name or by number from 1
    #[arg(long, value_name = "A,B", value_parser = two_columns)]
    columns: Option<(String, String)>,
    /// What separates the fields of an edge list: one character, `tab` or `blank`
    #[arg(long, value_name = "CHAR", value_parser = separator)]
    separator: Option<char>,
    /// An edge list opens with a header row, or with a row of counts
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// An edge list has no header row
    #[arg(long)]
    no_header: bool,
}

impl Reading {
    fn options(&self) -> Options {
        fn set<T>(options: Options, value: Option<T>, setter: impl Fn(Options, T) -> Options) -> Options {
            value.into_iter().fold(options, setter)
        }
        let either = |yes: bool, no: bool| (yes || no).then_some(yes);
        let options = set(Options::new().drop_loops(self.drop_loops), self.format, Options::format);
        let options = set(options, either(self.directed, self.undirected), Options::directed);
        let options = set(options, either(self.header, self.no_header), Options::header);
        let options = set(options, self.encoding.clone(), Options::encoding);
        let options = set(options, self.separator, Options::separator);
        set(options, self.columns.clone(), |options, (source, target)| options.columns(source, target))
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Question {
    Any,
    Shortest,
    Even,
    Odd,
    AnyEven,
    Exact,
    Between,
    AtLeast,
    Longest,
    Path,
    ShortestPath,
    LongestPath,
    Count,
    List,
    CountPaths,
    ListPaths,
    Lengths,
    Components,
    Basis,
    Relevant,
    Feedback,
    Lightest,
    LightestPath,
    Heaviest,
    HeaviestPath,
    Negative,
    LeastMean,
}

impl Question {
    pub(crate) fn number_names(self) -> &'static [&'static str] {
        match self {
            Self::Between => &["K", "H"],
            Self::Exact | Self::AtLeast | Self::Path => &["K"],
            Self::Count | Self::List | Self::CountPaths | Self::ListPaths => &["K"],
            _ => &[],
        }
    }

    pub(crate) fn is_about_paths(self) -> bool {
        matches!(
            self,
            Self::Path
                | Self::ShortestPath
                | Self::LongestPath
                | Self::LightestPath
                | Self::HeaviestPath
                | Self::CountPaths
                | Self::ListPaths
        )
    }

    /// Whether its numbers are a condition on the length.
    pub(crate) fn takes_range(self) -> bool {
        matches!(self, Self::Lightest | Self::Heaviest | Self::HeaviestPath)
    }

    pub(crate) fn is_list(self) -> bool {
        matches!(self, Self::List | Self::ListPaths | Self::Relevant)
    }

    pub(crate) fn is_about_weights(self) -> bool {
        self.takes_range() || matches!(self, Self::LightestPath | Self::Negative | Self::LeastMean)
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum AlgorithmName {
    Auto,
    Bfs,
    ParityBfs,
    MatrixPowers,
    YusterZwick,
    Backtracking,
    Monien,
    ColorCoding,
    ColorCodingDerandomized,
    ColorCodingMatrix,
    WellColored,
    WellColoredDerandomized,
    GabowNie,
    BjorklundHusfeldt,
    TreeDecomposition,
    BellmanFord,
    Howard,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Per {
    Vertex,
    Edge,
    Component,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Order {
    Shortest,
    Lightest,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Keep {
    Found,
    None,
}

/// How a value is spelled on the command line.
pub(crate) fn spelling(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 5 or 0.25")
}

fn shard(text: &str) -> Result<(usize, usize), &'static str> {
    let numbers = text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
    numbers.filter(|(index, count)| index < count).ok_or("expected I/N with I from 0 to N - 1, such as 0/16")
}

fn weight(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|weight: &f64| !weight.is_nan()).ok_or("expected a number, such as 10 or -0.5")
}

/// Bytes, with a unit that is a power of 1024.
fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_uppercase();
    let unit =
        unit.strip_suffix("IB").filter(|unit| !unit.is_empty()).or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == unit);
    let number = number.trim().parse().ok().filter(|&number: &f64| number >= 0.0);
    let bytes = number.zip(power).map(|(number, power)| (number * 1024_f64.powi(power as i32)) as usize);
    bytes.ok_or("expected a size such as 500M or 4G")
}

fn two_columns(text: &str) -> Result<(String, String), &'static str> {
    match Vec::from_iter(text.split(',').map(str::trim))[..] {
        [source, target] if !source.is_empty() && !target.is_empty() => Ok((source.into(), target.into())),
        _ => Err("expected two columns, such as payer,payee or 2,3"),
    }
}

fn separator(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "blank" => Ok(' '),
        _ => text.parse().map_err(|_| "expected one character, `tab` or `blank`"),
    }
}
