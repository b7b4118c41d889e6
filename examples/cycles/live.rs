//! `--live`: adds the rows of an edge list to a network as they arrive, and asks for the cycles that each one closes.

use std::collections::HashSet;
use std::io::{self, Cursor, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Instant;

use cyclefind::io::{EdgeStream, Names, Options, StreamedEdge};
use cyclefind::query::{Count, Where};
use cyclefind::{Counts, Directed, Direction, EdgeId, Error, LiveNetwork, Reason, Undirected};

use crate::answer::{Answer, Finding};
use crate::console::{Console, TICK};
use crate::failure::Failure;
use crate::job::{Job, Tally};
use crate::output::{Legend, Sink, json, text};
use crate::request::{Request, Vertices, with_conditions};
use crate::{notes, window};

const CHUNK_BYTES: usize = 1 << 16;

/// Edges expire so much later than their window, in parts of their time, that rounding loses no cycle.
const GRACE: f64 = 1e-14;

pub(crate) fn answer_all(job: &Job, options: &Options) -> Result<Tally, Failure> {
    let doubt = match &job.path {
        Some(path) => watch(job, options.open_edge_stream(path)?),
        None => watch(job, options.edge_stream(Pipe::of_standard_input(job.console))?),
    }?;
    Ok(Tally { graphs: 1, unknown: doubt.is_some().into() })
}

/// Returns why the answer is not proved.
fn watch(job: &Job, mut stream: EdgeStream<impl Read>) -> Result<Option<Reason>, Failure> {
    let vertices = &Vertices::of(&job.args, &mut |name| stream.intern(name))?;
    let (args, console, has_conditions) = (&job.args, job.console, true);
    let request = Request {
        args,
        numbers: job.numbers,
        vertices,
        has_conditions,
        threads: job.cores,
        console,
        shows_progress: false,
    };
    match stream.is_directed() {
        true => Watch::<_, Directed>::new(job, request, stream).run(),
        false if args.time_window().is_some() => Err(Error::UndirectedTimeOrder.into()),
        false => Watch::<_, Undirected>::new(job, request, stream).run(),
    }
}

struct Watch<'j, R, D: Direction> {
    job: &'j Job,
    request: Request<'j>,
    /// It lacks only the edge.
    count_query: Where<'static, Count>,
    stream: EdgeStream<R>,
    network: LiveNetwork<D>,
    /// For each edge id, the number of the row that has it now.
    numbers: Vec<u64>,
    notes_shown: HashSet<String>,
    start: Instant,
    counts: Counts,
    listed: u64,
    doubt: Option<Reason>,
}

impl<'j, R: Read, D: Direction> Watch<'j, R, D> {
    fn new(job: &'j Job, request: Request<'j>, stream: EdgeStream<R>) -> Self {
        let (network, start) = (LiveNetwork::new(), Instant::now());
        let (numbers, notes_shown, counts) = Default::default();
        let count_query =
            with_conditions!(Where::new(Count(request.numbers[0])), request; avoiding shape network);
        Self {
            job,
            request,
            count_query,
            stream,
            network,
            numbers,
            notes_shown,
            start,
            counts,
            listed: 0,
            doubt: None,
        }
    }

    fn run(mut self) -> Result<Option<Reason>, Failure> {
        let (job, mut console) = (self.job, self.job.console);
        let _busy = console.busy();
        if let Some(last) = self.stream.names().iter().len().checked_sub(1) {
            self.network.add_vertex(last as u32)?;
        }
        while self.room() > 0
            && let Some(row) = self.stream.next()
        {
            if console.is_interrupted() {
                self.doubt = Some(Reason::Cancelled);
                break;
            }
            let row = row?;
            // Notes are rare, and most come early.
            if row.number().is_power_of_two() {
                self.show_notes(Some(row))?;
            }
            let edge =
                self.add(row).map_err(|error| Failure::Input(format!("line {}: {error}", row.line())))?;
            // Most edges of a sparse feed end where none begins, and even an easy question costs more than reading a row.
            let (from, to) = row.ends();
            if self.network.out_degree(to).min(self.network.in_degree(from)) > 0 {
                if job.args.query.is_list() { self.list(edge) } else { self.count(edge) }?;
            }
        }
        self.show_notes(None)?;

        let (doubt, time, finding) =
            (self.doubt, self.start.elapsed(), Finding::Counts(std::mem::take(&mut self.counts)));
        let answer = Answer {
            finding,
            doubt,
            method: None,
            upper_bound: None,
            weight_bound: None,
            lower_bound: None,
            time,
        };
        match (job.args.query.is_list(), job.args.json, doubt) {
            (false, true, _) => console.print(|out| json::answer(out, job, &answer, &self)),
            (false, false, _) => console.print(|out| text::answer(out, job, &answer, &self)),
            (true, false, _) => console.print(|out| text::end_of_list(out, job, self.listed, doubt)),
            (true, true, Some(reason)) => console.warn(format_args!("the list is incomplete: {reason}")),
            (true, true, None) => {}
        }
        Ok(doubt)
    }

