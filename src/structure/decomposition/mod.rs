//! Tree decompositions of a connected graph, chosen by what their tables are likely to cost.
//!
//! The first comes from eliminating junctions by least degree. While the tables promise to cost far more than the
//! search so far, other candidates follow: orders of least fill and sweeps, each improved by annealing.

mod annealing;
mod assembly;
mod cost;
mod elimination;
mod fill_graph;
mod tree;
mod width;

pub(crate) use cost::Prices;
use elimination::{Elimination, Rule};
pub(crate) use tree::{NodeId, Tree};
pub(crate) use width::some_width;

use super::junctions::Junctions;
use crate::search::random::Random;
use crate::search::{Meter, Step};

/// A first candidate may be this much wider than the limit, since annealing can narrow it.
const LEEWAY: usize = 10;

/// The search may spend the first fraction of the tables' estimated cost. It may spend only the second once the last
/// three quarters of its steps have not cut that cost by the factor `LITTLE`.
const SHARE_OF_COST: [f64; 2] = [1.0 / 12.0, 1.0 / 64.0];
const LITTLE: f64 = 1.5;

/// The most steps for the search: while the best candidate is too wide, and otherwise.
const MAX_EFFORT_IF_TOO_WIDE: u64 = 1 << 24;
const MAX_EFFORT: u64 = 1 << 31;

/// Keeps the cheapest decomposition that it has met.
pub(crate) struct Decomposer {
    pub(crate) best: Tree,
    pub(crate) cost: f64,
    pub(crate) width: usize,
    prices: Prices,
    max_width: usize,
    spent: u64,
    attempts: u64,
    /// The cost after it last fell by the factor `LITTLE`, and the steps spent by then.
    last_gain: (f64, u64),
}

impl Decomposer {
    /// Finds a first decomposition. `None` if the graph seems far wider than `max_width`.
    pub(crate) fn start(
        junctions: &Junctions,
        prices: Prices,
        max_width: usize,
        meter: &mut Meter,
    ) -> Step<Option<Self>> {
        let (before, widest) = (meter.spent(), max_width + LEEWAY);
        if width::is_plainly_wider(junctions, widest, meter)? {
            return Ok(None);
        }
        let first = match by_elimination(junctions, prices, Rule::LeastDegree, widest, meter)? {
            None => by_sweep(junctions, prices, &mut Random::new(0, 0), max_width, meter)?,
            tree => tree,
        };
        let spent = meter.spent() - before;
        Ok(first.map(|best| Self {
            last_gain: (best.cost(), spent),
            cost: best.cost(),
            width: best.width(),
            best,
            prices,
            max_width,
            spent,
            attempts: 0,
        }))
    }

    /// About what `improve` would spend, if it is worth calling.
    pub(crate) fn next_effort(&self) -> Option<u64> {
        let limit = if self.width > self.max_width { MAX_EFFORT_IF_TOO_WIDE } else { MAX_EFFORT };
        let effort = (self.spent / 3).max(256 * self.best.nodes.len() as u64);
        let share = SHARE_OF_COST[usize::from(self.attempts >= 6 && self.spent > 4 * self.last_gain.1)];
        (self.spent < limit && ((self.spent + effort) as f64) < share * self.cost).then_some(effort)
    }

    /// Tries one more candidate.
    pub(crate) fn improve(&mut self, junctions: &Junctions, effort: u64, meter: &mut Meter) -> Step<()> {
        let (before, widest) = (meter.spent(), self.max_width + LEEWAY);
        // The seed is fixed, so that whether a graph is refused as too wide does not depend on the user's seed.
        let stream = || Random::new(0, self.attempts);
        let candidate = match self.attempts % 3 {
            0 => by_sweep(junctions, self.prices, &mut stream(), self.width, meter)?,
            1 => by_elimination(junctions, self.prices, Rule::LeastFill(stream()), widest, meter)?,
            _ => Some(self.best.clone()),
        };
        if let Some(mut tree) = candidate {
            let mut random = stream();
            self.consider(&tree);
            annealing::anneal(&mut tree, effort, &mut random, meter)?;
            self.consider(&tree);
        }
        (self.spent, self.attempts) = (self.spent + meter.spent() - before, self.attempts + 1);
        if LITTLE * self.cost < self.last_gain.0 {
            self.last_gain = (self.cost, self.spent);
        }
        Ok(())
    }

    fn consider(&mut self, tree: &Tree) {
        let (cost, width) = (tree.cost(), tree.width());
        if (width > self.max_width, cost) < (self.width > self.max_width, self.cost) {
            (self.best, self.cost, self.width) = (tree.clone(), cost, width);
        }
    }
}

fn eliminate(junctions: &Junctions, rule: Rule, max_width: usize, meter: &mut Meter) -> Step<Elimination> {
    let edges = junctions.links.iter().map(|link| link.ends);
    Elimination::of(junctions.vertices.len(), edges, rule, max_width, meter)
}

fn by_elimination(
    junctions: &Junctions,
    prices: Prices,
    rule: Rule,
    max_width: usize,
    meter: &mut Meter,
) -> Step<Option<Tree>> {
    let Elimination { order, is_whole, .. } = eliminate(junctions, rule, max_width, meter)?;
    if !is_whole {
        return Ok(None);
    }
    let mut tree = Tree::of_links(junctions, prices, meter)?;
    assembly::along_order(&mut tree, &order, meter)?;
    Ok(Some(tree))
}

/// Sweeps from a random part, and again from where that ended.
fn by_sweep(
    junctions: &Junctions,
    prices: Prices,
    random: &mut Random,
    max_width: usize,
    meter: &mut Meter,
) -> Step<Option<Tree>> {
    // First contract the series-parallel parts, which are no wider than a link and would only delay the front.
    let order = eliminate(junctions, Rule::LeastDegree, 2, meter)?.order;
    let mut tree = Tree::of_links(junctions, prices, meter)?;
    let parts = assembly::along_order(&mut tree, &order, meter)?;
    let (first, unswept) = (random.below(parts.len()), tree.nodes.len());
    let Some(last) = assembly::in_sweep(&mut tree, &parts, first, 2 * max_width + 2, meter)? else {
        return Ok(None);
    };
    tree.nodes.truncate(unswept);
    Ok(assembly::in_sweep(&mut tree, &parts, last, max_width + 1, meter)?.map(|_| tree))
}
