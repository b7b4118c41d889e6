//! A checked command line, and what it does with one graph.

use std::path::PathBuf;

use clap::ValueEnum;
use cyclefind::io::{AnyGraph, AnyNetwork, NamedGraph};
use cyclefind::{Direction, Vertex};

use crate::answer::{Finding, Verdict};
use crate::args::{AlgorithmName, Args, Keep, Question, spelling};
use crate::console::Console;
use crate::failure::Failure;
use crate::output::{Sink, dot, json, text};
use crate::solver::{Request, Solver, Solvers, Subject};
use crate::{escape, list, notes, suggest};

pub(crate) struct Job {
    pub(crate) args: Args,
    pub(crate) numbers: [usize; 2],
    /// `None` is standard input.
    pub(crate) path: Option<PathBuf>,
    pub(crate) cores: usize,
    pub(crate) console: &'static Console,
    solvers: Solvers,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub(crate) graphs: u64,
    pub(crate) unknown: u64,
}

impl Tally {
    pub(crate) fn add(&mut self, verdict: Verdict) {
        self.graphs += 1;
        self.unknown += u64::from(verdict == Verdict::Unknown);
    }

    /// After Ctrl-C the rest of the input is unknown, even if every search that began was finished.
    pub(crate) fn ended(self, console: &Console) -> Self {
        Self { unknown: self.unknown.max(console.is_interrupted().into()), ..self }
    }
}