    /// How many more cycles may be listed.
    fn room(&self) -> usize {
        self.job.args.first.map_or(usize::MAX, |first| first - self.listed as usize)
    }

    fn show_notes(&mut self, row: Option<StreamedEdge>) -> Result<(), Failure> {
        let first_time = row.filter(|_| self.numbers.is_empty()).and_then(|row| row.time());
        let on_unit =
            window::check_unit(&self.job.args, self.stream.times_are_dates(), first_time.into_iter())?;
        for note in self.stream.notes().into_iter().chain(on_unit) {
            if self.notes_shown.insert(note.clone()) {
                self.job.console.warn(format_args!("note: {}", notes::with_flags(&note)));
            }
        }
        Ok(())
    }

    fn add(&mut self, row: StreamedEdge) -> Result<EdgeId, Error> {
        let (from, to) = row.ends();
        let edge = match row.elapsed().zip(self.job.args.time_window()) {
            Some((time, window)) => {
                self.network.expire_before(time - window - GRACE * time);
                self.network.add_timed_edge(from, to, row.weight(), time)
            }
            None => self.network.add_edge(from, to, row.weight()),
        }?;
        self.numbers.resize(self.numbers.len().max(edge as usize + 1), 0);
        self.numbers[edge as usize] = row.number();
        Ok(edge)
    }

    fn count(&mut self, edge: EdgeId) -> Result<(), Error> {
        let (request, args) = (&self.request, self.request.args);
        let query = self.count_query.clone().through_edge_id(edge);
        let outcome = with_conditions!(self.network.search(&query), request; limits).seed(args.seed).run()?;
        self.doubt = self.doubt.or(outcome.reason());
        let mut counts = outcome.into_best();
        // The sum is complete up to the least length of any row.
        let exact_up_to = |counts: &Counts| counts.complete_up_to().unwrap_or(usize::MAX);
        if exact_up_to(&counts) < exact_up_to(&self.counts) {
            std::mem::swap(&mut counts, &mut self.counts);
        }
        counts.iter().try_for_each(|(length, count)| self.counts.add(length, count))
    }

    fn list(&mut self, edge: EdgeId) -> Result<(), Error> {
        let (job, request, names, mut line) = (self.job, &self.request, self.stream.names(), String::new());
        let cycles = self.network.cycles(request.numbers[0]..=request.numbers[1]).through_edge_id(edge);
        for cycle in with_conditions!(cycles, request; avoiding shape network limits).take(self.room()) {
            let cycle = match cycle {
                Err(Error::Unproved { reason, .. }) => {
                    self.doubt = self.doubt.or(Some(reason));
                    break;
                }
                cycle => cycle?,
            };
            let (cycle, name) = (&(&cycle).into(), |vertex| json::name(names, vertex));
            line.clear();
            let written = match job.args.json {
                true => json::listed(&mut line, job, cycle, self, name, name)
                    .and_then(|()| json::ending(&mut line, Some(1), self.start.elapsed())),
                false => text::listed(&mut line, job, cycle, self, |vertex| text::vertex(names, vertex)),
            };
            { job.console }.print(|out| written.and_then(|()| out.write_str(&line)));
            self.listed += 1;
        }
        Ok(())
    }
}

impl<R, D: Direction> Legend for Watch<'_, R, D> {
    fn names(&self) -> &Names {
        self.stream.names()
    }

    fn is_directed(&self) -> bool {
        D::IS_DIRECTED
    }

    fn edge_number(&self, edge: EdgeId) -> u64 {
        self.numbers[edge as usize]
    }
}

/// Flushes the answers before it waits for more rows, and lets Ctrl-C end the wait.
struct Pipe {
    console: &'static Console,
    chunks: Receiver<io::Result<Vec<u8>>>,
    chunk: Cursor<Vec<u8>>,
}

impl Pipe {
    fn of_standard_input(console: &'static Console) -> Self {
        let (sender, chunks) = mpsc::sync_channel(4);
        thread::spawn(move || {
            loop {
                let mut chunk = vec![0; CHUNK_BYTES];
                let read = io::stdin().read(&mut chunk).map(|length| chunk.truncate(length));
                if read.is_ok() && chunk.is_empty() || sender.send(read.map(|()| chunk)).is_err() {
                    return;
                }
            }
        });
        Self { console, chunks, chunk: Cursor::default() }
    }
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.chunk.position() == self.chunk.get_ref().len() as u64 {
            self.console.flush();
            match self.chunks.recv_timeout(TICK) {
                Ok(chunk) => self.chunk = Cursor::new(chunk?),
                Err(RecvTimeoutError::Disconnected) => break,
                Err(RecvTimeoutError::Timeout) if self.console.is_interrupted() => {
                    return Err(io::Error::other("cancelled"));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
        self.chunk.read(buffer)
    }
}
