//! Answers a stream of graphs on all cores, in order and in constant memory.
//!
//! One thread cuts the input into batches, workers decode and answer them, and the calling thread prints. A batch
//! is sized to take a few milliseconds: thousands of tiny graphs, or one hard graph.

use std::io::Read;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use cyclefind::io::{Batch, Graphs};

use crate::console::{TICK, lock};
use crate::failure::Failure;
use crate::job::{Job, Tally};
use crate::output::Sink;

const BATCH_TIME: Duration = Duration::from_millis(3);
const MOST_IN_BATCH: usize = 4096;
const BATCHES_A_WORKER: usize = 4;

/// What a batch has printed so far. It is shared, so that one slow graph does not hold back those before it.
type Output = Arc<Mutex<String>>;

struct Task {
    batch: Batch,
    graphs_before: u64,
    output: Output,
    done: Sender<Result<Tally, Failure>>,
}

struct Ticket {
    output: Output,
    done: Receiver<Result<Tally, Failure>>,
}

pub(crate) fn answer_all<R: Read + Send + 'static>(
    job: &'static Job,
    graphs: Graphs<R>,
) -> Result<Tally, Failure> {
    let (task_sender, tasks) = mpsc::channel();
    let (ticket_sender, tickets) = mpsc::sync_channel(job.cores * BATCHES_A_WORKER);
    let (tasks, batch_size) = (Arc::new(Mutex::new(tasks)), Arc::new(AtomicUsize::new(1)));
    // No thread is joined: after an error or Ctrl-C, the reader may be waiting for input that never comes.
    for _ in 0..job.cores {
        let (tasks, batch_size) = (tasks.clone(), batch_size.clone());
        thread::spawn(move || work(job, &tasks, &batch_size));
    }
    thread::spawn(move || cut(graphs, &task_sender, &ticket_sender, &batch_size));

    let (mut console, mut total) = (job.console, Tally::default());
    while !console.is_interrupted()
        && let Ok(ticket) = tickets.recv()
    {
        let tally = loop {
            let done = ticket.done.recv_timeout(TICK);
            let printed = std::mem::take(&mut *lock(&ticket.output));
            console.print(|out| out.write_str(&printed));
            match done {
                Ok(tally) => break tally?,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => panic!("a worker ended without an answer"),
            }
        };
        total = Tally { graphs: total.graphs + tally.graphs, unknown: total.unknown + tally.unknown };
        console.note_graphs_done(total.graphs);
    }
    Ok(total.ended(console))
}

fn cut(
    mut graphs: Graphs<impl Read>,
    tasks: &Sender<Task>,
    tickets: &SyncSender<Ticket>,
    batch_size: &AtomicUsize,
) {
    let mut graphs_before = 0;
    while let Some(batch) = graphs.next_batch(batch_size.load(Ordering::Relaxed)) {
        let (output, (done, awaited), count) = (Output::default(), mpsc::channel(), batch.len());
        let ticket = Ticket { output: output.clone(), done: awaited };
        if tickets.send(ticket).is_err() || tasks.send(Task { batch, graphs_before, output, done }).is_err() {
            return;
        }
        graphs_before += count as u64;
    }
}

fn work(job: &Job, tasks: &Mutex<Receiver<Task>>, batch_size: &AtomicUsize) {
    loop {
        let Ok(Task { mut batch, graphs_before, mut output, done }) = lock(tasks).recv() else { return };
        let (_busy, start, count) = (job.console.busy(), Instant::now(), batch.len());
        // A graph that has the machine to itself may use all of it.
        let threads = if count == 1 { (job.cores / job.console.searches()).max(1) } else { 1 };
        let mut answer_batch = || {
            let mut tally = Tally::default();
            while let Some(file) = batch.next_ref() {
                tally.add(job.answer(
                    file?,
                    graphs_before + tally.graphs + 1,
                    threads,
                    count == 1,
                    &mut output,
                )?);
                if job.console.is_interrupted() {
                    break;
                }
            }
            Ok(tally)
        };
        let _ = done.send(answer_batch());
        // Growing by steps keeps a few easy graphs at the start from putting all the hard ones in one batch.
        let fitting = count as f64 * BATCH_TIME.div_duration_f64(start.elapsed());
        batch_size.store((fitting as usize).clamp(1, MOST_IN_BATCH.min(2 * count)), Ordering::Relaxed);
    }
}

impl Sink for Output {
    fn print(&mut self, write: impl FnOnce(&mut dyn fmt::Write) -> fmt::Result) {
        lock(self).print(write);
    }
}
