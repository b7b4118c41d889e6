//! A checked command line, and what it does with one graph.

use std::path::PathBuf;

use cyclefind::io::{AnyNetwork, NamedGraph};
use cyclefind::{Error, Vertex};

use crate::answer::{Finding, Verdict};
use crate::args::{Args, Keep, spelling};
use crate::console::Console;
use crate::failure::Failure;
use crate::output::{Sink, dot, json, text};
use crate::request::{Request, Subject, Vertices};
use crate::{escape, list, notes, solver, suggest, usage, window};

pub(crate) struct Job {
    pub(crate) args: Args,
    pub(crate) numbers: [usize; 2],
    /// `None` is standard input.
    pub(crate) path: Option<PathBuf>,
    pub(crate) cores: usize,
    /// Known beforehand, since a stream of tiny graphs feels the cost of going through the flags for each.
    pub(crate) has_conditions: bool,
    no_vertices: Vertices,
    pub(crate) console: &'static Console,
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
        let (numbers, path) = usage::operands(&args)?;
        usage::check_flags(&args)?;
        let cores = match args.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads.into(),
        };
        let has_conditions = usage::condition_flags(&args).next().is_some() || args.query.takes_range();
        let job =
            Self { args, numbers, path, cores, has_conditions, no_vertices: Vertices::default(), console };
        usage::check_algorithm(&job)?;
        Ok(job)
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
        let named;
        let vertices = if self.has_conditions {
            let time = |edge| match file.network() {
                Some(AnyNetwork::Directed(network)) => network.time(edge),
                _ => None,
            };
            window::check_unit(args, file.times_are_dates(), (0..).map_while(time))?
                .inspect(|note| self.console.warn(format_args!("note: {note}")));
            named = Vertices::of(args, &mut |name| self.vertex(file, place, name))?;
            &named
        } else {
            &self.no_vertices
        };
        let request = Request {
            args,
            numbers: self.numbers,
            vertices,
            has_conditions: self.has_conditions,
            threads,
            console: self.console,
            shows_progress: alone && self.console.shows_progress(),
        };
        let subject = Subject::of(file.graph(), file.network());
        if !args.json && !args.dot && args.keep.is_none() {
            sink.print(|out| text::summary(out, &self.title(file, place), file, subject.loop_count()));
        } else {
            notes::of(file).for_each(|note| self.console.warn(format_args!("note: {note}")));
        }
        if args.query.is_list() {
            return list::print(self, subject, file, place, &request, sink);
        }

        // It stays where it is, since moving it is a good part of the work on a tiny graph.
        let solved = solver::solve(args.algorithm, subject, &request);
        let answer = match solved {
            Some(Ok(ref answer)) => answer,
            None | Some(Err(Error::UnsupportedCondition { .. })) => {
                return Err(usage::unable(self, Some(file.graph().is_directed())));
            }
            Some(Err(Error::NegativeWeight { edge, weight, .. })) => {
                let (title, number, query) =
                    (self.title(file, place), file.edge_number(edge), spelling(args.query));
                return Err(Failure::Input(format!(
                    "{title}: the weight of edge {number} is {weight}, and `{query}` takes no negative weight"
                )));
            }
            Some(Err(error)) => return Err(error.into()),
        };
        let verdict = answer.verdict();
        if let Finding::Members(members) = &answer.finding {
            return Ok(list::print_set(self, members, answer, file, place, sink));
        }
        match (args.keep, verdict) {
            (Some(Keep::Found), Verdict::Found) | (Some(Keep::None), Verdict::None) => {
                sink.print(|out| writeln!(out, "{}", file.code().unwrap_or_default()));
            }
            (Some(_), _) => {}
            _ if args.json => sink.print(|out| json::answer(out, self, answer, file)),
            _ if args.dot => sink.print(|out| dot::picture(out, self, subject, file, answer)),
            _ => sink.print(|out| text::answer(out, self, answer, file)),
        }
        Ok(verdict)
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

    fn vertex(&self, file: &NamedGraph, place: u64, name: &str) -> Result<Vertex, Failure> {
        let names = file.names();
        notes::on_name(name, names).inspect(|note| self.console.warn(format_args!("note: {note}")));
        names.vertex(name).or_else(|| names.vertex_by_label(name)).ok_or_else(|| {
            Failure::Input(format!("{}: {}", self.title(file, place), suggest::explanation(name, names)))
        })
    }
}
