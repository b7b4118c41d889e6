//! Numbered lists of colourings, and trying them in turn.

use super::color::{Color, VERTICES_PER_TICK};
use super::perfect_hash::PerfectFamily;
use crate::search::random::Random;
use crate::search::{Control, Meter, Step, parallel};

/// Colourings handed to the threads at once. A list can be longer than a `usize` counts.
const BATCH: u64 = 1 << 30;

enum Source {
    Distinct,
    Random {
        seed: u64,
    },
    Perfect(PerfectFamily),
    /// Each colouring of the family under each renaming of its colours.
    Renamed(PerfectFamily, Vec<Vec<Color>>),
}

/// Colourings of the vertices `0..size` with the colours `0..palette`.
pub(super) struct Colorings {
    size: usize,
    palette: usize,
    source: Source,
    count: u64,
    /// This many colourings with `scout_palette` come before those of the source.
    scouts: u64,
    scout_palette: usize,
}

impl Colorings {
    fn new(size: usize, palette: usize, count: u64, source: Source) -> Self {
        Self { size, palette, source, count, scouts: 0, scout_palette: palette }
    }

    /// The one colouring that gives every vertex a colour of its own.
    pub(super) fn distinct(size: usize) -> Self {
        Self::new(size, size, 1, Source::Distinct)
    }

    pub(super) fn random(size: usize, palette: usize, count: u64, control: &Control) -> Self {
        Self::new(size, palette, count, Source::Random { seed: control.seed() })
    }

    /// Any `needed` vertices all differ in one of these.
    pub(super) fn perfect(size: usize, needed: usize, palette: usize, meter: &mut Meter) -> Step<Self> {
        let family = PerfectFamily::new(size, needed, palette, meter)?;
        Ok(Self::new(size, palette, family.len(), Source::Perfect(family)))
    }

    /// Any cycle of `length` vertices takes consecutive colours in one of these, perhaps backwards unless `directed`.
    pub(super) fn consecutive(size: usize, length: usize, directed: bool, meter: &mut Meter) -> Step<Self> {
        let family = PerfectFamily::new(size, length, length, meter)?;
        // Colour 0 stays in place, since rotating the cycle changes nothing.
        let mut renamings = vec![vec![0]];
        for color in 1..length {
            meter.tick(renamings.len() * color * color)?;
            let with_color =
                |shorter: &Vec<Color>, at| [&shorter[..at], &[color as Color], &shorter[at..]].concat();
            renamings = renamings
                .iter()
                .flat_map(|shorter| (1..=color).map(move |at| with_color(shorter, at)))
                .collect();
        }
        // Of a renaming and its mirror image, just one sends colour 1 to a lesser place than colour 2.
        renamings.retain(|renaming| directed || renaming[1] < renaming[2]);
        Ok(Self::new(size, length, family.len() * renamings.len() as u64, Source::Renamed(family, renamings)))
    }

    /// Prepends `scouts` random colourings that use `palette` colours equally often. They are only a cheap first try.
    pub(super) fn with_scouts(self, scouts: u64, palette: usize) -> Self {
        Self { scouts, scout_palette: palette, count: self.count.saturating_add(scouts), ..self }
    }

    pub(super) fn palette(&self) -> usize {
        self.palette
    }

    fn paint(&self, index: u64, colors: &mut [Color], meter: &mut Meter) -> Step<()> {
        let Some(index) = index.checked_sub(self.scouts) else {
            return self.paint_scout(index, colors, meter);
        };
        match &self.source {
            Source::Distinct => colors.iter_mut().zip(0..).for_each(|(color, own)| *color = own),
            Source::Random { seed } => {
                let mut random = Random::new(*seed, index);
                for run in colors.chunks_mut(VERTICES_PER_TICK) {
                    meter.tick(run.len())?;
                    run.fill_with(|| random.below(self.palette) as Color);
                }
            }
            Source::Perfect(family) => family.paint(index, |color| color, colors, meter)?,
            Source::Renamed(family, renamings) => {
                let renaming = &renamings[(index % renamings.len() as u64) as usize];
                let rename = |color| renaming[usize::from(color)];
                family.paint(index / renamings.len() as u64, rename, colors, meter)?;
            }
        }
        Ok(())
    }

    fn paint_scout(&self, index: u64, colors: &mut [Color], meter: &mut Meter) -> Step<()> {
        let seed = if let Source::Random { seed } = self.source { seed } else { 0 };
        let mut random = Random::new(!seed, index);
        for vertex in 0..colors.len() {
            meter.tick(2)?;
            colors[vertex] = (vertex % self.scout_palette) as Color;
            colors.swap(vertex, random.below(vertex + 1));
        }
        Ok(())
    }

    /// What `search` makes of the earliest colouring in which it finds anything. It also gets that colouring's
    /// number, and must behave as a task of `parallel::for_each`.
    pub(super) fn first<S: Send, T: Send>(
        &self,
        meter: &mut Meter,
        new_state: impl Fn() -> S + Sync,
        search: impl Fn(&mut S, &[Color], u64, &mut Meter) -> Step<Option<T>> + Sync,
    ) -> Step<Option<T>> {
        for batch in 0..self.count.div_ceil(BATCH) {
            let count = BATCH.min(self.count - batch * BATCH) as usize;
            let new_state = || (new_state(), vec![0; self.size]);
            let found = parallel::first(meter, count, new_state, |(state, colors), index, meter| {
                let index = batch * BATCH + index as u64;
                self.paint(index, colors, meter)?;
                search(state, colors, index, meter)
            })?;
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    #[cfg(test)]
    pub(super) fn all(&self, meter: &mut Meter) -> Vec<Vec<Color>> {
        let painted = |index| {
            let mut colors = vec![0; self.size];
            self.paint(index, &mut colors, meter).unwrap();
            colors
        };
        (0..self.count).map(painted).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_ring_takes_consecutive_colors() {
        let control = Control::default();
        let meter = &mut Meter::new(&control);
        for (size, length, directed) in
            [(9, 2, true), (20, 3, false), (12, 4, true), (12, 4, false), (7, 5, false)]
        {
            let colorings = Colorings::consecutive(size, length, directed, meter).unwrap().all(meter);
            for code in 0..size.pow(length as u32) {
                let ring: Vec<_> = (0..length).map(|at| code / size.pow(at as u32) % size).collect();
                let rises_by = |colors: &[Color], step| {
                    ring.windows(2).all(|arc| {
                        (usize::from(colors[arc[0]]) + step) % length == usize::from(colors[arc[1]])
                    })
                };
                let is_covered = colorings
                    .iter()
                    .any(|colors| rises_by(colors, 1) || !directed && rises_by(colors, length - 1));
                let is_simple = (1..length).all(|at| !ring[..at].contains(&ring[at]));
                assert_eq!(is_covered, is_simple, "{ring:?}");
            }
        }
    }
}
