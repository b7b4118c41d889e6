//! Lemma 2.4: in a dense graph, a path of a given even length whose ends differ in colour.

use super::peeling;
use crate::graph::Lists;
use crate::query::findings::Found;
use crate::search::{Meter, Step};
use crate::structure::ball::Ball;
use crate::vertex::Vertex;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Color {
    Red,
    Blue,
    Green,
}

/// An undirected graph with coloured vertices, and the even length `t` of the path wanted.
pub(super) struct Coloring<'a> {
    pub(super) lists: &'a Lists,
    pub(super) colors: &'a [Color],
    pub(super) t: usize,
}

impl Coloring<'_> {
    /// A path of `t` edges within `component` whose ends differ in colour, in linear time. There is one if the
    /// component has 2t edges for each vertex, and either three colours, or two and an odd cycle.
    pub(super) fn path_between_colors(&self, component: &[Vertex], meter: &mut Meter) -> Step<Found> {
        let Some(theta) = self.theta_graph(component, meter)? else { return Ok(None) };
        if let Some(path) = theta.iter().find_map(|cycle| self.along_cycle(cycle)) {
            return Ok(Some(path));
        }
        // The three cycles overlap so far that they have the same least period. It divides their lengths, and so
        // it divides 2: the colours on each alternate, or are all one.
        let periodic = PeriodicCycle::new(self, &theta[0], meter)?;
        match periodic.path_from_stray_vertex(meter)? {
            Some(path) => Ok(Some(path)),
            None => periodic.path_over_one_colored_edge(meter),
        }
    }

    /// The three cycles of a theta-graph (a cycle with a chord), each of more than `t` edges. The outer one is last.
    fn theta_graph(&self, component: &[Vertex], meter: &mut Meter) -> Step<Option<[Vec<Vertex>; 3]>> {
        let mut is_free = peeling::survivors(self.lists, 2 * self.t, meter)?;
        let (mut path, mut choices) = (Vec::new(), component);
        while let Some(&vertex) = choices.iter().find(|&&vertex| is_free[vertex as usize]) {
            is_free[vertex as usize] = false;
            path.push(vertex);
            choices = self.lists.of(vertex);
            meter.tick(choices.len())?;
        }
        path.reverse();

        // The path cannot be extended, so its first vertex has 2t neighbours on it.
        let mut is_neighbor = vec![false; self.lists.row_count()];
        choices.iter().for_each(|&neighbor| is_neighbor[neighbor as usize] = true);
        let mut neighbors = (0..path.len()).filter(|&index| is_neighbor[path[index] as usize]);
        let (Some(middle), Some(last)) = (neighbors.nth(self.t - 1), neighbors.nth(self.t - 1)) else {
            return Ok(None);
        };
        meter.tick(path.len())?;
        Ok(Some([
            path[..=middle].to_vec(),
            [&path[..1], &path[middle..=last]].concat(),
            path[..=last].to_vec(),
        ]))
    }

    fn along_cycle(&self, cycle: &[Vertex]) -> Found {
        self.along(&[cycle, &cycle[..self.t]].concat())
    }

    /// The first stretch of `t` edges of `walk` whose ends differ in colour.
    fn along(&self, walk: &[Vertex]) -> Found {
        let differs = |stretch: &&[Vertex]| self.color(stretch[0]) != self.color(stretch[self.t]);
        walk.windows(self.t + 1).find(differs).map(<[Vertex]>::to_vec)
    }

    fn color(&self, vertex: Vertex) -> Color {
        self.colors[vertex as usize]
    }
}

/// A cycle of more than `t` edges whose colours have period 2, and the shortest ways to it.
struct PeriodicCycle<'a> {
    coloring: &'a Coloring<'a>,
    cycle: &'a [Vertex],
    around: Ball,
}

impl<'a> PeriodicCycle<'a> {
    fn new(coloring: &'a Coloring<'a>, cycle: &'a [Vertex], meter: &mut Meter) -> Step<Self> {
        let mut around = Ball::new(coloring.lists.row_count());
        around.grow(coloring.lists, cycle, usize::MAX, 0, meter)?;
        Ok(Self { coloring, cycle, around })
    }

    /// From the nearest vertex whose colour does not continue the cycle's pattern outwards.
    fn path_from_stray_vertex(&self, meter: &mut Meter) -> Step<Found> {
        let color = |vertex| self.coloring.color(vertex);
        let (even, odd) = (color(self.cycle[0]), color(self.cycle[1]));
        for &vertex in &self.around.members()[self.cycle.len()..] {
            let Some(inwards) = self.step_inwards(vertex, meter)? else { continue };
            if color(vertex) != if color(inwards) == even { odd } else { even } {
                return Ok(self.coloring.along(&self.way_in_and_round(vertex, meter)?));
            }
        }
        Ok(None)
    }

    /// With no stray vertex there are just two colours, so an odd cycle has an edge whose ends are alike. A path of
    /// even length over that edge, and otherwise between alternating colours, has ends that differ.
    fn path_over_one_colored_edge(&self, meter: &mut Meter) -> Step<Found> {
        let Coloring { lists, colors, .. } = self.coloring;
        // From the outside in, so that `outer` is no nearer to the cycle than `inner`.
        for &outer in self.around.members().iter().rev() {
            meter.tick(lists.of(outer).len())?;
            let is_alike = |&&other: &&Vertex| colors[other as usize] == colors[outer as usize];
            let Some(&inner) = lists.of(outer).iter().find(is_alike) else { continue };
            let mut path = self.way_in_and_round(inner, meter)?;
            match path.iter().position(|&vertex| vertex == outer) {
                // The edge is a chord: go backwards round the rest of the cycle to reach it.
                Some(index) => {
                    let rest = path.split_off(index);
                    path.splice(..0, rest.into_iter().rev());
                }
                None => path.insert(0, outer),
            }
            return Ok(self.coloring.along(&path));
        }
        Ok(None)
    }

