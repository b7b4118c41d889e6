//! The cycles taken so far, and whether another is a sum of them.

use super::vectors::{Sum, Vectors, ones, unit};
use crate::search::{Halt, Meter, Step};

const NO_ROW: u32 = u32::MAX;

/// Each chord has a *label*, a vector over GF(2), and a cycle is the sum of its chords' labels. The cycles taken are
/// rows in echelon form. From time to time the labels are reduced modulo the rows, which leaves only the dimensions
/// that are not yet spanned: the labels get shorter, and most become zero.
pub(super) struct Span {
    labels: Vectors,
    rows: Vectors,
    /// For each dimension of the labels, the row whose highest bit it is.
    pivots: Vec<u32>,
    sum: Sum,
    /// The step at which the labels were last shortened, and how many steps the search must take before they are again.
    shortened_at: u64,
    patience: u64,
}

impl Span {
    pub(super) fn new(chord_count: usize, meter: &mut Meter) -> Step<Self> {
        let (mut labels, mut sum) = (Vectors::new(meter.control()), Sum::new(chord_count));
        for chord in 0..chord_count {
            meter.tick(sum.add(&unit(chord)))?;
            labels.push(&mut sum)?;
        }
        Ok(Self {
            labels,
            rows: Vectors::new(meter.control()),
            pivots: vec![NO_ROW; chord_count],
            sum,
            shortened_at: meter.spent(),
            patience: 8 * chord_count as u64,
        })
    }

    /// How many cycles a basis still lacks.
    pub(super) fn missing(&self) -> usize {
        self.pivots.len() - self.rows.len()
    }

    /// Whether the chord's label is nonzero. A cycle with no such chord is in the span, and a zero label stays zero.
    #[inline]
    pub(super) fn counts(&self, chord: u32) -> bool {
        !self.labels.of(chord as usize).is_empty()
    }

    /// Whether the cycle with these chords is outside the span. If so, and it `is_taken`, the span grows by it.
    pub(super) fn is_new(
        &mut self,
        chords: impl Iterator<Item = u32>,
        is_taken: bool,
        meter: &mut Meter,
    ) -> Step<bool> {
        meter.tick(chords.map(|chord| self.sum.add(self.labels.of(chord as usize))).sum())?;
        while let Some(bit) = self.sum.highest() {
            if self.pivots[bit] != NO_ROW {
                meter.tick(self.sum.add(self.rows.of(self.pivots[bit] as usize)))?;
                continue;
            }
            if is_taken {
                self.pivots[bit] = self.rows.len() as u32;
                self.rows.push(&mut self.sum)?;
            }
            self.sum.drain().for_each(drop);
            return Ok(true);
        }
        Ok(false)
    }

    /// What is left of the sum of these chords modulo the span, as its bits. Two cycles differ by one in the span if and only if
    /// they leave the same.
    pub(super) fn residue(&mut self, chords: &[u32], meter: &mut Meter) -> Step<Vec<u32>> {
        meter.tick(chords.iter().map(|&chord| self.sum.add(self.labels.of(chord as usize))).sum())?;
        let mut bits = Vec::new();
        while let Some(bit) = self.sum.highest() {
            bits.extend((self.pivots[bit] == NO_ROW).then_some(bit as u32));
            meter.tick(match self.pivots[bit] {
                NO_ROW => self.sum.add(&unit(bit)),
                row => self.sum.add(self.rows.of(row as usize)),
            })?;
        }
        Ok(bits)
    }

    /// Shortening the labels gets only as many steps as the search has taken, and waits longer if they run out.
    pub(super) fn shorten_if_due(&mut self, meter: &mut Meter) -> Step<()> {
        let (before, patience) = (meter.spent(), self.patience);
        if before - self.shortened_at > patience {
            self.patience = match meter.within(patience, |meter| self.shorten(meter)) {
                Ok(Some(())) => (meter.spent() - before).max(8 * self.labels.len() as u64),
                Ok(None) | Err(Halt::OutOfMemory) => 4 * patience,
                Err(halt) => return Err(halt),
            };
            self.shortened_at = meter.spent();
        }
        Ok(())
    }

    /// Reduces the labels modulo the rows, and clears the rows. A halt changes nothing.
    fn shorten(&mut self, meter: &mut Meter) -> Step<()> {
        if self.rows.len() == 0 {
            return Ok(());
        }
        let (control, left) = (meter.control(), self.missing());
        let (mut images, mut sum, mut free) = (Vectors::new(control), Sum::new(left), 0..left);
        for (bit, &row) in self.pivots.iter().enumerate() {
            if row == NO_ROW {
                meter.tick(sum.add(&unit(free.next().unwrap_or_default())))?;
            } else {
                let lower = ones(self.rows.of(row as usize)).filter(|&other| other != bit);
                meter.tick(2 + lower.map(|other| sum.add(images.of(other))).sum::<usize>())?;
            }
            images.push(&mut sum)?;
        }
        let mut labels = Vectors::new(control);
        for chord in 0..self.labels.len() {
            meter.tick(2 + ones(self.labels.of(chord)).map(|bit| sum.add(images.of(bit))).sum::<usize>())?;
            labels.push(&mut sum)?;
        }
        *self = Self { labels, rows: Vectors::new(control), pivots: vec![NO_ROW; left], sum, ..*self };
        Ok(())
    }
}
