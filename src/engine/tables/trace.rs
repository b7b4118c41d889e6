//! Follows a cycle back through the tables. They keep no pointers, so each join is searched for the states that fit.

use super::group::Sides;
use super::measure::Measure;
use super::pairs::{Entry, Pair, Pairing};
use super::program::{Program, Source};
use super::state::{Addend, CLOSED, Mates, Pattern, ends_of};
use super::store::Store;
use crate::search::{Meter, Step};

#[derive(Clone, Copy)]
struct State<W> {
    pattern: Pattern,
    mates: W,
    length: i64,
}

/// The links of a cycle of `length` that closes in the part with this index.
pub(super) fn links_of<M: Measure, W: Mates>(
    program: &Program,
    store: &Store<M::Cell, W>,
    part: u32,
    length: i64,
    meter: &mut Meter,
) -> Step<Vec<u32>> {
    let (mut links, mut entries, mut pairs) = (Vec::new(), [Vec::<Entry>::new(), Vec::new()], Vec::new());
    let mut pending = vec![(part, State { pattern: CLOSED, mates: W::default(), length })];
    while let Some((index, state)) = pending.pop() {
        let part = &program.parts[index as usize];
        let sides = match part.source {
            Source::Join(sides) => sides,
            Source::Link { index, .. } => {
                links.push(index);
                continue;
            }
        };
        let (pairing, tables) = (Pairing::of(program, part, sides), sides.map(|side| store.view(side)));
        for ((entries, table), side) in entries.iter_mut().zip(tables).zip(sides) {
            meter.tick(table.groups.len() + 16)?;
            // A slot in the boundary of only one side takes its status from that side, which filters the groups.
            let own = if state.pattern == CLOSED {
                0
            } else {
                program.parts[side as usize].boundary & !pairing.shared
            };
            let all = table.groups.iter().map(|group| group.pattern).zip(0..);
            entries.clear();
            entries.extend(all.filter(|&(pattern, _)| (part.simplified(pattern) ^ state.pattern) & own == 0));
        }
        pairs.clear();
        pairing.for_each(entries.each_mut().map(Vec::as_mut_slice), meter, &mut |pair| {
            pairs.extend((pair.pattern == state.pattern).then_some(pair));
            Ok(())
        })?;
        let states = split::<M, W>(state, &pairs, tables, meter)?;
        pending.extend(sides.into_iter().zip(states).filter(|(_, state)| state.pattern != 0));
    }
    Ok(links)
}

/// A state of each side that together make `state`.
fn split<M: Measure, W: Mates>(
    state: State<W>,
    pairs: &[Pair],
    tables: Sides<M, W>,
    meter: &mut Meter,
) -> Step<[State<W>; 2]> {
    let mut addend = Addend::default();
    for [left, right] in pairs.iter().map(|pair| pair.groups_in(tables)) {
        for (left_mates, left_row) in tables[0].states(left) {
            meter.tick(4 * right.state_count as usize)?;
            addend.set(left_mates, ends_of(left.pattern), ends_of(right.pattern));
            for (right_mates, right_row) in tables[1].states(right) {
                let has_rest = |&length: &i64| right_row.has::<M>(state.length - length);
                if addend.added_to(right_mates, state.pattern == CLOSED) == Some(state.mates)
                    && let Some(length) = left_row.lengths::<M>().map(|(length, _)| length).find(has_rest)
                {
                    return Ok([
                        State { pattern: left.pattern, mates: left_mates, length },
                        State { pattern: right.pattern, mates: right_mates, length: state.length - length },
                    ]);
                }
            }
        }
    }
    unreachable!("the state came from these tables")
}