    /// A shortest path from `start` to the cycle, and then on over all of the cycle's vertices.
    fn way_in_and_round(&self, start: Vertex, meter: &mut Meter) -> Step<Vec<Vertex>> {
        let (mut path, mut vertex) = (Vec::new(), start);
        while let Some(inwards) = self.step_inwards(vertex, meter)? {
            path.push(vertex);
            vertex = inwards;
        }
        let from_there = self.cycle.iter().cycle().skip_while(|&&other| other != vertex);
        path.extend(from_there.take(self.cycle.len()));
        Ok(path)
    }

    /// A neighbour that is nearer to the cycle, unless `vertex` is on it.
    fn step_inwards(&self, vertex: Vertex, meter: &mut Meter) -> Step<Option<Vertex>> {
        let (neighbors, distance) = (self.coloring.lists.of(vertex), self.around.least_distance(vertex));
        meter.tick(neighbors.len())?;
        Ok(neighbors.iter().copied().find(|&neighbor| self.around.least_distance(neighbor) < distance))
    }
}

#[cfg(test)]
mod tests {
    use super::Color::{Blue, Green, Red};
    use super::*;
    use crate::graph::UnGraph;
    use crate::query::answers::Path;
    use crate::search::Control;

    const T: usize = 4;

    /// K(8, 8) between the even and the odd numbers, and `more` edges. The halves of its theta-graph are 15 down
    /// to 8, and 15 with 8 down to 0. Sides alternate red and blue, unless `recolored`.
    ///
    /// Gives the path, and which of the theta-graph's cycles hold one.
    fn search(more: &[(Vertex, Vertex)], recolored: &[(Vertex, Color)]) -> (Found, [bool; 3]) {
        let dense = (0..8).flat_map(|i| (0..8).map(move |j| (2 * i, 2 * j + 1)));
        let graph = UnGraph::from_edges(dense.chain(more.iter().copied())).unwrap();
        let mut colors: Vec<_> = [Red, Blue].into_iter().cycle().take(graph.vertex_count()).collect();
        recolored.iter().for_each(|&(vertex, color)| colors[vertex as usize] = color);

        let coloring = Coloring { lists: graph.adjacency().forward(), colors: &colors, t: T };
        let (control, component) = (Control::default(), Vec::from_iter(graph.adjacency().vertices()));
        let meter = &mut Meter::new(&control);
        let theta = coloring.theta_graph(&component, meter).unwrap().unwrap();
        assert_eq!(theta[0], [15, 14, 13, 12, 11, 10, 9, 8]);
        let path = coloring.path_between_colors(&component, meter).unwrap();
        if let Some(path) = &path {
            assert_eq!(Path::new(&graph, path.clone()).unwrap().len(), T);
            assert_ne!(coloring.color(path[0]), coloring.color(path[T]));
        }
        (path, theta.map(|cycle| coloring.along_cycle(&cycle).is_some()))
    }

    /// The path where the theta-graph is periodic.
    fn off_theta(more: &[(Vertex, Vertex)], recolored: &[(Vertex, Color)]) -> Found {
        let (path, on_theta) = search(more, recolored);
        assert_eq!(on_theta, [false; 3]);
        path
    }

    fn has_edge(path: &[Vertex], one: Vertex, other: Vertex) -> bool {
        path.windows(2).any(|edge| edge == [one, other] || edge == [other, one])
    }

    #[test]
    fn finds_a_path_on_either_half_of_the_theta_graph() {
        assert!(matches!(search(&[], &[(12, Green)]), (Some(_), [true, false, true])));
        assert!(matches!(search(&[], &[(2, Green)]), (Some(_), [false, true, true])));
    }

    #[test]
    fn finds_a_path_from_a_third_color() {
        let tail = [(1, 16), (16, 17), (17, 18), (18, 19), (19, 20), (20, 21)];
        for stray in 16..=21 {
            assert_eq!(off_theta(&tail, &[(stray, Green)]).unwrap()[0], stray);
        }
    }

    #[test]
    fn finds_a_path_to_a_theta_graph_of_one_color() {
        let all_blue = Vec::from_iter((0..16).map(|vertex| (vertex, Blue)));
        assert_eq!(off_theta(&[(3, 16)], &all_blue).unwrap()[0], 16);
    }

    #[test]
    fn finds_a_path_from_a_vertex_of_the_wrong_parity() {
        assert_eq!(off_theta(&[(2, 16)], &[]).unwrap()[0], 16);
    }

    #[test]
    fn finds_a_path_over_an_edge_of_one_color() {
        assert!(has_edge(&off_theta(&[(16, 9), (16, 10)], &[]).unwrap(), 16, 10));
        assert!(has_edge(&off_theta(&[(1, 5)], &[]).unwrap(), 1, 5));
    }

    #[test]
    fn finds_a_path_over_a_chord_of_the_ring() {
        for (one, other) in [(9, 11), (9, 13), (8, 14)] {
            assert!(has_edge(&off_theta(&[(one, other)], &[]).unwrap(), one, other));
        }
    }

    #[test]
    fn the_two_sides_of_a_bipartite_graph_are_periodic() {
        assert_eq!(off_theta(&[], &[]), None);
    }
}
