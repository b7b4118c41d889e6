//! Covers against a trial of every set of arcs.

use super::*;
use crate::graph::Adjacency;
use crate::query::Lengths;
use crate::search::Control;
use crate::search::random::Random;
use crate::structure::core::Core;
use crate::structure::gains::MAX_GAIN;

/// A ring with random ears, whose links have unequal lengths.
fn small_piece(is_directed: bool, spec: CycleSpec, random: &mut Random, meter: &mut Meter) -> Junctions {
    let (mut edges, mut size) = (Vec::from_iter((0..5).map(|at| (at, (at + 1) % 5))), 5);
    for _ in 0..if is_directed { 5 } else { 2 } {
        let (from, inner) = (random.below(5) as u32, size..size + random.below(4) as u32);
        size = inner.end;
        edges.extend(
            [from]
                .into_iter()
                .chain(inner.clone())
                .zip(inner.chain([(from + 1 + random.below(4) as u32) % 5])),
        );
    }
    let core = Core::of(&Adjacency::from_edges(size as usize, is_directed, &edges), spec, meter).unwrap();
    Junctions::of(&core, core.pieces[0].clone(), meter).unwrap()
}

/// The greatest gain of the sets of arcs that keep `rules`, and enter each junction as often as they leave it.
fn best_of_all(junctions: &Junctions, rules: &[(Part, Rule)]) -> Option<i64> {
    let ways = if junctions.is_directed { 1 } else { 2 };
    let length_of = |set: usize| {
        let (mut degrees, mut length) = (vec![[0; 2]; junctions.vertices.len()], 0);
        for arc in (0..ways * junctions.links.len()).filter(|arc| set >> arc & 1 == 1) {
            let link = junctions.links[arc / ways];
            (0..2).for_each(|side| degrees[link.ends[side ^ (arc % ways)] as usize][side] += 1);
            length += link.gain;
        }
        let keeps = |&(part, rule): &(Part, Rule)| {
            let uses = match part {
                Part::Link(link) => (0..ways).map(|way| set >> (link as usize * ways + way) & 1).sum(),
                Part::Junction(junction) => degrees[junction as usize][0],
            };
            rule == Rule::Free || uses == if rule == Rule::Used { ways } else { 0 }
        };
        let is_balanced = degrees.iter().all(|&[leaving, entering]| leaving == entering && leaving <= ways);
        (is_balanced && rules.iter().all(keeps)).then_some(i64::div_euclid(length, ways as i64))
    };
    (0..1 << (ways * junctions.links.len())).filter_map(length_of).max()
}

#[test]
fn a_cover_is_the_best_that_keeps_its_rules_however_often_it_is_halted() {
    let (control, mut outcomes) = (Control::default(), [0; 2]);
    let meter = &mut Meter::new(&control);
    for seed in 0..60 {
        let random = &mut Random::new(seed, 0);
        let spec = CycleSpec { lengths: Lengths::between(2, 30), through: (seed % 4 < 2).then_some(0) };
        let mut junctions = small_piece(seed % 2 == 0, spec, random, meter);
        // Some have gains of both signs, and so large that the prices must be set afresh.
        let (unit, lowest) = if seed % 3 == 0 { (MAX_GAIN / 20, MAX_GAIN / 4) } else { (1, 0) };
        junctions.links.iter_mut().for_each(|link| link.gain = link.gain * unit - lowest / 3);
        let mut cover = Cover::new(&junctions, spec, meter).unwrap();
        let mut rules = Vec::from_iter(spec.through.map(|_| (Part::Junction(0), Rule::Used)));
        for _ in 0..if seed % 6 == 0 { 200 } else { 8 } {
            let (best, floor) = (best_of_all(&junctions, &rules), random.below(12) as i64 * unit - lowest);
            let reoptimized = (0..).find_map(|turn| {
                assert!(Some(cover.bound()) >= best);
                meter.within(20 * turn, |meter| cover.reoptimize(floor, meter)).unwrap()
            });
            assert_eq!(reoptimized.unwrap().then(|| cover.bound()), best.filter(|&best| best >= floor));
            outcomes[usize::from(best >= Some(floor))] += 1;

            let part = match random.below(3) {
                0 => Part::Junction(1 + random.below(junctions.vertices.len() - 1) as Junction),
                _ => Part::Link(random.below(junctions.links.len()) as u32),
            };
            let rule = [Rule::Free, Rule::Used, Rule::Unused][random.below(3)];
            if best >= Some(floor) {
                cover.mark();
                cover.set(part, Rule::Unused);
                cover.reoptimize(-lowest, meter).unwrap();
                cover.roll_back();
                assert_eq!(Some(cover.bound()), best);
            }
            rules.retain(|&(other, _)| other != part);
            rules.push((part, rule));
            cover.set(part, rule);
        }
    }
    assert!(outcomes.iter().all(|&count| count > 50), "{outcomes:?}");
}

#[test]
fn pairs_that_hang_from_a_digraph_do_not_count() {
    // A triangle, and at each corner a path of three edges that go both ways.
    let hanging = (0..9).flat_map(|at| [(at, at + 3), (at + 3, at)]);
    let graph = Adjacency::from_edges(12, true, &Vec::from_iter(hanging.chain([(0, 1), (1, 2), (2, 0)])));
    let control = Control::default();
    let bounds = [2, 3].map(|least| {
        let (spec, meter) = (CycleSpec::anywhere(Lengths::between(least, 12)), &mut Meter::new(&control));
        let junctions =
            Junctions::of(&Core::of(&graph, spec, meter).unwrap(), graph.vertices(), meter).unwrap();
        let mut cover = Cover::new(&junctions, spec, meter).unwrap();
        cover.reoptimize(0, meter).unwrap();
        cover.bound()
    });
    assert_eq!(bounds, [12, 3]);
}
