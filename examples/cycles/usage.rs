//! What is wrong with a command line that has the right form.

use std::path::PathBuf;

use clap::ValueEnum;

use crate::args::{AlgorithmName, Args, Question, spelling};
use crate::failure::Failure;
use crate::solver::Solvers;

/// An error if a flag does not go with the query, or with another.
pub(crate) fn check_flags(args: &Args) -> Result<(), Failure> {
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
    misuse.map_or(Ok(()), |misuse| Err(Failure::Usage(format!("`{query}`: {misuse}"))))
}

/// The query's numbers, and the file unless it is standard input.
pub(crate) fn operands(args: &Args) -> Result<([usize; 2], Option<PathBuf>), Failure> {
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
pub(crate) fn unable(args: &Args, directed: Option<bool>) -> Failure {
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
