//! `cycles`: finds, counts and lists the cycles of a graph file. `docs/cycles.md` is its manual.

mod answer;
mod args;
mod console;
mod escape;
mod failure;
mod job;
mod list;
mod live;
mod notes;
mod output;
mod request;
mod solver;
mod stream;
mod suggest;
mod usage;
mod window;

use std::io::Read;
use std::process::ExitCode;

use cyclefind::io::{ErrorKind, Format, Graphs};

use crate::args::Args;
use crate::console::Console;
use crate::failure::{Failure, UNKNOWN};
use crate::job::{Job, Tally};

fn main() -> ExitCode {
    let console = Console::start();
    let outcome = Job::new(Args::read(), console).and_then(run);
    console.finish();
    match outcome {
        Ok(Tally { unknown: 0, .. }) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::from(UNKNOWN),
        Err(failure) => failure.report(),
    }
}

fn run(job: Job) -> Result<Tally, Failure> {
    // Worker threads borrow it, and the process ends without waiting for them.
    let job = &*Box::leak(Box::new(job));
    let options = job.args.options().threads(job.cores);
    if job.args.live {
        return live::answer_all(job, &options);
    }
    let outcome = match &job.path {
        Some(path) => answer_all(job, options.open(path)),
        None => answer_all(job, options.graphs(std::io::stdin())),
    };
    match outcome {
        // A generator that finds no graph prints nothing, and a filter behind it should do the same.
        Err(Failure::Read(error)) if error.kind() == ErrorKind::Empty && job.args.keep.is_some() => {
            Ok(Tally::default())
        }
        Ok(tally @ Tally { unknown: 1.., graphs }) if graphs > 1 || job.args.keep.is_some() => {
            job.console.warn(match job.console.is_interrupted() {
                true => format!("stopped at graph {graphs}; the rest is unknown"),
                false => format!("the answer is unknown for {} of {graphs} graphs", tally.unknown),
            });
            Ok(tally)
        }
        outcome => outcome,
    }
}

fn answer_all<R: Read + Send + 'static>(
    job: &'static Job,
    graphs: Result<Graphs<R>, cyclefind::io::Error>,
) -> Result<Tally, Failure> {
    let mut graphs = graphs?;
    let one_a_line = matches!(graphs.format(), Format::Graph6 | Format::Sparse6 | Format::Digraph6);
    if one_a_line && !job.args.query.is_list() {
        return stream::answer_all(job, graphs);
    }
    let mut tally = Tally::default();
    while !job.console.is_interrupted()
        && let Some(file) = graphs.next()
    {
        let file = file?;
        let _busy = job.console.busy();
        tally.add(job.answer(&file, tally.graphs + 1, job.cores, true, &mut { job.console })?);
    }
    Ok(tally.ended(job.console))
}
