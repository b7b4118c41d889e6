//! Large graphs of simple shape, on a small stack. Recursion would overflow it, and quadratic work would not end.

use cyclefind::query::*;
use cyclefind::{Cycle, Directed, Direction, Path, Undirected};

use crate::families::{Sketch, complete, dice, repeated, ring};

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

/// The lengths of the shortest, even, odd and longest cycles and of the longest path, and the number of cycles.
fn survey<D: Direction>(sketch: &Sketch) -> [usize; 6] {
    let graph = sketch.build::<D>();
    let cycles =
        [graph.find(Shortest), graph.find(ShortestEven), graph.find(ShortestOdd), graph.find(Longest)];
    let [shortest, even, odd, longest] = cycles.map(|cycle| cycle.unwrap().as_ref().map_or(0, Cycle::len));
    let path = graph.find(LongestPath).unwrap().as_ref().map_or(0, Path::len);
    assert_eq!(graph.find(Exactly(longest)).unwrap().is_some(), longest > 0);
    assert_eq!(graph.find(AtLeast(longest + 1)), Ok(None));
    assert_eq!(graph.find(PathOfLength(path)).unwrap().unwrap().len(), path);
    assert_eq!(graph.find(PathOfLength(path + 1)), Ok(None));
    let count = graph.find(Count(usize::MAX)).unwrap().total() as usize;
    assert_eq!(graph.cycles(..).count(), count);
    [shortest, even, odd, longest, path, count]
}

#[test]
fn a_ring_of_a_million() {
    const N: usize = 1_000_000;
    on_small_stack(|| assert_eq!(survey::<Directed>(&ring(N as u32)), [N, N, 0, N, N - 1, 1]));
    on_small_stack(|| assert_eq!(survey::<Undirected>(&ring(N as u32 + 1)), [N + 1, 0, N + 1, N + 1, N, 1]));
}

#[test]
fn a_star() {
    on_small_stack(|| {
        let star = Sketch::from_edges((1..=200_000).flat_map(|leaf| [(0, leaf), (leaf, 0)]));
        assert_eq!(survey::<Undirected>(&star), [0, 0, 0, 0, 2, 0]);
        assert_eq!(survey::<Directed>(&star), [2, 2, 0, 2, 2, 200_000]);
    });
}

#[test]
fn many_small_components() {
    on_small_stack(|| {
        let cliques = repeated(&complete(4), 25_000);
        assert_eq!(survey::<Undirected>(&cliques), [3, 4, 3, 4, 3, 7 * 25_000]);
        assert_eq!(survey::<Directed>(&cliques), [2, 2, 3, 4, 3, 20 * 25_000]);
    });
}

#[test]
fn longest_paths_in_a_large_tree() {
    on_small_stack(|| {
        let (mut roll, mut depths) = (dice(1), vec![0]);
        let tree = Sketch::from_edges((1..200_000).map(|child| (roll(child), child)));
        tree.edges.iter().for_each(|&(parent, _)| depths.push(depths[parent as usize] + 1));
        let height = depths.into_iter().max();
        assert_eq!(tree.build::<Directed>().find(LongestPath).unwrap().map(|path| path.len()), height);
        assert_eq!(
            tree.build::<Undirected>().find(LongestPath.from(0)).unwrap().map(|path| path.len()),
            height
        );
    });
}
