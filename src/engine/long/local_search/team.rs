//! Several searches from one cycle at once, whose gains are then put together.
//!
//! Each *generation* is a set of numbered tasks with budgets in steps, so its result does not depend on the
//! threads. A task has one of a few styles, drawn by what each has gained lately, since no one style suits all graphs.

use super::area::Area;
use super::crossing::cross;
use super::regions::solve_regions;
use super::rotation::{Tuning, rotate};
use crate::graph::sort_by_u64;
use crate::search::random::Random;
use crate::search::{Meter, Step, parallel};
use crate::vertex::Vertex;

#[derive(Clone, Copy)]
enum Style {
    Rotations(Tuning),
    Regions,
}

/// Each style with its relative share of the tasks while no style gains.
const STYLES: [(Style, usize); 6] = [
    (Style::Rotations(Tuning::PLAIN), 1),
    (Style::Rotations(Tuning { temperature: 0, moves: [1 << 14, u64::MAX] }), 1),
    (Style::Rotations(Tuning { temperature: 64, moves: [16, 256] }), 6),
    (Style::Regions, 1),
    (Style::Rotations(Tuning { temperature: 112, moves: [16, 256] }), 3),
    (Style::Rotations(Tuning { temperature: 48, moves: [64, 1 << 12] }), 4),
];

/// The least and the most tasks of a generation.
const WIDTHS: [usize; 2] = [2, 16];

/// The budget of a task for each vertex. With more, its gains and losses overlap too much for crossover to separate.
const STEPS_PER_VERTEX: u64 = 600;

/// `Record` counts in fixed point, where this is one task or one edge.
const UNIT: usize = 256;

/// What the tasks of a style have done lately.
#[derive(Clone, Copy, Default)]
struct Record {
    tasks: usize,
    gain: usize,
}

impl Record {
    fn faded(self) -> Self {
        Self { tasks: self.tasks * 5 / 8, gain: self.gain * 5 / 8 }
    }

    /// The likely gain of a task. The longer the style has not been tried, the nearer this is to `prior`.
    fn expected_gain(self, prior: usize) -> usize {
        (UNIT * self.gain + UNIT / 4 * prior) / (self.tasks + UNIT / 4)
    }
}

/// What is learnt about a graph from one generation to the next.
#[derive(Default)]
pub(crate) struct Team {
    records: [Record; STYLES.len()],
    width: usize,
    region_size: usize,
    tasks_begun: u64,
}

impl Team {
    /// Improves `cycle` for about `budget` steps in all, or until its length is wanted. It gets no worse, and is a
    /// cycle after a halt too.
    pub(crate) fn improve(
        &mut self,
        area: &Area,
        cycle: &mut Vec<Vertex>,
        budget: u64,
        on_gain: impl Fn(usize),
        meter: &mut Meter,
    ) -> Step<()> {
        let mut steps_left = budget;
        while steps_left > 0 && !area.is_enough(cycle.len()) {
            self.width = self.width.clamp(WIDTHS[0], WIDTHS[1]);
            let each = (STEPS_PER_VERTEX * area.piece.len() as u64).min(budget / self.width as u64).max(1);
            steps_left = steps_left.saturating_sub(each * self.width as u64);
            self.generation(area, cycle, each, meter)?;
            on_gain(cycle.len());
        }
        Ok(())
    }

    fn generation(&mut self, area: &Area, cycle: &mut Vec<Vertex>, each: u64, meter: &mut Meter) -> Step<()> {
        let (seed, first_stream) = (meter.control().seed(), u64::MAX / 2 - self.tasks_begun);
        self.tasks_begun += self.width as u64 + 1;
        let styles = self.draw_styles(&mut Random::new(seed, first_stream));
        let (results, end) = parallel::each(meter, styles.len(), |index, meter| {
            let random = &mut Random::new(seed, first_stream - 1 - index as u64);
            let (mut own, mut size) = (cycle.clone(), self.region_size);
            let end = match STYLES[styles[index]].0 {
                Style::Rotations(tuning) => rotate(area, &mut own, tuning, each, random, |_| (), meter),
                Style::Regions => solve_regions(area, &mut own, &mut size, each, random, meter),
            };
            let end = end.and_then(|()| cross(area, &mut own, cycle, meter));
            ((own, size), end)
        });
        self.records = self.records.map(Record::faded);
        let (before, mut finished) = (area.shortfall(cycle), Vec::new());
        let typical = area.gains.map_or(1.0, |gains| gains.typical as f64);
        for (style, result) in styles.into_iter().zip(results) {
            let Some((own, size)) = result else { continue };
            self.records[style].tasks += UNIT;
            self.records[style].gain +=
                (UNIT as f64 * before.saturating_sub(area.shortfall(&own)) as f64 / typical) as usize;
            if matches!(STYLES[style].0, Style::Regions) {
                self.region_size = size;
            }
            finished.push(own);
        }
        // On a tie a new cycle replaces the old one, so that the search moves across plateaus.
        finished.push(cycle.clone());
        sort_by_u64(&mut finished, |own| area.shortfall(own));
        cycle.clone_from(&finished[0]);
        end?;
        let alone = before - area.shortfall(cycle);
        for other in &finished[1..] {
            cross(area, cycle, other, meter)?;
        }
        // Use more tasks if crossover gained much over the best single one. Otherwise they only repeat each other.
        let together = before - area.shortfall(cycle);
        self.width = if 2 * together >= 3 * alone { 2 * self.width } else { self.width / 2 };
        Ok(())
    }

    /// Picks a style for each task: in table order at first, and later at random, weighted by expected gain.
    fn draw_styles(&self, random: &mut Random) -> Vec<usize> {
        if self.records.iter().all(|record| record.tasks == 0) {
            return (0..STYLES.len()).cycle().take(self.width).collect();
        }
        let best = self.records.iter().map(|record| record.expected_gain(0)).max().unwrap_or(0);
        let weights = self
            .records
            .iter()
            .zip(STYLES)
            .map(|(record, (_, share))| record.expected_gain(best / 2) + share * UNIT / 2);
        (0..self.width).map(|_| random.weighted(weights.clone())).collect()
    }
}
