//! What is wrong with a command line that has the right form.

use std::convert::Infallible;
use std::path::PathBuf;

use clap::ValueEnum;
use cyclefind::{Direction, Error, Network};

use crate::args::{AlgorithmName, Args, Per, Question, spelling};
use crate::failure::Failure;
use crate::job::Job;
use crate::request::{Request, Subject, Vertices};
use crate::solver;

/// An error if a flag does not go with the query, or with another.
pub(crate) fn check_flags(args: &Args) -> Result<(), Failure> {
    let query = spelling(args.query);
    let lists = args.query.is_list();
    let is_about_all = lists || matches!(args.query, Question::Count | Question::CountPaths);
    let misuse = match args.query.is_about_paths() {
        false if args.from.is_some() || args.to.is_some() => {
            Some("--from and --to are for paths; a cycle takes --through")
        }
        true if args.isometric => Some("--isometric is for cycles"),
        _ if matches!(args.query, Question::Basis | Question::Feedback)
            && condition_flags(args).any(|flag| !flag.starts_with("--avoid")) =>
        {
            Some("this is about all cycles, so it takes no condition but --avoid and --avoid-edge")
        }
        _ if args.of_length.first() > args.of_length.last() => Some("the range of --of-length is reversed"),
        _ if args.first.is_some() && !lists && !args.asks_for_set() => Some("--first is for lists"),
        _ if args.live
            && (!matches!(args.query, Question::List | Question::Count) || args.keep.is_some()) =>
        {
            Some("--live is for `list` and `count`, without --keep")
        }
        _ if args.order.is_some() && !lists => Some("--order is for `list` and `list-paths`"),
        _ if args.per == Some(Per::Component) && args.query != Question::Shortest => {
            Some("--per component is for `shortest`")
        }
        _ if args.per.is_some() && !matches!(args.query, Question::Shortest | Question::Count) => {
            Some("--per is for `shortest` and `count`")
        }
        _ if args.asks_for_set() && args.keep.is_some() => Some("--keep needs one answer for each graph"),
        _ if args.shard.is_some() && !is_about_all => Some("--shard is for counts and lists"),
        _ if args.shard.is_some() && args.keep.is_some() => {
            Some("--keep needs a whole answer, not a --shard")
        }
        _ if args.dot
            && (is_about_all
                || args.asks_for_set()
                || matches!(args.query, Question::Lengths | Question::Feedback)) =>
        {
            Some("--dot draws a single cycle or path")
        }
        _ if lists && args.keep.is_some() => {
            Some("--keep needs one answer for each graph; try `between 1 K`")
        }
        _ if lists && args.algorithm != AlgorithmName::Auto => Some("there is no choice of --algorithm"),
        _ => None,
    };
    misuse.map_or(Ok(()), |misuse| Err(Failure::Usage(format!("`{query}`: {misuse}"))))
}

