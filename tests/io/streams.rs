//! graph6, sparse6 and digraph6.

use std::collections::BTreeSet;
use std::io::{self, Read};

use cyclefind::io::{AnyGraph, Format, NamedGraph, Options};
use proptest::prelude::*;

use crate::{assert_malformed, read, read_all, seeded};

#[test]
fn the_examples_of_the_specification() {
    assert_eq!(read("DQc"), "0-2 0-4 1-3 3-4");
    assert_eq!(read(">>digraph6<<&DI?AO?"), "0>2 0>4 3>1 3>4");
    assert_eq!(read(":Fa@x^"), "0-1 0-2 1-2 5-6 3 4");
    assert_eq!(read_all(":@^\n:CoJ\n\n:CoN\n?\n"), ["0-0", "0-2 1-2 3", "0-2 1-2 3-3", ""]);
    for (line, vertices) in [(":~B?x", 12_345), (":~~??@???", 1 << 18)] {
        assert_eq!(Options::new().read_from(line.as_bytes()).unwrap().graph().vertex_count(), vertices);
    }
}

#[test]
fn a_bar_is_a_separator_only_where_the_lines_are_no_graphs() {
    assert_eq!(read("D|C\nC|A\n"), "A-C C-D");
    assert_eq!(read_all("D|C\nD|C\n").len(), 2);
    assert_eq!(read_all(":F\n;|\n").len(), 2);
}

#[test]
fn damaged_lines() {
    assert_malformed(
        Format::Graph6,
        &[
            ("DQc\nDQ\n", 2, "calls for 2 bytes of edges, but it has 1"),
            ("DQ1\n", 1, "cannot hold '1'"),
            ("DQd\n", 1, "padding"),
            ("~?\n", 1, "within its vertex count"),
            (":D~~~?\n", 1, "beyond its count"),
            (";oN\n", 1, "incremental"),
            ("&AO\n;n\n", 2, "incremental"),
        ],
    );
}

#[test]
fn an_error_comes_after_the_graphs_before_it_and_ends_the_file() {
    let results = Vec::from_iter(Options::new().graphs("Bw\nBw\nB\nBw\n".as_bytes()).unwrap());
    assert_eq!(Vec::from_iter(results.iter().map(Result::is_ok)), [true, true, false]);
}

#[test]
fn nothing_is_read_before_it_is_needed() {
    struct Stalled;
    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the reader waited for input that it did not need")
        }
    }
    for (arrived, whole_graphs) in [("Bw\n", 1), ("Bw\nC~\nD", 2), ("digraph { a -> b }\n", 1)] {
        let mut graphs = Options::new().graphs(arrived.as_bytes().chain(Stalled)).unwrap();
        assert_eq!(graphs.next_batch(100).unwrap().flatten().count(), whole_graphs);
    }
}

fn edges(file: &NamedGraph) -> BTreeSet<(u32, u32)> {
    let AnyGraph::Undirected(graph) = file.graph() else { panic!("sparse6 is undirected") };
    graph.edges().collect()
}

/// Not the shortest coding: every edge first jumps to its greater end if it is not there yet.
fn sparse_bits(order: u32, edges: &BTreeSet<(u32, u32)>) -> String {
    let width = order.next_power_of_two().trailing_zeros();
    let mut by_greater = Vec::from_iter(edges.iter().map(|&(lesser, greater)| (greater, lesser)));
    by_greater.sort_unstable();
    let (mut bits, mut current) = (Vec::new(), 0);
    let mut push = |value: u32| bits.extend((0..=width).rev().map(|bit| (value >> bit & 1) as u8));
    for (greater, lesser) in by_greater {
        if std::mem::replace(&mut current, greater) < greater {
            push(greater);
        }
        push(lesser);
    }
    if bits.len() % 6 > 0 && current + 1 < order {
        bits.push(0);
    }
    bits.resize(bits.len().next_multiple_of(6), 1);
    bits.chunks(6).map(|six| char::from(63 + six.iter().fold(0, |value, bit| 2 * value + bit))).collect()
}

