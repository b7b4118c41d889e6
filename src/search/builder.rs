//! A query with its algorithm and its limits.

use std::sync::Mutex;
use std::time::Duration;

use super::dispatch::{AlgorithmFor, GraphKind};
use super::{CancelToken, Control, Outcome, Progress, Report, Settings};
use crate::error::Error;
use crate::query::contract::Query;

/// A search that is being set up. From [`Graph::search`](crate::Graph::search); end it with [`run`](Self::run).
///
/// `D` is the graph's [`Direction`](crate::Direction), and `A` an [`Algorithm`](crate::Algorithm) for it and the
/// query. For a file's graph `D` is `io::AnyGraph` or `io::AnyNetwork`, and `A` must be an algorithm for both directions.
///
/// The same graph, query and seed give the same witness on any number of threads, unless the search meets its
/// time or memory limit. Which of several equally good witnesses that is may change between releases.
#[derive(Debug)]
#[must_use = "a search does nothing until it is run"]
pub struct Search<'g, Q, D: GraphKind, A> {
    graph: &'g D::Graph,
    query: Q,
    algorithm: A,
    settings: Settings,
}

impl<'g, Q: Query, D: GraphKind, A> Search<'g, Q, D, A> {
    pub(crate) fn new(graph: &'g D::Graph, query: Q, algorithm: A) -> Self {
        Self { graph, query, algorithm, settings: Settings::default() }
    }

    /// Names the algorithm. One that cannot answer this query on this kind of graph does not compile.
    pub fn using<B: AlgorithmFor<Q, D>>(self, algorithm: B) -> Search<'g, Q, D, B> {
        Search { graph: self.graph, query: self.query, algorithm, settings: self.settings }
    }

    /// Stops the search this long after [`run`](Self::run) is called, give or take 100 ms.
    ///
    /// On `wasm32-unknown-unknown`, which has no clock, the search is then an [`Error::NoClock`]. Use
    /// [`step_limit`](Self::step_limit) there.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.settings.timeout = Some(timeout);
        self
    }

    /// Stops the search soon after it has taken this many steps, over all its threads. This needs no clock, and on one
    /// thread the search stops at the same place in every run.
    ///
    /// A step is about one edge looked at, and a core takes some hundred million of them in a second. How many a given
    /// search takes may change between releases.
    ///
    /// ```
    /// use cyclefind::{Reason, UnGraph, query::Count};
    ///
    /// let complete = UnGraph::from_edges((0..40).flat_map(|i| (0..i).map(move |j| (i, j))))?;
    /// assert_eq!(complete.search(Count(15)).step_limit(100_000).run()?.reason(), Some(Reason::StepLimit));
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    pub fn step_limit(mut self, steps: u64) -> Self {
        self.settings.step_limit = Some(steps);
        self
    }

    /// Stops the search within 100 ms of the token being cancelled.
    pub fn cancel_token(mut self, token: &CancelToken) -> Self {
        self.settings.cancel_token = Some(token.clone());
        self
    }

    /// Calls `callback` about every 50 ms, from any of the search's threads. A quicker search never calls it.
    pub fn on_progress(mut self, callback: impl FnMut(&Progress) + Send + 'static) -> Self {
        self.settings.on_progress = Some(Box::new(Mutex::new(callback)));
        self
    }

    /// The most threads to use. The default, 0, is one for each core. A short search starts none, and without
    /// the `parallel` feature no search does.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads;
        self
    }

    /// Seeds every random choice. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// How likely a randomised algorithm may be to miss an answer that exists. The default is 1e-9.
    pub fn miss_probability(mut self, probability: f64) -> Self {
        self.settings.miss_probability = probability;
        self
    }

    /// Limits the tables that can grow faster than the graph (trees, subset tables, matrices), over all threads.
    /// The default is 4 GiB. Working arrays that are linear in the graph do not count.
    ///
    /// A named algorithm that meets the limit ends as [`Reason::MemoryLimit`](crate::Reason::MemoryLimit).
    /// [`Auto`](crate::algorithm::Auto) goes on with methods that need less.
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.settings.memory_limit = bytes;
        self
    }
}

impl<Q: Query, D: GraphKind, A: AlgorithmFor<Q, D>> Search<'_, Q, D, A> {
    /// Runs the search.
    ///
    /// # Errors
    /// If the query or a setting is invalid, or a length is beyond the named algorithm.
    #[inline]
    pub fn run(self) -> Result<Outcome<Q::Answer>, Error> {
        self.settings.validate()?;
        self.algorithm.check_and_solve(self.graph, &self.query, &Control::new(self.settings))
    }

    /// Runs the search, and also tells which method answered.
    ///
    /// ```
    /// use cyclefind::{Method, Outcome, UnGraph, query::Exactly};
    ///
    /// let ring = UnGraph::from_edges((0..1000).map(|i| (i, (i + 1) % 1000)))?;
    /// let report = ring.search(Exactly(1001)).report()?;
    /// assert_eq!((report.outcome, report.method), (Outcome::Proved(None), Some(Method::Bounds)));
    /// # Ok::<(), cyclefind::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`run`](Self::run).
    pub fn report(self) -> Result<Report<Q::Answer>, Error> {
        self.settings.validate()?;
        let mut control = Control::new(self.settings);
        let outcome = self.algorithm.check_and_solve(self.graph, &self.query, &control)?;
        let Progress { method, upper_bound, weight_bound, lower_bound, .. } = control.last_progress();
        Ok(Report { outcome, method, upper_bound, weight_bound, lower_bound })
    }
}
