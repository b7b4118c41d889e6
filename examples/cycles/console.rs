//! The process's one connection to its user: buffered output, the progress bar and Ctrl-C.
//!
//! A thread of its own flushes and draws, so a search pays for neither, and no answer waits in a buffer while the
//! next one is slow to come.

use std::cell::OnceCell;
use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Write as _};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use cyclefind::{CancelToken, Progress};
use indicatif::{ProgressBar, ProgressStyle};

use crate::failure::{BAD_INPUT, INTERRUPTED};
use crate::output::{Sink, text};

pub(crate) const TICK: Duration = Duration::from_millis(50);
/// The bar appears once the terminal has been still for this long.
const PATIENCE: Duration = Duration::from_millis(500);
const BUFFER_BYTES: usize = 1 << 16;
const BAR_STEPS: u64 = 1000;

pub(crate) struct Console {
    screen: Mutex<Screen>,
    /// Apart from the screen, so that a search never waits for a full pipe.
    progress: Mutex<Option<Progress>>,
    token: CancelToken,
    /// One for each thread that searches, cancelled with `token`.
    thread_tokens: Mutex<Vec<CancelToken>>,
    searches: AtomicUsize,
    graphs_done: AtomicU64,
    shows_progress: bool,
    is_terminal: bool,
}

struct Screen {
    buffer: String,
    bar: Option<ProgressBar>,
    still_since: Instant,
    finished: bool,
}

/// While one of these lives, Ctrl-C stops the search and not the process.
pub(crate) struct Busy(&'static Console);

impl Console {
    pub(crate) fn start() -> &'static Self {
        let console = &*Box::leak(Box::new(Self {
            screen: Mutex::new(Screen {
                buffer: String::new(),
                bar: None,
                still_since: Instant::now(),
                finished: false,
            }),
            progress: Mutex::new(None),
            token: CancelToken::new(),
            thread_tokens: Mutex::default(),
            searches: AtomicUsize::new(0),
            graphs_done: AtomicU64::new(0),
            shows_progress: io::stderr().is_terminal(),
            is_terminal: io::stdout().is_terminal(),
        }));
        // Without the handler Ctrl-C just ends the process, which is no reason not to start.
        let _ = ctrlc::set_handler(|| console.interrupt());
        thread::spawn(|| {
            loop {
                thread::sleep(TICK);
                console.tick();
            }
        });
        console
    }

    /// This thread's own. Each search clones it, and threads that shared one would fight over its count.
    pub(crate) fn token(&self) -> &CancelToken {
        thread_local! {
            static OWN: OnceCell<&'static CancelToken> = const { OnceCell::new() };
        }
        let register = || {
            let (token, mut tokens) = (CancelToken::new(), lock(&self.thread_tokens));
            if self.is_interrupted() {
                token.cancel();
            }
            tokens.push(token.clone());
            &*Box::leak(Box::new(token))
        };
        OWN.with(|own| *own.get_or_init(register))
    }

    pub(crate) fn is_interrupted(&self) -> bool {
        self.token.is_cancelled()
    }

    pub(crate) fn shows_progress(&self) -> bool {
        self.shows_progress
    }

    /// Whether the answers go to a terminal.
    pub(crate) fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    pub(crate) fn busy(&'static self) -> Busy {
        self.searches.fetch_add(1, Ordering::Relaxed);
        Busy(self)
    }

    pub(crate) fn searches(&self) -> usize {
        self.searches.load(Ordering::Relaxed)
    }

    pub(crate) fn note_progress(&self, progress: &Progress) {
        *lock(&self.progress) = Some(*progress);
    }

    pub(crate) fn note_graphs_done(&self, count: u64) {
        self.graphs_done.store(count, Ordering::Relaxed);
    }

    pub(crate) fn warn(&self, message: impl Display) {
        let mut screen = lock(&self.screen);
        screen.flush();
        screen.clear_bar();
        complain(message);
    }

    pub(crate) fn flush(&self) {
        lock(&self.screen).flush();
    }

    pub(crate) fn finish(&self) {
        let mut screen = lock(&self.screen);
        screen.flush();
        screen.clear_bar();
        screen.finished = true;
    }

    fn interrupt(&self) {
        if self.searches() > 0 && !self.is_interrupted() {
            self.token.cancel();
            return lock(&self.thread_tokens).iter().for_each(CancelToken::cancel);
        }
        // The screen is taken for good if the output is blocked.
        if let Ok(mut screen) = self.screen.try_lock() {
            screen.flush();
            screen.clear_bar();
        }
        process::exit(INTERRUPTED.into());
    }

    fn tick(&self) {
        let mut screen = lock(&self.screen);
        screen.flush();
        if !self.shows_progress || screen.finished || screen.still_since.elapsed() < PATIENCE {
            return;
        }
        let progress = *lock(&self.progress);
        let activity = match (self.graphs_done.load(Ordering::Relaxed), self.searches()) {
            // The input may be coming from the keyboard.
            (0, 0) => return,
            (0, _) => "searching".to_owned(),
            (done, _) => format!("{done} graphs answered"),
        };
        let fraction = progress.and_then(|progress| progress.stage_fraction);
        let template =
            if fraction.is_some() { "{spinner} {bar:20} {wide_msg}" } else { "{spinner} {wide_msg}" };
        let bar = screen.bar.get_or_insert_with(|| ProgressBar::new(BAR_STEPS));
        bar.set_style(
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
        );
        bar.set_message(activity + &progress.as_ref().map(describe).unwrap_or_default());
        bar.set_position((fraction.unwrap_or(0.0) * BAR_STEPS as f64) as u64);
        bar.tick();
    }
}

impl Sink for &Console {
    fn print(&mut self, write: impl FnOnce(&mut dyn fmt::Write) -> fmt::Result) {
        let mut screen = lock(&self.screen);
        screen.buffer.print(write);
        if screen.buffer.len() >= BUFFER_BYTES {
            screen.flush();
        }
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        self.0.searches.fetch_sub(1, Ordering::Relaxed);
        *lock(&self.0.progress) = None;
    }
}

impl Screen {
    fn clear_bar(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
        self.still_since = Instant::now();
    }

    fn flush(&mut self) {
        if self.buffer.is_empty() {
            return;
        }
        // Output that goes elsewhere may still reach the terminal, through a pipe.
        self.clear_bar();
        let mut stdout = io::stdout().lock();
        match stdout.write_all(self.buffer.as_bytes()).and_then(|()| stdout.flush()) {
            Ok(()) => self.buffer.clear(),
            // The reader, `head` for instance, has seen enough.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => process::exit(0),
            Err(error) => {
                complain(format_args!("cannot write the output: {error}"));
                process::exit(BAD_INPUT.into());
            }
        }
    }
}

fn describe(progress: &Progress) -> String {
    let mut words = format!(", {:.0} s", progress.elapsed.as_secs_f64());
    words.extend(progress.method.map(|method| format!(", {method}")));
    words.extend(progress.best_length.map(|length| format!(", best so far {length}")));
    words.extend(progress.upper_bound.map(|bound| format!(", at most {bound}")));
    words.extend(progress.weight_bound.map(|bound| format!(", at most {}", text::number(bound))));
    words + " (Ctrl-C stops)"
}

/// Unlike `eprintln!`, this does not panic when standard error is closed.
pub(crate) fn complain(message: impl Display) {
    let _ = writeln!(io::stderr(), "cycles: {message}");
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