impl Job {
    pub(crate) fn new(args: Args, console: &'static Console) -> Result<Self, Failure> {
        let (numbers, path) = operands(&args)?;
        let query = spelling(args.query);
        let lists = args.query.is_list();
        let takes_limits = matches!(args.query, Question::Shortest | Question::Count | Question::List);
        let is_about_all = lists || matches!(args.query, Question::Count | Question::CountPaths);
        let misuse = match args.query.is_about_paths() {
            true if args.through.is_some() => Some("--through is for cycles; a path takes --from and --to"),
            false if args.from.is_some() || args.to.is_some() => {
                Some("--from and --to are for paths; a cycle takes --through")
            }
            _ if args.through.is_some() && matches!(args.query, Question::Negative | Question::LeastMean) => {
                Some("there is no --through; try `lightest --through`")
            }
            _ if args.through.is_some() && args.query == Question::Basis => Some("there is no --through"),
            _ if !takes_limits && (args.below.is_some() || args.time_window().is_some()) => {
                Some("--below and --time are for `shortest`, `count` and `list`")
            }
            _ if !takes_limits && !is_about_all && args.keeps_edges() && !args.query.is_about_weights() => {
                Some("--edges and --weight are for `shortest`, counts, lists and the queries about weight")
            }
            _ if args.per.is_some() && args.query != Question::Shortest => Some("--per is for `shortest`"),
            _ if args.chordless && !matches!(args.query, Question::Count | Question::List) => {
                Some("--chordless is for `count` and `list`")
            }
            _ if (args.chordless || args.per.is_some()) && args.keeps_edges() => {
                Some("--chordless and --per take no parallel edges, weights or times")
            }
            _ if args.asks_for_set() && args.keep.is_some() => Some("--keep needs one answer for each graph"),
            _ if args.shard.is_some() && !is_about_all => Some("--shard is for counts and lists"),
            _ if args.shard.is_some() && args.keep.is_some() => {
                Some("--keep needs a whole answer, not a --shard")
            }
            _ if args.dot && (is_about_all || args.asks_for_set() || args.query == Question::Lengths) => {
                Some("--dot draws a single cycle or path")
            }
            _ if lists && args.keep.is_some() => {
                Some("--keep needs one answer for each graph; try `between 1 K`")
            }
            _ if lists && args.algorithm != AlgorithmName::Auto => Some("there is no choice of --algorithm"),
            _ => None,
        };
        if let Some(misuse) = misuse {
            return Err(Failure::Usage(format!("`{query}`: {misuse}")));
        }
        let solvers = Solvers::new(args.algorithm, &args);
        if !lists && solvers.directed.is_none() && solvers.undirected.is_none() {
            return Err(unable(&args, None));
        }
        let cores = match args.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads.into(),
        };
        Ok(Self { args, numbers, path, cores, console, solvers })
    }

    /// Answers for the graph that comes at `place` in the file, counted from 1. Only a search that is `alone` is
    /// worth a progress bar.
    pub(crate) fn answer(
        &self,
        file: &NamedGraph,
        place: u64,
        threads: usize,
        alone: bool,
        sink: &mut impl Sink,
    ) -> Result<Verdict, Failure> {
        let args = &self.args;
        if args.keep.is_some() && file.code().is_none() {
            let format = file.format();
            return Err(Failure::Usage(format!(
                "--keep copies graph6, sparse6 or digraph6 lines, and this is {format}"
            )));
        }
        let vertex = |name: &Option<String>| self.vertex(file, place, name.as_deref());
        let request = Request {
            numbers: self.numbers,
            through: vertex(&args.through)?,
            from: vertex(&args.from)?,
            to: vertex(&args.to)?,
            below: args.below.unwrap_or_default(),
            window: args.time_window().unwrap_or_default(),
            shard: args.shard.unwrap_or_default(),
            timeout: args.timeout,
            threads,
            seed: args.seed,
            console: self.console,
            shows_progress: alone && self.console.shows_progress(),
            is_timed: args.keep.is_none(),
        };
        match file.graph() {
            AnyGraph::Directed(graph) => {
                let network = if let Some(AnyNetwork::Directed(network)) = file.network() {
                    Some(network)
                } else {
                    None
                };
                self.solve(Subject { graph, network }, &self.solvers.directed, file, place, &request, sink)
            }
            AnyGraph::Undirected(graph) => {
                let network = if let Some(AnyNetwork::Undirected(network)) = file.network() {
                    Some(network)
                } else {
                    None
                };
                self.solve(Subject { graph, network }, &self.solvers.undirected, file, place, &request, sink)
            }
        }
    }

    /// Which graph of which file, for a person.
    pub(crate) fn title(&self, file: &NamedGraph, place: u64) -> String {
        let source = self.path.as_ref().map_or("standard input".into(), |path| path.to_string_lossy());
        let source = escape::printable(&source);
        if place > 1 || file.code().is_some() {
            format!("{source}, graph {place}")
        } else {
            source.into_owned()
        }
    }

    fn vertex(&self, file: &NamedGraph, place: u64, name: Option<&str>) -> Result<Vertex, Failure> {
        let Some(name) = name else { return Ok(0) };
        let names = file.names();
        names.vertex(name).or_else(|| names.vertex_by_label(name)).ok_or_else(|| {
            Failure::Vertex(format!("{}: {}", self.title(file, place), suggest::explanation(name, names)))
        })
    }

    fn solve<D: Direction>(
        &self,
        subject: Subject<D>,
        solver: &Option<Solver<D>>,
        file: &NamedGraph,
        place: u64,
        request: &Request,
        sink: &mut impl Sink,
    ) -> Result<Verdict, Failure> {
        let args = &self.args;
        if solver.is_none() && !args.query.is_list() {
            return Err(unable(args, Some(D::IS_DIRECTED)));
        }
        if !args.json && !args.dot && args.keep.is_none() {
            sink.print(|out| text::summary(out, &self.title(file, place), file, subject.graph.loops().len()));
        } else {
            notes::of(file).for_each(|note| self.console.warn(format_args!("note: {note}")));
        }
        let Some(solver) = solver else { return list::print(self, subject, file, place, request, sink) };

        let answer = solver(subject, request)?;
        let verdict = answer.verdict();
        if let Finding::Cycles(cycles) = &answer.finding {
            return Ok(list::print_set(self, cycles, &answer, file, place, sink));
        }
        match (args.keep, verdict) {
            (Some(Keep::Found), Verdict::Found) | (Some(Keep::None), Verdict::None) => {
                sink.print(|out| writeln!(out, "{}", file.code().unwrap_or_default()));
            }
            (Some(_), _) => {}
            _ if args.json => sink.print(|out| json::answer(out, self, &answer, file)),
            _ if args.dot => sink.print(|out| dot::picture(out, self, subject, file.names(), &answer)),
            _ => sink.print(|out| text::answer(out, self, &answer, file)),
        }
        Ok(verdict)
    }
}

