//! What makes a method of this crate an `Algorithm`, on graphs and networks and for every query that it lists.

use crate::driver;
use crate::error::Error;
use crate::graph::{Direction, Graph, Subject};
use crate::query::OnNetwork;
use crate::query::contract::Query;
use crate::query::findings::{Findings, FromFindings};
use crate::query::lower::Lower;
use crate::query::request::Request;
use crate::search::{Algorithm, Control, Outcome};

/// The solver takes the queries whose `Lower::Form` is `F`, in the direction `D`.
pub(crate) trait Answers<F, D>: driver::Solver {}

/// Lists a solver's queries, for the compiler and on its page: `answers!(Monien for any: Exactly, Between)`, or
/// `for Undirected:`.
macro_rules! answers {
    ($solver:ident for any: $($query:ty),+) => {
        #[doc = concat!("Is an [`Algorithm`](crate::Algorithm) for" $(, " `", stringify!($query), "`,")+, " in both directions.")]
        impl $solver {}
        $(impl<D> $crate::driver::solver::Answers<$query, D> for $solver {})+
    };
    ($solver:ident for $direction:ident: $($query:ty),+) => {
        #[doc = concat!("Is an [`Algorithm`](crate::Algorithm) for" $(, " `", stringify!($query), "`,")+, " if `", stringify!($direction), "`.")]
        impl $solver {}
        $(impl $crate::driver::solver::Answers<$query, $crate::graph::$direction> for $solver {})+
    };
}
pub(crate) use answers;

#[diagnostic::do_not_recommend]
impl<A: Answers<Q::Form, D>, Q: Lower + Query<Answer: FromFindings>, D: Direction> Algorithm<Q, D> for A {
    fn solve(&self, graph: &Graph<D>, query: &Q, control: &Control) -> Result<Outcome<Q::Answer>, Error> {
        answer(self, &graph.subject(), &query.request(), control)
    }
}

#[diagnostic::do_not_recommend]
impl<'n, A: Answers<Q::Form, D>, Q: Lower<NetworkAnswer: FromFindings>, D: Direction>
    Algorithm<OnNetwork<'n, Q, D>, D> for A
{
    fn solve(
        &self,
        _: &Graph<D>,
        query: &OnNetwork<'n, Q, D>,
        control: &Control,
    ) -> Result<Outcome<Q::NetworkAnswer>, Error> {
        answer(self, &query.network().subject(), &query.query().request(), control)
    }
}

#[inline]
pub(crate) fn answer<A: FromFindings>(
    solver: &dyn driver::Solver,
    subject: &Subject,
    request: &Request,
    control: &Control,
) -> Result<Outcome<A>, Error> {
    let mut findings = Findings::default();
    let doubt = driver::run(solver, subject, request, &mut findings, control)?;
    Ok(Outcome::doubted_if(A::take_from(&mut findings, subject, request), doubt))
}

/// An error unless the named algorithm can hold `length`.
pub(crate) fn check_length_limit(algorithm: &'static str, length: usize, limit: usize) -> Result<(), Error> {
    if length <= limit { Ok(()) } else { Err(Error::LengthLimit { algorithm, length, limit }) }
}
