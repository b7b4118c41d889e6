//! The settings and the shared state of one run.

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use super::{Method, Progress};
use crate::error::Error;
use crate::graph::threads;
use crate::reason::Reason;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

/// Stops searches from another thread. Clones share one flag, and it cannot be reset.
///
/// ```
/// use cyclefind::{CancelToken, Reason, UnGraph, query::Count};
///
/// let complete = UnGraph::from_edges((0..40).flat_map(|i| (0..i).map(move |j| (i, j))))?;
/// let token = CancelToken::new();
/// let search = complete.search(Count(15)).cancel_token(&token);
/// std::thread::spawn(move || token.cancel());
/// assert_eq!(search.run()?.reason(), Some(Reason::Cancelled));
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct CancelToken {
    cancelled: Arc<AtomicBool>,
}

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops every search that holds this token, now or later.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }
}

/// What the leases of one search hold.
#[derive(Default)]
pub(super) struct Account {
    pub(super) in_use: AtomicUsize,
    /// The system is known to have room for so much.
    pub(super) confirmed: AtomicUsize,
}

type ProgressCallback = Mutex<dyn FnMut(&Progress) + Send>;

/// What the caller chooses. It stands apart from the state of a run, since a `Search` is moved by each of its methods, and a
/// tiny graph feels the size of that.
pub(crate) struct Settings {
    pub(crate) timeout: Option<Duration>,
    pub(crate) step_limit: Option<u64>,
    pub(crate) cancel_token: Option<CancelToken>,
    pub(crate) threads: usize,
    pub(super) seed: u64,
    pub(super) miss_probability: f64,
    pub(crate) memory_limit: usize,
    pub(super) on_progress: Option<Box<ProgressCallback>>,
}

/// The limits and settings of one run, as an [`Algorithm`](crate::Algorithm) sees them. [`Search`](crate::Search)
/// makes it; the default has no time limit.
#[derive(Default)]
pub struct Control {
    pub(crate) settings: Settings,
    /// On all threads. It is kept only if there is a limit.
    pub(super) steps_taken: AtomicU64,
    /// Made by the first lease, so that a search of a tiny graph allocates nothing.
    pub(super) memory: OnceLock<Arc<Account>>,
    /// Set by the first check that needs a clock, so that a search of a tiny graph reads none.
    started: OnceLock<Instant>,
    progress: Mutex<Progress>,
    /// Overrides the method in `progress`, since taking the lock would be a good part of a quick look.
    is_quick_look: AtomicBool,
    /// The edges by which the cycles of a changed graph are longer than those that they stand for.
    pub(crate) added_edges: AtomicUsize,
    /// Set while the search is for cycles that may not meet the caller's conditions.
    pub(crate) hides_best_length: AtomicBool,
    #[cfg(test)]
    pub(crate) switched_off: Vec<&'static str>,
}

impl Control {
    #[inline]
    pub(super) fn new(settings: Settings) -> Self {
        Self { settings, ..Self::default() }
    }

    /// Whether the search may go on. Call it at least every few milliseconds; it also drives the progress
    /// callback.
    ///
    /// # Errors
    /// The reason to stop, for [`Outcome::unproved`](crate::Outcome::unproved).
    pub fn check(&self) -> Result<(), Reason> {
        if self.settings.cancel_token.as_ref().is_some_and(CancelToken::is_cancelled) {
            return Err(Reason::Cancelled);
        }
        if self.settings.step_limit.is_some_and(|limit| self.steps_taken.load(Ordering::Relaxed) > limit) {
            return Err(Reason::StepLimit);
        }
        if !self.settings.needs_clock() {
            return Ok(());
        }
        let now = Instant::now();
        let elapsed = now.saturating_duration_since(*self.started.get_or_init(|| now));
        if self.settings.timeout.is_some_and(|timeout| elapsed >= timeout) {
            return Err(Reason::TimedOut);
        }
        self.show_progress(elapsed);
        Ok(())
    }

    /// How many threads the search may use; at least 1.
    pub fn threads(&self) -> usize {
        match threads::count(self.settings.threads) {
            count @ ..=16 => count,
            // Each thread has arrays as large as the graph, and far more threads than cores gain nothing.
            count => count.min(threads::count(0).max(16)),
        }
    }

    /// The seed of every random choice.
    pub fn seed(&self) -> u64 {
        self.settings.seed
    }

    /// The greatest acceptable probability that random trials miss an answer.
    pub fn miss_probability(&self) -> f64 {
        self.settings.miss_probability
    }