/// The query's numbers, and the file unless it is standard input.
pub(crate) fn operands(args: &Args) -> Result<([usize; 2], Option<PathBuf>), Failure> {
    let is_number =
        |at: usize| args.operands.get(at).is_some_and(|word| word.to_string_lossy().parse::<i128>().is_ok());
    let names = match args.query {
        Question::List | Question::ListPaths if args.operands.len() > 2 && is_number(1) => &["J", "K"][..],
        Question::LightestPath if args.operands.len() > 2 && is_number(1) => &["J", "K"],
        Question::LightestPath if args.operands.len() > 1 => &["K"],
        query if query.takes_range() && args.operands.len() > 1 && is_number(0) => &["J", "K"],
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
        (query, 0) if query.takes_range() || matches!(query, Question::LightestPath | Question::Relevant) => {
            numbers = [0, usize::MAX]
        }
        (Question::LightestPath, 1) => numbers[1] = numbers[0],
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

/// The flags of the conditions that are given.
pub(crate) fn condition_flags(args: &Args) -> impl Iterator<Item = &'static str> {
    let flags = [
        ("--through", !args.through.is_empty()),
        ("--through-edge", !args.through_edge.is_empty()),
        ("--avoid", !args.avoid.is_empty()),
        ("--avoid-edge", !args.avoid_edge.is_empty()),
        ("--of-length", !args.of_length.is_empty()),
        ("--chordless", args.chordless),
        ("--isometric", args.isometric),
        ("--from", args.from.is_some()),
        ("--to", args.to.is_some()),
        ("--below", args.below.is_some()),
        ("--above", args.above.is_some()),
        ("--time", args.time_window().is_some()),
        ("--shard", args.shard.is_some()),
    ];
    flags.into_iter().filter_map(|(flag, is_given)| is_given.then_some(flag))
}

/// Whether the algorithm takes the query and its conditions, on a directed and on an undirected graph. It is tried on a
/// single vertex.
fn abilities(job: &Job, algorithm: AlgorithmName) -> [bool; 2] {
    fn one_vertex<D: Direction>() -> Network<D> {
        let mut builder = Network::builder();
        builder.add_vertex(0);
        builder.build().expect("one vertex is within every limit")
    }
    let Job { ref args, numbers, has_conditions, console, .. } = *job;
    let Ok(ref vertices) = Vertices::of::<Infallible>(args, &mut |_| Ok(0));
    let request =
        Request { args, numbers, vertices, has_conditions, threads: 1, console, shows_progress: false };
    let (directed, undirected) = (one_vertex(), one_vertex());
    let subjects = match args.keeps_edges() {
        true => [Subject::DiNetwork(&directed), Subject::UnNetwork(&undirected)],
        false => [Subject::DiGraph(directed.graph()), Subject::UnGraph(undirected.graph())],
    };
    subjects.map(|subject| match solver::solve(algorithm, subject, &request) {
        None | Some(Err(Error::UnsupportedCondition { .. })) => false,
        // It is no alternative, but if it was chosen, its own error says best why.
        Some(Err(Error::OddLength { .. })) => algorithm == args.algorithm,
        Some(_) => true,
    })
}

/// An error if the chosen algorithm answers the query on no graph. That is worth knowing before a large file is read.
pub(crate) fn check_algorithm(job: &Job) -> Result<(), Failure> {
    let algorithm = job.args.algorithm;
    if algorithm == AlgorithmName::Auto || abilities(job, algorithm).contains(&true) {
        Ok(())
    } else {
        Err(unable(job, None))
    }
}

/// The chosen algorithm does not answer the query, at all or in this direction.
pub(crate) fn unable(job: &Job, directed: Option<bool>) -> Failure {
    let args = &job.args;
    let able = AlgorithmName::value_variants().iter().filter_map(|&algorithm| {
        let limit = match (abilities(job, algorithm), directed) {
            ([true, true], _) | ([true, _], Some(true)) | ([_, true], Some(false)) => "",
            ([true, false], None) => " (directed only)",
            ([false, true], None) => " (undirected only)",
            _ => return None,
        };
        Some(spelling(algorithm) + limit)
    });
    let flags = String::from_iter(condition_flags(args).flat_map(|flag| [" ", flag]));
    let graph = directed
        .map_or("", |directed| if directed { " on a directed graph" } else { " on an undirected graph" });
    let (algorithm, query, able) =
        (spelling(args.algorithm), spelling(args.query), Vec::from_iter(able).join(", "));
    if able.is_empty() && directed == Some(false) {
        let other = if args.query == Question::Feedback { "" } else { ", or try `lightest`" };
        return Failure::Usage(format!("`{query}` needs a directed graph\nhint: pass --directed{other}"));
    }
    if able.is_empty() && directed == Some(true) {
        return Failure::Usage(format!("`{query}` needs an undirected graph\nhint: pass --undirected"));
    }
    Failure::Usage(format!("{algorithm} does not answer `{query}{flags}`{graph}\nhint: these do: {able}"))
}
