//! A graph made ready for searching root by root.

use std::ops::Range;

use super::ball::Ball;
use super::pieces::Pieces;
use super::root_order::{self, RootOrder};
use super::subgraph::Subgraph;
use crate::graph::{Adjacency, Lists};
use crate::query::{CycleSpec, PathSpec};
use crate::search::{Meter, Step};
use crate::vertex::Vertex;

/// Taking the hubs first is given up for an order with so many times fewer roots.
const FEWER_ROOTS: usize = 8;

/// The pieces of a graph that can hold a wanted cycle, side by side and each numbered in its `RootOrder`.
///
/// Every wanted cycle is here once, and its least vertex is one of `roots`. So a search from a root needs only
/// the greater vertices, which are the tail of each sorted list.
#[derive(Clone)]
pub(crate) struct Core {
    pub(crate) subgraph: Subgraph,
    /// The vertices of each piece, the smallest piece first.
    pub(crate) pieces: Vec<Range<Vertex>>,
    /// Rising. With a `through` vertex these are its copies, each the first vertex of its piece.
    pub(crate) roots: Vec<Vertex>,
    /// Rising, and every cycle here has one of them. The same as `roots` without a `through` vertex.
    pub(crate) feedback_set: Vec<Vertex>,
}

impl Core {
    pub(crate) fn of(adjacency: &Adjacency, spec: CycleSpec, meter: &mut Meter) -> Step<Self> {
        let nearby =
            spec.through.map(|vertex| nearby(adjacency, vertex, spec.lengths.max, meter)).transpose()?;
        match nearby.flatten() {
            Some(nearby) => {
                let core = Self::of_all(&nearby.adjacency, spec.lengths.min, Some(0), meter)?;
                Ok(Self { subgraph: core.subgraph.within(&nearby), ..core })
            }
            None => Self::of_all(adjacency, spec.lengths.min, spec.through, meter),
        }
    }

    /// The whole graph as one piece, in its own numbering and with every vertex a root.
    pub(crate) fn whole(adjacency: &Adjacency) -> Self {
        let subgraph = Subgraph { adjacency: adjacency.clone(), original: adjacency.vertices().collect() };
        Self {
            roots: subgraph.original.clone(),
            subgraph,
            pieces: Vec::from_iter(Some(adjacency.vertices())),
            feedback_set: Vec::new(),
        }
    }

    /// A digraph whose cycles through vertex 0, the apex, are the paths of `spec`. Each other vertex is one more than in
    /// `graph`.
    pub(crate) fn with_apex(graph: &Adjacency, spec: PathSpec, meter: &mut Meter) -> Step<Self> {
        let count = graph.vertex_count() + 1;
        let mut lists = Lists::with_capacity(count, graph.arc_count() + 2 * count);
        lists.push_row(graph.vertices().filter(|&vertex| spec.may_start_at(vertex)).map(|vertex| vertex + 1));
        for vertex in graph.vertices() {
            meter.tick(graph.successors(vertex).len() + 1)?;
            let way_back = spec.may_end_at(vertex).then_some(0);
            lists.push_row(way_back.into_iter().chain(graph.successors(vertex).iter().map(|next| next + 1)));
        }
        let adjacency = Adjacency::from_sorted(lists, true, |steps| meter.tick(steps))?;
        let subgraph = Subgraph { adjacency, original: [0].into_iter().chain(graph.vertices()).collect() };
        Ok(Self {
            subgraph,
            pieces: Vec::from_iter(Some(0..count as Vertex)),
            roots: vec![0],
            feedback_set: Vec::new(),
        })
    }

    fn of_all(
        adjacency: &Adjacency,
        min_size: usize,
        through: Option<Vertex>,
        meter: &mut Meter,
    ) -> Step<Self> {
        let pieces = Pieces::of(adjacency, min_size, through, meter)?;
        let forced = through.map_or(Vec::new(), |vertex| pieces.copies_of(vertex));
        let mut root_order = RootOrder::of(pieces.adjacency(), &forced, meter)?;
        let most = root_order.root_positions.len() / FEWER_ROOTS;
        if adjacency.is_directed()
            && through.is_none()
            && most >= FEWER_ROOTS.max(pieces.ranges.len())
            && let Some(heads) =
                root_order::heads_of_back_arcs(pieces.adjacency(), &pieces.ranges, most, meter)?
        {
            root_order = RootOrder::of(pieces.adjacency(), &heads, meter)?;
        }
        let (order, feedback_set) = group_by_piece(root_order, &pieces.ranges, meter)?;
        let Subgraph { adjacency, original } = Subgraph::induced(pieces.adjacency(), order, meter)?;
        let subgraph = Subgraph { adjacency, original: pieces.lift(original) };
        let roots = match through {
            Some(_) => pieces.ranges.iter().map(|piece| piece.start).collect(),
            None => feedback_set.clone(),
        };
        Ok(Self { subgraph, pieces: pieces.ranges, roots, feedback_set })
    }

