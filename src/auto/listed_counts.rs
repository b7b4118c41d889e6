//! Counts where chords, parallel edges, weights or times leave nothing but to go through the list.

use crate::engine::listing::counting::Countable;
use crate::query::answers::Counts;
use crate::query::{Lengths, Shard};
use crate::search::driver::CountOutcome;
use crate::search::{Control, Meter, Method, Step};

/// The steps that the short lengths get together.
const HEAD_START: u64 = 1 << 18;

/// Counts what `source_of` lists for the lengths up to `max`.
///
/// One search meets all lengths at once, so a halt leaves none of them complete. If one may come, short lengths go first
/// for as long as they are cheap. Not so in a shard, since what falls to it depends on the lengths.
pub(super) fn in_stages<S: Countable>(
    max: usize,
    shard: Shard,
    control: &Control,
    source_of: impl Fn(Lengths, &mut Meter) -> Step<Option<S>>,
) -> CountOutcome {
    control.note_method(Method::Backtracking);
    let (mut meter, mut counts, mut done) = (Meter::new(control), Counts::default(), 0);
    let mut count_up_to = |length, done: &mut usize, keeps_part: bool, meter: &mut Meter| {
        let mut more = Counts::default();
        let end = source_of(Lengths::between(*done + 1, length), meter)
            .and_then(|source| source.map_or(Ok(()), |source| source.count(&mut more, meter)));
        if end.is_ok() || keeps_part {
            counts.add_all(&more)?;
        }
        end.map(|()| *done = length)
    };
    let may_halt = control.timeout.is_some() || control.cancel_token.is_some();
    let budget = if may_halt && shard == Shard::WHOLE { HEAD_START } else { 0 };
    let end = meter
        .within(budget, |meter| {
            (1..max).try_for_each(|length| {
                meter.tick(64).and_then(|()| count_up_to(length, &mut done, false, meter))
            })
        })
        .and_then(|_| if done < max { count_up_to(max, &mut done, true, &mut meter) } else { Ok(()) });
    counts.complete_up_to = end.is_err().then_some(done);
    meter.conclude(counts, end)
}