    /// The most bytes to spend on tables that grow faster than the graph.
    pub fn memory_limit(&self) -> usize {
        self.settings.memory_limit
    }

    #[inline]
    pub(crate) fn may_halt(&self) -> bool {
        self.settings.timeout.is_some()
            || self.settings.step_limit.is_some()
            || self.settings.cancel_token.is_some()
    }

    #[inline]
    pub(crate) fn may_halt_without_clock(&self) -> bool {
        self.settings.step_limit.is_some()
            || self.settings.cancel_token.as_ref().is_some_and(CancelToken::is_cancelled)
    }

    #[cfg(test)]
    pub(crate) fn on_threads(threads: usize) -> Self {
        Self::new(Settings { threads, ..Settings::default() })
    }

    #[inline]
    pub(crate) fn note_method(&self, method: Method) {
        if method != Method::QuickLook {
            self.progress().method = Some(method);
        }
        self.is_quick_look.store(method == Method::QuickLook, Ordering::Relaxed);
    }

    pub(crate) fn note_best_length(&self, length: usize) {
        if !self.hides_best_length.load(Ordering::Relaxed) {
            self.progress().best_length = Some(self.as_asked(length));
        }
    }

    pub(crate) fn note_upper_bound(&self, length: usize) {
        self.progress().upper_bound = Some(self.as_asked(length));
    }

    /// Only a search for the heaviest has one.
    pub(crate) fn set_weight_bound(&self, bound: Option<f64>) {
        self.progress().weight_bound = bound;
    }

    pub(crate) fn note_lower_bound(&self, bound: f64) {
        self.progress().lower_bound = Some(bound);
    }

    /// Nothing that is wanted is lighter. In a search for the heaviest that is so in the negated network, and lowers the bound.
    pub(crate) fn note_least_weight(&self, weight: f64) {
        self.progress().weight_bound.iter_mut().for_each(|bound| *bound = bound.min(0.0 - weight));
    }

    fn as_asked(&self, length: usize) -> usize {
        length.saturating_sub(self.added_edges.load(Ordering::Relaxed))
    }

    pub(crate) fn note_stage(&self, done: usize, total: usize) {
        if self.settings.on_progress.is_some() {
            self.progress().stage_fraction = Some(done as f64 / total as f64);
        }
    }

    #[inline]
    pub(crate) fn last_progress(&mut self) -> Progress {
        let progress = *self.progress.get_mut().unwrap_or_else(PoisonError::into_inner);
        self.with_method(progress)
    }

    #[inline]
    fn with_method(&self, progress: Progress) -> Progress {
        let is_quick_look = self.is_quick_look.load(Ordering::Relaxed);
        Progress { method: if is_quick_look { Some(Method::QuickLook) } else { progress.method }, ..progress }
    }

    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn show_progress(&self, elapsed: Duration) {
        // A thread that finds the callback busy goes back to work.
        let Some(Ok(mut callback)) = self.settings.on_progress.as_deref().map(Mutex::try_lock) else {
            return;
        };
        let mut progress = self.progress();
        if elapsed >= progress.elapsed + PROGRESS_INTERVAL {
            progress.elapsed = elapsed;
            let snapshot = self.with_method(*progress);
            drop(progress);
            callback(&snapshot);
        }
    }
}

impl Settings {
    fn needs_clock(&self) -> bool {
        self.timeout.is_some() || self.on_progress.is_some()
    }

    /// Checks the settings, before anything else is done with them.
    #[inline]
    pub(crate) fn validate(&self) -> Result<(), Error> {
        match self.miss_probability {
            _ if threads::IS_BARE_WASM && self.needs_clock() => Err(Error::NoClock),
            probability if probability > 0.0 && probability < 1.0 => Ok(()),
            probability => Err(Error::InvalidProbability { probability }),
        }
    }
}

impl Default for Settings {
    #[inline]
    fn default() -> Self {
        Self {
            timeout: None,
            step_limit: None,
            cancel_token: None,
            threads: 0,
            seed: 0,
            miss_probability: 1e-9,
            memory_limit: usize::try_from(4_u64 << 30).unwrap_or(1 << 30),
            on_progress: None,
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.settings.fmt(f)
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("timeout", &self.timeout)
            .field("step_limit", &self.step_limit)
            .field("threads", &self.threads)
            .field("seed", &self.seed)
            .field("miss_probability", &self.miss_probability)
            .field("memory_limit", &self.memory_limit)
            .finish_non_exhaustive()
    }
}
