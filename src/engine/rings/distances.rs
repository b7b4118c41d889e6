//! Distances up to a radius between any two vertices, from breadth-first searches that are kept.

use crate::graph::Adjacency;
use crate::search::{Halt, Lease, Meter, Step};
use crate::structure::ball::Ball;
use crate::vertex::Vertex;

/// Once the tables take so many words, which is 256 MiB, they are all dropped.
const MAX_WORDS: usize = if cfg!(test) { 1 << 6 } else { 1 << 26 };

/// Where the table of one vertex stands. A large one has a word for each vertex. A small one is a hash table, whose slots are a
/// vertex and a word. A word is one more than the distance, or 0.
#[derive(Clone, Copy, Default)]
struct Table {
    /// One more than its first word, and 0 if there is no table yet.
    start: u32,
    /// Of the number of slots, and 0 for a large one.
    bits: u32,
}

pub(super) struct Distances {
    tables: Vec<Table>,
    /// The vertices that have a table.
    owners: Vec<Vertex>,
    words: Vec<u32>,
    ball: Ball,
    memory: Option<Lease>,
}

impl Distances {
    pub(super) fn new(vertex_count: usize) -> Self {
        let (tables, ball) = (vec![Table::default(); vertex_count], Ball::new(vertex_count));
        Self { tables, owners: Vec::new(), words: Vec::new(), ball, memory: None }
    }

    /// The distance, or more than any if it is beyond `radius`. That and the graph must be the same in every call.
    #[inline]
    pub(super) fn between(
        &mut self,
        graph: &Adjacency,
        radius: usize,
        from: Vertex,
        to: Vertex,
        meter: &mut Meter,
    ) -> Step<u32> {
        if self.tables[from as usize].start == 0 {
            self.measure(graph, radius, from, meter)?;
        }
        Ok(self.words[self.word_for(self.tables[from as usize], to)].wrapping_sub(1))
    }

    #[inline]
    fn word_for(&self, Table { start, bits }: Table, vertex: Vertex) -> usize {
        if bits == 0 {
            return (start - 1 + vertex) as usize;
        }
        let mut slot = vertex.wrapping_mul(0x9e37_79b9) >> (u32::BITS - bits);
        loop {
            let word = (start + 2 * slot) as usize;
            if (self.words[word] == 0) | (self.words[word - 1] == vertex) {
                return word;
            }
            slot = (slot + 1) & ((1 << bits) - 1);
        }
    }

    fn measure(&mut self, graph: &Adjacency, radius: usize, from: Vertex, meter: &mut Meter) -> Step<()> {
        self.ball.grow(graph.forward(), &[from], radius, 0, meter)?;
        let slots = (3 * self.ball.members().len() / 2 + 1).next_power_of_two();
        let (size, bits) = if 2 * slots < graph.vertex_count() {
            (2 * slots, slots.ilog2())
        } else {
            (graph.vertex_count(), 0)
        };
        meter.tick(size / 4 + 2 * self.ball.members().len())?;
        let memory = self.memory.get_or_insert_with(|| Lease::empty(meter.control()));
        if self.words.len() + size > MAX_WORDS
            || memory.reserve(&mut self.words, size) == Err(Halt::OutOfMemory)
        {
            self.owners.drain(..).for_each(|owner| self.tables[owner as usize].start = 0);
            self.words.clear();
            memory.reserve(&mut self.words, size)?;
        }
        let table = Table { start: self.words.len() as u32 + 1, bits };
        self.words.resize(self.words.len() + size, 0);
        for &member in self.ball.members() {
            let word = self.word_for(table, member);
            self.words[word] = self.ball.least_distance(member) as u32 + 1;
            if bits > 0 {
                self.words[word - 1] = member;
            }
        }
        self.tables[from as usize] = table;
        self.owners.push(from);
        Ok(())
    }
}
