//! Listing lengths by asking for one cycle after another.

use std::sync::atomic::AtomicUsize;

use crate::auto::known::Spectrum;
use crate::auto::strategy::{Strategy, Turn, attempt};
use crate::graph::Adjacency;
use crate::query::findings::Found;
use crate::query::{CycleSpec, Lengths};
use crate::search::{Meter, Step, parallel};

/// So many ranges are asked about at once. The chords of their cycles settle many of the others.
const BATCH: usize = 8;

/// Asks the given search for a cycle in each range of open lengths. One that it finds splits the range.
pub(crate) struct EachRange(pub(crate) fn(&Adjacency, CycleSpec, &mut Meter) -> Step<Found>);

impl Strategy<Spectrum<'_>> for EachRange {
    fn applies(&self, _: &Spectrum) -> bool {
        true
    }

    fn advance(&mut self, spectrum: &mut Spectrum, turn: Turn, meter: &mut Meter) -> Step<()> {
        let (graph, spec, mut failed) = (spectrum.graph, spectrum.spec, Vec::<Lengths>::new());
        let mut steps_left = if spectrum.has_alternative { BATCH as u64 * turn.budget } else { u64::MAX };
        while steps_left > 0 {
            meter.tick(graph.vertex_count() / 8)?;
            let mut ranges = spectrum.open_ranges();
            // With nothing else to do, the last range may use all threads.
            let budget = if ranges.len() == 1 && !spectrum.has_alternative { u64::MAX } else { turn.budget };
            ranges.retain(|range| !failed.iter().any(|hard| hard.contains(range.min)));
            // Long cycles have the most chords.
            let batch = &ranges[ranges.len().saturating_sub(BATCH)..];
            if batch.is_empty() {
                break;
            }
            let (states, end) = parallel::for_each(
                meter,
                &AtomicUsize::new(batch.len()),
                Vec::new,
                |results, index, meter| {
                    let before = meter.spent();
                    let verdict = attempt(budget, meter, |meter| {
                        self.0(graph, spec.with_lengths(batch[index]), meter)
                    })?;
                    results.push((batch[index], verdict, meter.spent() - before));
                    Ok(())
                },
            );
            for (range, verdict, steps) in states.into_iter().flatten() {
                steps_left = steps_left.saturating_sub(steps + graph.vertex_count() as u64);
                match verdict {
                    Some(Some(cycle)) => spectrum.offer(&cycle),
                    Some(None) => spectrum.rule_out(range),
                    None => failed.push(range),
                }
            }
            end?;
        }
        Ok(())
    }
}
