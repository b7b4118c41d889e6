//! Tables over a tree decomposition.

use crate::driver::Solver;
use crate::driver::solver::answers;
use crate::engine::count::path_counts;
use crate::engine::tables::{MAX_WIDTH, PieceTables, Question, Status, Task};
use crate::error::Error;
use crate::graph::Adjacency;
use crate::query::answers::Counts;
use crate::query::findings::{Findings, Found};
use crate::query::request::{About, Want};
use crate::query::{
    AnyEven, AtLeast, Between, Count, CountPaths, CycleLengths, CycleSpec, Exactly, Goal, Longest,
    LongestPath, PathOfLength, PathSpec, ShortestEven, ShortestOdd, Through, WithEnds,
};
use crate::search::{Halt, Meter, Method, Problem, Step};
use crate::structure::apex::Apex;
use crate::structure::core::Core;
use crate::structure::decomposition;

/// Every question about lengths, in time that is linear in a thin graph: a road map, a maze, a molecule, a circuit.
///
/// The tables are the textbook ones for a graph of bounded treewidth. Longest cycles and paths also use the rank-based
/// method of Bodlaender, Cygan, Kratsch and Nederlof, a descendant of [`Monien`](super::Monien)'s representative
/// families.
///
/// The edges are joined into ever larger parts, each of which meets the rest in only a few vertices. A cycle crosses a
/// part in paths, and all that matters outside is which of those vertices they use and how their ends are paired. So
/// a part needs only a table with the lengths for each such state, which follows from the tables of its two halves. A
/// path is a cycle through one more vertex, which is joined to its possible ends.
///
/// Each block or strong component is taken on its own, with its chains of degree 2 contracted. The decomposition is
/// the cheapest of several, from elimination orders and sweeps. The dearer the tables, the longer it is sought.
///
/// # Cost
/// For n vertices, width w and lengths up to k:
///
/// | Query | Time |
/// |---|---|
/// | [`Longest`], [`LongestPath`], [`AtLeast`] | 2<sup>O(w)</sup>·n while at most 16 paths end in a bag; w<sup>O(w)</sup>·n beyond |
/// | [`ShortestEven`], [`ShortestOdd`], [`AnyEven`] | w<sup>O(w)</sup>·n |
/// | [`Exactly`], [`Between`], [`PathOfLength`], [`CycleLengths`] | w<sup>O(w)</sup>·nk; times k/64 at worst, where the lengths are irregular |
/// | [`Count`], [`CountPaths`] | w<sup>O(w)</sup>·nk; times k at worst, where large parts are joined |
///
/// Large joins are spread over the threads. The tables count towards the memory limit, and a query with a witness keeps
/// them all. If no decomposition of width 24 or less is found, the result is [`Error::TooWide`], at once. Only very
/// sparse graphs are within reach near that limit. A path with a free end adds one or two to the width.
///
/// A count that is cut short has no length complete but the loops, and one of 2⁶⁴ − 1 is taken for an overflow.
///
/// ```
/// use cyclefind::query::{Count, Longest};
/// use cyclefind::{UnGraph, algorithm::TreeDecomposition};
///
/// // 0 - 2 - 4 - … - 198
/// // |   |   |        |
/// // 1 - 3 - 5 - … - 199
/// let ladder = UnGraph::from_edges((0..198).map(|i| (i, i + 2)).chain((0..100).map(|i| (2 * i, 2 * i + 1))))?;
/// let longest = ladder.search(Longest).using(TreeDecomposition).run()?.into_proved()?;
/// assert_eq!(longest.unwrap().len(), 200);
/// let counts = ladder.search(Count(200)).using(TreeDecomposition).run()?.into_proved()?;
/// assert_eq!(counts.total(), 100 * 99 / 2);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TreeDecomposition;

answers!(TreeDecomposition for any:
    Exactly, Between, AtLeast, AnyEven, ShortestEven, ShortestOdd, Longest, Count, CycleLengths,
    Through<Exactly>, Through<Between>, Through<AtLeast>, Through<AnyEven>, Through<ShortestEven>, Through<ShortestOdd>,
    Through<Longest>, Through<Count>, Through<CycleLengths>,
    PathOfLength, LongestPath, CountPaths, WithEnds<PathOfLength>, WithEnds<LongestPath>, WithEnds<CountPaths>);