    /// With only the rising vertices `kept`, which must leave each piece connected.
    pub(crate) fn keeping(self, kept: Vec<Vertex>, meter: &mut Meter) -> Step<Self> {
        let rank = |vertex: Vertex| kept.partition_point(|&other| other < vertex) as Vertex;
        let pieces = self.pieces.iter().map(|piece| rank(piece.start)..rank(piece.end)).collect();
        let [roots, feedback_set] = [&self.roots, &self.feedback_set].map(|vertices| {
            vertices.iter().filter_map(|vertex| Some(kept.binary_search(vertex).ok()? as Vertex)).collect()
        });
        let subgraph = Subgraph::induced(self.adjacency(), kept, meter)?.within(&self.subgraph);
        Ok(Self { subgraph, pieces, roots, feedback_set })
    }

    pub(crate) fn adjacency(&self) -> &Adjacency {
        &self.subgraph.adjacency
    }

    /// Gives vertices their numbers in the original graph.
    pub(crate) fn lift(&self, vertices: Vec<Vertex>) -> Vec<Vertex> {
        self.subgraph.lift(vertices)
    }

    /// The reverse of `lift`, for a cycle whose second vertex is in only one piece. `None` if some of it is not here.
    pub(crate) fn lower(&self, cycle: &[Vertex]) -> Option<Vec<Vertex>> {
        let original = &self.subgraph.original;
        let piece = self.piece_of(original.iter().position(|&vertex| vertex == cycle[1])? as Vertex);
        let mut numbers = vec![None; *original.iter().chain(cycle).max()? as usize + 1];
        self.pieces[piece]
            .clone()
            .for_each(|vertex| numbers[original[vertex as usize] as usize] = Some(vertex));
        cycle.iter().map(|&vertex| numbers[vertex as usize]).collect()
    }

    /// An index into `pieces`.
    pub(crate) fn piece_of(&self, vertex: Vertex) -> usize {
        self.pieces.partition_point(|piece| piece.end <= vertex)
    }

    /// How many vertices a search from `root` can use, itself included.
    pub(crate) fn room_from(&self, root: Vertex) -> usize {
        (self.pieces[self.piece_of(root)].end - root) as usize
    }
}

/// What a cycle of at most `max_length` through `vertex` can reach, with `vertex` as 0, unless that is most of the
/// graph. Questions about one vertex of a huge graph then cost only its surroundings.
fn nearby(
    adjacency: &Adjacency,
    vertex: Vertex,
    max_length: usize,
    meter: &mut Meter,
) -> Step<Option<Subgraph>> {
    let vertex_count = adjacency.vertex_count();
    if max_length >= vertex_count / 2 {
        return Ok(None);
    }
    let mut ahead = Ball::new(vertex_count);
    ahead.grow(adjacency.forward(), &[vertex], max_length / 2, 0, meter)?;
    let mut vertices = ahead.members().to_vec();
    if adjacency.is_directed() {
        let mut behind = Ball::new(vertex_count);
        behind.grow(adjacency.backward(), &[vertex], max_length / 2, 0, meter)?;
        vertices.extend(behind.members().iter().filter(|&&member| !ahead.contains(member)));
    }
    (vertices.len() <= vertex_count / 2).then(|| Subgraph::induced(adjacency, vertices, meter)).transpose()
}

/// The order with each piece's vertices together, and where the roots then stand.
fn group_by_piece(
    root_order: RootOrder,
    pieces: &[Range<Vertex>],
    meter: &mut Meter,
) -> Step<(Vec<Vertex>, Vec<u32>)> {
    let RootOrder { order, root_positions } = root_order;
    if pieces.len() == 1 {
        return Ok((order, root_positions));
    }
    let piece_of: Vec<u32> =
        (0..).zip(pieces).flat_map(|(index, piece)| piece.clone().map(move |_| index)).collect();
    let mut next_place: Vec<u32> = pieces.iter().map(|piece| piece.start).collect();
    let (mut grouped, mut is_root) = (vec![0; order.len()], vec![false; order.len()]);
    let mut roots = root_positions.into_iter().peekable();
    for (position, vertex) in (0..).zip(order) {
        meter.tick(1)?;
        let place = &mut next_place[piece_of[vertex as usize] as usize];
        grouped[*place as usize] = vertex;
        is_root[*place as usize] = roots.next_if_eq(&position).is_some();
        *place += 1;
    }
    Ok((grouped, (0..).zip(is_root).filter_map(|(place, is_root)| is_root.then_some(place)).collect()))
}
