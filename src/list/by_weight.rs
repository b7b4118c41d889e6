//! A list in order of weight merges two that are in that order: its short cycles, and the rest.

use super::stages::List;
use crate::driver::changes::Changes;
use crate::driver::short_cycles::ShortCycles;
use crate::engine::listing::ranked::{Batches, LightestFirst, Ranked, Selection};
use crate::search::{Meter, Step};

#[derive(Default)]
pub(super) struct ByWeight {
    short: Option<Batches>,
    longer: Option<LightestFirst>,
    /// The next item of each, once it is known.
    heads: [Option<Ranked>; 2],
    pub(super) items_given: u64,
}

impl ByWeight {
    pub(super) fn next(&mut self, list: &List, changes: &Changes, meter: &mut Meter) -> Step<Option<Ranked>> {
        let List { subject, request } = *list;
        let left = &changes.left(subject);
        if let (None, Some(network)) = (&self.heads[0], left.network) {
            let mut search = |selection: &mut Selection, meter: &mut Meter| {
                let Some(mut cycles) = ShortCycles::of(left, request) else { return Ok(()) };
                while cycles.advance(left, request, selection.limit(), meter)? {
                    selection.offer(Ranked::of(network, cycles.vertices(), cycles.edges()), meter)?;
                }
                Ok(())
            };
            let short = self.short.get_or_insert_with(|| Batches::new(network, 2, meter.control()));
            self.heads[0] = short.next(&mut search, meter)?;
        }
        if let (None, Some(problem)) = (&self.heads[1], changes.problem(subject, request)) {
            let longer = match &mut self.longer {
                Some(longer) => longer,
                unbegun => unbegun.insert(LightestFirst::of(&problem, meter)?),
            };
            self.heads[1] = longer.next(&problem, meter)?;
            if let Some(item) = &mut self.heads[1] {
                changes.lift(subject.adjacency, &mut item.vertices, &mut item.edges);
            }
        }
        let [short, longer] =
            self.heads.each_ref().map(|head| head.as_ref().map_or(f64::INFINITY, |item| item.weight));
        self.items_given += 1;
        Ok(self.heads[usize::from(longer < short)].take())
    }
}