impl Solver for TreeDecomposition {
    fn method(&self) -> Method {
        Method::TreeDecomposition
    }

    fn search(&self, problem: &Problem, findings: &mut Findings, meter: &mut Meter) -> Step<()> {
        let (graph, cycles, paths, best) =
            (problem.graph(), problem.cycles(), problem.paths(), &mut findings.best.found);
        match (problem.request.about, problem.want()) {
            (About::Cycles, Want::One(goal)) => find(graph, cycles, goal, best, meter),
            (About::Cycles, Want::Count) => {
                count(Core::of(graph, cycles, meter)?, cycles, &mut findings.counts, meter)
            }
            (About::Cycles, Want::Lengths) => {
                for_each_piece(&Core::of(graph, cycles, meter)?, cycles, Task::List, meter, |tables, _| {
                    findings.lengths.extend(tables.counts.iter().map(|(length, _)| length));
                    Ok(())
                })
            }
            (About::Paths, Want::One(Goal::Any)) => {
                let end = find_path(graph, paths.or_longer_if_free(graph), Goal::Any, best, meter);
                *best = best.take().map(|path| paths.cut_to_length(path));
                end
            }
            (About::Paths, Want::One(goal)) => find_path(graph, paths, goal, best, meter),
            (About::Paths, Want::Count) => {
                path_counts::in_parts(graph, paths, &mut findings.counts, |part, counts| {
                    path_counts::through_apex(graph, part, counts, meter, count)
                })
            }
            _ => Err(Halt::Declined),
        }
    }
}

fn find_path(
    adjacency: &Adjacency,
    spec: PathSpec,
    goal: Goal,
    best: &mut Found,
    meter: &mut Meter,
) -> Step<()> {
    let (apex, mut cycle) = (Apex::of(adjacency, spec, meter)?, None);
    let end = find(&apex.adjacency, apex.spec, goal, &mut cycle, meter);
    *best = cycle.map(|cycle| apex.path_of(cycle));
    end
}

fn find(adjacency: &Adjacency, spec: CycleSpec, goal: Goal, best: &mut Found, meter: &mut Meter) -> Step<()> {
    let core = Core::of(adjacency, spec, meter)?;
    for_each_piece(&core, spec, Task::Find(goal), meter, |tables, spec| {
        if let Some(cycle) = tables.cycle.take() {
            spec.lengths = goal.improving_on(cycle.len(), spec.lengths);
            *best = Some(core.lift(cycle));
        }
        Ok(())
    })
}

fn count(core: Core, spec: CycleSpec, counts: &mut Counts, meter: &mut Meter) -> Step<()> {
    for_each_piece(&core, spec, Task::Count, meter, |tables, _| {
        Ok(counts.add_all(&std::mem::take(&mut tables.counts))?)
    })
}

/// Calls `take` whenever the tables of a piece may have something new, and that may narrow the spec.
fn for_each_piece(
    core: &Core,
    mut spec: CycleSpec,
    task: Task,
    meter: &mut Meter,
    mut take: impl FnMut(&mut PieceTables, &mut CycleSpec) -> Step<()>,
) -> Step<()> {
    const FIRST_PAUSE: u64 = 1 << 24;
    for piece in (0..core.pieces.len()).rev() {
        if spec.lengths.at_most(core.pieces[piece].len()).is_empty() {
            break;
        }
        let mut tables = PieceTables::new(
            core,
            piece,
            None,
            Question::about_all(task, core, piece, spec),
            meter.control(),
            meter,
        )?;
        // Each pause traces the best cycle so far, which a halt then does not lose.
        for mut steps in std::iter::successors(Some(FIRST_PAUSE), |steps| Some(steps.saturating_mul(4))) {
            let status = tables.advance(core, &mut steps, f64::INFINITY, meter);
            take(&mut tables, &mut spec)?;
            match status? {
                Status::Paused => {}
                Status::Answered => break,
                Status::TooWide(width) => {
                    let width =
                        width.map_or_else(|| decomposition::some_width(&tables.junctions, meter), Ok)?;
                    return Err(Error::TooWide { width, limit: MAX_WIDTH }.into());
                }
            }
        }
    }
    Ok(())
}
