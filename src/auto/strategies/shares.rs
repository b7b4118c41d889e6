//! Backtracking from a few hard roots.

use crate::auto::known::Roots;
use crate::auto::root_search::{RootMethod, RootSearch};
use crate::auto::strategy::{Knowledge, Strategy, Turn};
use crate::auto::sweep::{Allowance, Swept, sweep};
use crate::engine::walker::SHARES;
use crate::search::{Meter, Method, Step};
use crate::vertex::Vertex;

/// Splits each root into shares, which keep the threads busy and stay settled from one turn to the next. The budget
/// is that of one share.
#[derive(Default)]
pub(crate) struct BacktrackingInShares {
    open: Option<Vec<(Vertex, usize)>>,
}

impl Strategy<Roots<'_, '_>> for BacktrackingInShares {
    fn applies(&self, roots: &Roots) -> bool {
        roots.open.len() <= SHARES
    }

    fn advance(&mut self, roots: &mut Roots, turn: Turn, meter: &mut Meter) -> Step<()> {
        let shares = self.open.get_or_insert_with(|| {
            roots.open.iter().flat_map(|&root| (0..SHARES).map(move |share| (root, share))).collect()
        });
        let allowance = Allowance { each: turn.budget, total: 4 * SHARES as u64 * turn.budget };
        while !roots.is_complete() {
            meter.control().note_method(Method::Backtracking);
            shares.retain(|(root, _)| roots.open.contains(root));
            let new_search = || RootSearch::new(RootMethod::Backtracking, roots, turn.round);
            let swept = sweep(shares, allowance, meter, new_search, |search, (root, share), meter| {
                search.cycle_from(roots, root, Some(share), meter)
            })?;
            roots.open.retain(|&root| shares.iter().any(|share| share.0 == root));
            let Swept::Found(cycle) = swept else { break };
            roots.offer(cycle);
        }
        Ok(())
    }
}