/// Networks are not read through rows of bits, and neither are graphs of more than 512 vertices.
#[test]
fn a_lent_graph_keeps_nothing_of_the_one_before() {
    let mut text = "Bw\n&DI?AO?\n:CoN\n?\n&B~w\n\n:Ab\nDQc\n:Fa@x^\n".to_owned();
    for order in [512, 3, 64, 513, 65, 128, 129, 63, 257_u32] {
        let count = [18, 12, 6, 0]
            .map(|shift| char::from(if shift == 18 { 126 } else { 63 + (order >> shift) as u8 % 64 }));
        let ends = (0..order).flat_map(|from| [(from / 3, from), (from * 7 % order, order - 1)]);
        text += &format!(":{}{}\n", String::from_iter(count), sparse_bits(order, &ends.collect()));
    }
    // Matrices of each block size and row width, full to the last bit or with a padding.
    for order in [1, 2, 8, 9, 16, 17, 32, 33, 48, 64, 65, 129, 192, 320, 512_u64] {
        for (mark, bit_count) in [("", order * (order - 1) / 2), ("&", order * order)] {
            let count = [63, 0, order / 64, order % 64];
            let bit = |at: u64| u64::from(at < bit_count && (at * at / 7 + order) % 5 < 2);
            let sixes = (0..bit_count).step_by(6).map(|at| (at..at + 6).fold(0, |six, at| 2 * six + bit(at)));
            let bytes = count[if order < 63 { 3 } else { 0 }..].iter().copied().chain(sixes);
            text += &format!("{mark}{}\n", String::from_iter(bytes.map(|six| char::from(63 + six as u8))));
        }
    }
    let account = |file: &NamedGraph| {
        let sizes = (file.names().iter().len(), file.repeats_merged(), file.loops_dropped());
        (file.graph().clone(), file.format(), sizes, file.code().map(str::to_owned))
    };
    let plain = Options::new();
    for options in
        [plain.clone().directed(true), plain.clone().directed(false), plain.clone().drop_loops(true), plain]
    {
        let networks = options.clone().edges(true).graphs(text.as_bytes()).unwrap();
        let expected = Vec::from_iter(networks.map(|file| account(&file.unwrap())));
        assert_eq!(expected.len(), 47);

        let mut graphs = options.graphs(text.as_bytes()).unwrap();
        let lent = std::iter::from_fn(|| graphs.next_ref().map(|file| account(file.unwrap())));
        assert!(lent.eq(expected.iter().cloned()), "{options:?}");
        let (mut graphs, mut lent) = (options.graphs(text.as_bytes()).unwrap(), Vec::new());
        while let Some(mut batch) = graphs.next_batch(100) {
            lent.extend(std::iter::from_fn(|| batch.next_ref().map(|file| account(file.unwrap()))));
        }
        assert!(lent == expected, "in batches, {options:?}");
    }
}

#[test]
fn a_batch_goes_on_after_a_damaged_line() {
    let mut batch = Options::new().graphs("C~\nC~\n\nDQd\nBw\n".as_bytes()).unwrap().next_batch(9).unwrap();
    let mut next = || batch.next_ref().map(|file| file.map(edges).map_err(|error| error.line()));
    let read = Vec::from_iter(std::iter::from_fn(&mut next).map(|file| file.map(|edges| edges.len())));
    assert_eq!(read, [Ok(6), Ok(6), Err(Some(4)), Ok(3)]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn incremental_lines_toggle_edges_in_any_batch(
        order in prop::sample::select(vec![2_u32, 3, 4, 7, 8, 16, 33]),
        changes in prop::collection::vec(prop::collection::vec((0..33_u32, 0..33_u32), 0..5), 1..8),
        batch_size in 1..5_usize,
    ) {
        let (mut text, mut expected) = (format!(":{}\n", char::from(63 + order as u8)), vec![BTreeSet::new()]);
        for change in changes {
            let pairs = change.iter().map(|(a, b)| (a % order, b % order));
            let toggled = pairs.map(|(a, b)| (a.min(b), a.max(b))).collect();
            text += &format!(";{}\n", sparse_bits(order, &toggled));
            expected.push(expected.last().unwrap() ^ &toggled);
        }
        let mut graphs = Options::new().graphs(text.as_bytes()).unwrap();
        let batches = std::iter::from_fn(|| graphs.next_batch(batch_size));
        let files = Vec::from_iter(batches.flatten().map(Result::unwrap));
        prop_assert_eq!(&Vec::from_iter(files.iter().map(edges)), &expected);
        let alone = |file: &NamedGraph| edges(&Options::new().read_from(file.code().unwrap().as_bytes()).unwrap());
        prop_assert_eq!(Vec::from_iter(files.iter().map(alone)), expected);
    }
}
