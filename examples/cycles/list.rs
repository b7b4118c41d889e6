//! The answers that have a line for each cycle, path, vertex, edge or component.

use std::borrow::Cow;
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use cyclefind::io::{NamedGraph, Names};
use cyclefind::{Error, Reason, Vertex};

use crate::answer::{Answer, Member, Verdict, Witness};
use crate::failure::Failure;
use crate::job::Job;
use crate::output::{Sink, json, text};
use crate::request::{Request, Subject, with_conditions};

/// A larger graph's further names are spelled anew each time.
const MOST_SPELLINGS: usize = 1 << 20;

const LINES_IN_BATCH: usize = 256;

/// Some lines of the list.
#[derive(Default)]
struct Batch {
    lines: String,
    count: u64,
    /// What all its lines of JSON end with.
    ending: String,
}

/// How each vertex is printed, worked out once.
struct Spellings<'n> {
    known: Vec<OnceLock<Box<str>>>,
    names: &'n Names,
    spell: fn(&Names, Vertex) -> Cow<str>,
}

impl<'n> Spellings<'n> {
    fn new(names: &'n Names, count: usize, spell: fn(&Names, Vertex) -> Cow<str>) -> Self {
        Self { known: vec![OnceLock::new(); count.min(MOST_SPELLINGS)], names, spell }
    }

    fn of(&self, vertex: Vertex) -> Cow<'_, str> {
        let spell = || (self.spell)(self.names, vertex);
        self.known
            .get(vertex as usize)
            .map_or_else(spell, |known| Cow::from(&**known.get_or_init(|| spell().into())))
    }
}

/// Prints the list of one graph.
struct Printer<'p> {
    job: &'p Job,
    file: &'p NamedGraph,
    place: u64,
    names: Spellings<'p>,
    labels: Spellings<'p>,
}

impl<'p> Printer<'p> {
    fn new(job: &'p Job, file: &'p NamedGraph, place: u64) -> Self {
        let (names, size, is_json) = (file.names(), file.graph().vertex_count(), job.args.json);
        let labels = Spellings::new(names, if is_json && names.has_labels() { size } else { 0 }, json::label);
        let names = Spellings::new(names, size, if is_json { json::name } else { text::vertex });
        Self { job, file, place, names, labels }
    }

    fn add(&self, batch: &mut Batch, witness: &Witness, time: impl FnOnce() -> Duration) {
        let (&Self { job, file, .. }, lines) = (self, &mut batch.lines);
        let (name, label) = (|vertex| self.names.of(vertex), |vertex| self.labels.of(vertex));
        if batch.count == 0 && job.args.json {
            batch.ending.print(|out| json::ending(out, Some(self.place), time()));
        }
        batch.count += 1;
        let written = match job.args.json {
            true => {
                json::listed(lines, job, witness, file, name, label).map(|()| lines.push_str(&batch.ending))
            }
            false => text::listed(lines, job, witness, file, name),
        };
        written.expect("a string takes any text");
    }

    fn add_member(&self, batch: &mut Batch, member: &Member, time: Duration) {
        let name = |vertex| self.names.of(vertex);
        match member {
            Member::Cycle(cycle) => self.add(batch, cycle, || time),
            _ if self.job.args.json => batch.lines.print(|out| {
                json::member(out, member, self.file, &name, &|vertex| self.labels.of(vertex))?;
                json::ending(out, Some(self.place), time)
            }),
            _ => batch.lines.print(|out| text::member(out, member, self.file, &name)),
        }
    }

    fn finish(&self, count: u64, doubt: Option<Reason>, sink: &mut impl Sink) -> Verdict {
        let Self { job, file, place, .. } = *self;
        if !job.args.json {
            sink.print(|out| text::end_of_list(out, job, count, doubt));
        } else if let Some(reason) = doubt {
            job.console.warn(format_args!("{}: the list is incomplete: {reason}", job.title(file, place)));
        }
        match (doubt, count) {
            (Some(_), _) => Verdict::Unknown,
            (None, 0) => Verdict::None,
            (None, _) => Verdict::Found,
        }
    }
}

/// Prints what one search has found.
pub(crate) fn print_set(
    job: &Job,
    members: &[Member],
    answer: &Answer,
    file: &NamedGraph,
    place: u64,
    sink: &mut impl Sink,
) -> Verdict {
    let printer = Printer::new(job, file, place);
    let members = &members[..members.len().min(job.args.first.unwrap_or(usize::MAX))];
    for members in members.chunks(LINES_IN_BATCH) {
        let mut batch = Batch::default();
        members.iter().for_each(|member| printer.add_member(&mut batch, member, answer.time));
        sink.print(|out| out.write_str(&batch.lines));
    }
    printer.finish(members.len() as u64, answer.doubt, sink)
}

/// Prints cycles or paths as they are found.
pub(crate) fn print(
    job: &Job,
    subject: Subject,
    file: &NamedGraph,
    place: u64,
    request: &Request,
    sink: &mut impl Sink,
) -> Result<Verdict, Failure> {
    let (args, printer, start, mut count) = (&job.args, Printer::new(job, file, place), Instant::now(), 0);
    let add = |batch: &mut Batch, witness: Witness| printer.add(batch, &witness, || start.elapsed());
    let mut take = |batch: Batch| {
        sink.print(|out| out.write_str(&batch.lines));
        count += batch.count;
        ControlFlow::Continue(())
    };

    let lengths = request.numbers[0]..=request.numbers[1];
    macro_rules! run {
        ($graph:ident, $($groups:ident)*) => {
            match args.query.is_about_paths() {
                true => run!(@ $graph.paths(lengths), ends $($groups)*),
                false => run!(@ $graph.cycles(lengths), isometric relevant $($groups)*),
            }
        };
        (@ $list:expr, $($groups:ident)*) => {{
            let list = with_conditions!($list, request; avoiding shape shard limits shortest_first $($groups)*);
            // A person should not wait for a batch to fill, and a few items are not worth a thread.
            if job.console.is_terminal() || args.first.is_some() {
                list.take(args.first.unwrap_or(usize::MAX)).try_for_each(|item| {
                    let mut batch = Batch::default();
                    add(&mut batch, (&item?).into());
                    let _ = take(batch);
                    Ok(())
                })
            } else {
                list.visit(|batch, item| add(batch, item.into()), take)
            }
        }};
    }
    let end = match subject {
        Subject::DiGraph(graph) => run!(graph,),
        Subject::UnGraph(graph) => run!(graph,),
        Subject::DiNetwork(graph) => run!(graph, network exact_window lightest_first),
        Subject::UnNetwork(graph) => run!(graph, network exact_window lightest_first),
    };

    match end {
        Ok(()) => Ok(printer.finish(count, None, sink)),
        Err(Error::Unproved { reason, .. }) => Ok(printer.finish(count, Some(reason), sink)),
        Err(error) => Err(error.into()),
    }
}
