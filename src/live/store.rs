//! A live network's edges, with what its questions keep between calls, and the way that each question takes.

use std::cell::Cell;
use std::sync::{Arc, OnceLock};

use super::anchors::Place;
use super::edges::Edges;
use super::frozen::{Either, Frozen};
use super::look::{self, Look, Scratch};
use crate::driver::{self, Solver};
use crate::error::Error;
use crate::graph::{EdgeTable, Subject};
use crate::query::findings::{Findings, FromFindings};
use crate::query::request::{Request, Want};
use crate::reason::Reason;
use crate::search::edge_conditions::EdgeConditions;
use crate::search::{Conditions, Control, Halt, Meter, Method, Outcome, Step};

thread_local! {
    /// It serves any network. A question takes it out, so a caller's closure may ask another.
    static SCRATCH: Cell<Option<Box<Scratch>>> = const { Cell::new(None) };
}

pub(super) struct Store {
    edges: Edges,
    /// Has no edges, and tells witnesses the direction.
    empty: Either,
    /// A copy of the whole network, until the next change.
    frozen: OnceLock<Arc<Frozen>>,
}

impl Store {
    pub(super) fn new(edges: Edges) -> Self {
        let empty =
            Either::of(edges.is_directed, 0, EdgeTable::default(), 1).expect("nothing is within every limit");
        Self { edges, empty, frozen: OnceLock::new() }
    }

    #[inline]
    pub(super) fn edges(&self) -> &Edges {
        &self.edges
    }

    #[inline]
    pub(super) fn edges_mut(&mut self) -> &mut Edges {
        self.frozen.take();
        &mut self.edges
    }

    /// The copy stays if nothing expires.
    pub(super) fn expire_before(&mut self, time: f64) -> usize {
        let count = self.edges.expire_before(time);
        if count > 0 {
            self.frozen.take();
        }
        count
    }

    /// Enough of a `Subject` to make a witness, and to test the weight of one.
    #[inline]
    pub(super) fn subject(&self) -> Subject<'_> {
        let mut subject = self.empty.subject();
        subject.network.iter_mut().for_each(|network| network.table = &self.edges.table);
        subject
    }

    #[inline]
    pub(super) fn answer<A: FromFindings>(
        &self,
        solver: &dyn Solver,
        request: &Request,
        control: &Control,
    ) -> Result<Outcome<A>, Error> {
        let mut findings = Findings::default();
        let doubt = self.run(solver, request, &mut findings, control)?;
        Ok(Outcome::doubted_if(A::take_from(&mut findings, &self.subject(), request), doubt))
    }

    /// As `driver::run`.
    fn run(
        &self,
        solver: &dyn Solver,
        request: &Request,
        findings: &mut Findings,
        control: &Control,
    ) -> Result<Option<Reason>, Error> {
        request.validate(&self.edges)?;
        // A named algorithm, which honours fewer, must do the work itself.
        let may_look = solver.honours(request, self.edges.is_directed)? == Conditions::ALL;
        match self.look_or_freeze(request, may_look, findings, control) {
            Ok(None) => Ok(None),
            Ok(Some(frozen)) => {
                let doubt = driver::run(
                    solver,
                    &frozen.network.subject(),
                    &frozen.translate(request),
                    findings,
                    control,
                )
                .map_err(|error| frozen.lift_error(error))?;
                frozen.lift_all(findings);
                Ok(doubt)
            }
            Err(halt) => {
                findings.counts.complete_up_to = request.want.is_count().then_some(0);
                halt.reason(control).map(Some)
            }
        }
    }

    /// Either completes `findings`, or gives a copy that has all that the request can want.
    pub(super) fn look_or_freeze(
        &self,
        request: &Request,
        may_look: bool,
        findings: &mut Findings,
        control: &Control,
    ) -> Step<Option<Arc<Frozen>>> {
        let meter = &mut Meter::for_brief_work(control);
        let Some(place) = Place::of(request) else {
            // Feedback edges must leave no cycle, however early they are halted.
            if request.want != Want::Feedback {
                meter.check()?;
            }
            return Ok(Some(self.whole(control)?));
        };
        meter.tick(1)?;
        let mut scratch = SCRATCH.try_with(Cell::take).ok().flatten().unwrap_or_default();
        let conditions = EdgeConditions::with_required_edges(&self.subject(), request);
        let looked = match conditions.as_ref().filter(|_| may_look && look::suits(request)) {
            Some(conditions) => {
                control.note_method(Method::QuickLook);
                Look::new(&self.edges, request, conditions, place, findings).run(&mut scratch, meter)
            }
            None => Err(Halt::Declined),
        };
        let mut frozen = None;
        if let Err(Halt::Declined) = looked {
            *findings = Findings::default();
            frozen = Some(Arc::new(Frozen::around(
                &self.edges,
                request,
                place,
                &mut scratch.neighborhood,
                meter,
            )?));
        } else {
            looked?;
        }
        _ = SCRATCH.try_with(|idle| idle.set(Some(scratch)));
        meter.report_steps();
        Ok(frozen)
    }

    fn whole(&self, control: &Control) -> Result<Arc<Frozen>, Error> {
        if let Some(frozen) = self.frozen.get() {
            return Ok(frozen.clone());
        }
        let frozen = Arc::new(Frozen::whole(&self.edges, control.threads())?);
        Ok(self.frozen.get_or_init(|| frozen).clone())
    }
}