fn operands(args: &Args) -> Result<([usize; 2], Option<PathBuf>), Failure> {
    let is_number =
        |at: usize| args.operands.get(at).is_some_and(|word| word.to_string_lossy().parse::<i128>().is_ok());
    let names = match args.query {
        Question::List | Question::ListPaths if args.operands.len() > 2 && is_number(1) => &["J", "K"],
        Question::Lightest if args.operands.len() > 1 && is_number(0) => &["J", "K"],
        query => query.number_names(),
    };
    let misuse = |problem: String| {
        let shape = names.iter().fold(spelling(args.query), |shape, name| shape + " " + name);
        Failure::Usage(format!("{problem}\nusage: cycles {shape} FILE [OPTIONS]"))
    };
    let mut numbers = [0; 2];
    for (at, name) in names.iter().enumerate() {
        let text =
            args.operands.get(at).ok_or_else(|| misuse(format!("{name} is missing")))?.to_string_lossy();
        numbers[at] =
            text.parse().map_err(|_| misuse(format!("{name} must be a number of edges, not {text:?}")))?;
    }
    match (args.query, names.len()) {
        (Question::List | Question::ListPaths, 1) => numbers = [0, numbers[0]],
        (Question::Lightest, 0) => numbers = [0, usize::MAX],
        _ => {}
    }
    if names.len() == 2 && numbers[0] > numbers[1] {
        return Err(misuse(format!("the range is reversed: {} is greater than {}", numbers[0], numbers[1])));
    }
    match &args.operands[names.len()..] {
        [] => Err(misuse("FILE is missing; `-` is standard input".to_owned())),
        [file] => Ok((numbers, (file != "-").then(|| file.into()))),
        [first, second, ..] => Err(misuse(format!("expected one FILE, found {first:?} and {second:?}"))),
    }
}

/// The chosen algorithm does not answer the query, at all or in this direction.
fn unable(args: &Args, directed: Option<bool>) -> Failure {
    let able = AlgorithmName::value_variants().iter().filter_map(|&algorithm| {
        let solvers = Solvers::new(algorithm, args);
        let limit = match (solvers.directed.is_some(), solvers.undirected.is_some(), directed) {
            (true, true, _) | (true, _, Some(true)) | (_, true, Some(false)) => "",
            (true, false, None) => " (directed only)",
            (false, true, None) => " (undirected only)",
            _ => return None,
        };
        Some(spelling(algorithm) + limit)
    });
    let flags = [(&args.through, " --through"), (&args.from, " --from"), (&args.to, " --to")];
    let flags = flags.into_iter().filter_map(|(value, flag)| value.as_ref().and(Some(flag)));
    let flags = String::from_iter(flags.chain(args.shard.and(Some(" --shard"))));
    let graph = directed
        .map_or("", |directed| if directed { " on a directed graph" } else { " on an undirected graph" });
    let (algorithm, query, able) =
        (spelling(args.algorithm), spelling(args.query), Vec::from_iter(able).join(", "));
    if able.is_empty() && directed == Some(false) {
        return Failure::Usage(format!(
            "`{query}` needs a directed graph\nhint: pass --directed, or try `lightest`"
        ));
    }
    if able.is_empty() && directed == Some(true) {
        return Failure::Usage(format!("`{query}` needs an undirected graph\nhint: pass --undirected"));
    }
    Failure::Usage(format!("{algorithm} does not answer `{query}{flags}`{graph}\nhint: these do: {able}"))
}
