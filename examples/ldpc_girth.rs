//! Reports the girth of a quasi-cyclic LDPC code, the girth at each of its bits, its short cycles, and the bit that is on most of them.

use std::collections::BTreeMap;

use cyclefind::query::{Count, Shortest, ShortestPerVertex};
use cyclefind::{Error, UnGraph};

/// The parity-check matrix has 3 by 5 blocks, each an identity matrix of this size with its columns shifted.
const BLOCK: u32 = 31;

/// Block (i, j) is shifted by 5^i · 2^j, which gives Tanner's code of length 155.
fn shift(row: u32, column: u32) -> u32 {
    5_u32.pow(row) * 2_u32.pow(column) % BLOCK
}

fn main() -> Result<(), Error> {
    let bits = 5 * BLOCK;
    let mut tanner_graph = UnGraph::builder();
    for check in 0..3 * BLOCK {
        for column in 0..5 {
            let bit = column * BLOCK + (check + shift(check / BLOCK, column)) % BLOCK;
            tanner_graph.add_edge(bit, bits + check);
        }
    }
    let graph = tanner_graph.build()?;

    let Some(shortest) = graph.find(Shortest)? else {
        println!("the code has no cycle");
        return Ok(());
    };
    let bits_on_it: Vec<_> = shortest.vertices().iter().filter(|&&vertex| vertex < bits).collect();
    println!("girth {}, for instance through bits {bits_on_it:?}", shortest.len());

    let mut bits_by_girth = BTreeMap::<usize, usize>::new();
    for girth in graph.find(ShortestPerVertex)?.into_iter().take(bits as usize).flatten() {
        *bits_by_girth.entry(girth).or_default() += 1;
    }
    for (girth, count) in bits_by_girth {
        println!("{count:>6} bits whose shortest cycle has length {girth}");
    }
    for (length, count) in graph.find(Count(shortest.len() + 4))?.iter() {
        println!("{count:>6} cycles of length {length}");
    }

    let through_each = graph.find(Count(shortest.len() + 2).per_vertex())?;
    let through_bits = through_each.iter().filter(|&(vertex, _)| vertex < bits);
    if let Some((bit, counts)) = through_bits.max_by_key(|(_, counts)| counts.total()) {
        println!(
            "no bit is on more cycles of up to {} edges than bit {bit}, with {}",
            shortest.len() + 2,
            counts.total()
        );
    }
    Ok(())
}
