//! The one error type of building and searching.

use crate::reason::Reason;
use crate::vertex::{EdgeId, MAX_EDGES, MAX_VERTICES, Vertex};

/// Why a graph could not be built or a query could not be answered.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A query names a vertex that the graph does not have.
    #[error("vertex {vertex} is not in the graph, which has {vertex_count} vertices")]
    #[non_exhaustive]
    UnknownVertex {
        /// The vertex asked for.
        vertex: Vertex,
        /// The graph's vertices are the numbers below this.
        vertex_count: usize,
    },
    /// A range of lengths ends before it starts.
    #[error("the range of lengths is reversed: {min} is greater than {max}")]
    #[non_exhaustive]
    ReversedRange {
        /// The lower bound given.
        min: usize,
        /// The upper bound given.
        max: usize,
    },
    /// A miss probability is not strictly between 0 and 1.
    #[error("the miss probability must lie strictly between 0 and 1, but is {probability}")]
    #[non_exhaustive]
    InvalidProbability {
        /// The value given.
        probability: f64,
    },
    /// A graph would have more than [`MAX_VERTICES`] vertices.
    #[error("the graph would have {count} vertices, and the limit is {MAX_VERTICES}; sparse ids need labels")]
    #[non_exhaustive]
    TooManyVertices {
        /// One more than the greatest vertex number.
        count: u64,
    },
    /// A graph was given more than [`MAX_EDGES`] edges.
    #[error("the graph was given {count} edges, and the limit is {MAX_EDGES}")]
    #[non_exhaustive]
    TooManyEdges {
        /// How many were given, repeats included.
        count: u64,
    },
    /// A named algorithm cannot hold a length this great. [`Auto`](crate::algorithm::Auto) has no such limit.
    #[error("{algorithm} handles lengths up to {limit}, but this query needs {length}; Auto has no limit")]
    #[non_exhaustive]
    LengthLimit {
        /// The algorithm's name.
        algorithm: &'static str,
        /// The length that it would have to search for.
        length: usize,
        /// The greatest length that it accepts for this query.
        limit: usize,
    },
    /// No decomposition was found that is narrow enough for [`TreeDecomposition`](crate::algorithm::TreeDecomposition).
    #[error(
        "the graph is too wide for TreeDecomposition: the narrowest decomposition found has width {width}, and the limit is {limit}; Auto has no limit"
    )]
    #[non_exhaustive]
    TooWide {
        /// The least width found. The treewidth may be less.
        width: usize,
        /// The greatest width that it accepts.
        limit: usize,
    },
    /// An algorithm for even cycles was asked for an odd one.
    #[error("{algorithm} finds cycles of even length only, and {length} is odd")]
    #[non_exhaustive]
    OddLength {
        /// The algorithm's name.
        algorithm: &'static str,
        /// The length asked for.
        length: usize,
    },
    /// The vertices given to [`Cycle::new`](crate::Cycle::new) or [`Path::new`](crate::Path::new) do not form one.
    #[error("not a simple cycle or path of the graph: {cause}")]
    #[non_exhaustive]
    InvalidWitness {
        /// The missing edge or the repeated vertex.
        cause: String,
    },
    /// There are more cycles or paths of one length than a `u64` holds.
    #[error("the count for length {length} does not fit in 64 bits")]
    #[non_exhaustive]
    CountOverflow {
        /// The length whose count overflowed.
        length: usize,
    },
    /// A shard's index is not below the number of shards.
    #[error("there is no shard {index} among {count}, which are numbered from 0")]
    #[non_exhaustive]
    InvalidShard {
        /// The shard asked for.
        index: usize,
        /// The number of shards.
        count: usize,
    },
    /// A search ended without proof where the caller asked for one.
    #[error("the search ended without proof: {reason}")]
    #[non_exhaustive]
    Unproved {
        /// What ended it.
        reason: Reason,
    },
    /// A weight is infinite or not a number.
    #[error("the weight of edge {edge} is {weight}, and must be finite")]
    #[non_exhaustive]
    InvalidWeight {
        /// The first such edge.
        edge: EdgeId,
        /// The value given.
        weight: f64,
    },
    /// The weights are so great that a sum of them could be infinite.
    #[error("the weights up to that of edge {edge} add up to more than an f64 holds; scale them down")]
    #[non_exhaustive]
    WeightOverflow {
        /// The edge at which the sum of their sizes overflows.
        edge: EdgeId,
    },
    /// A time is infinite or not a number.
    #[error("the time of edge {edge} is {time}, and must be finite")]
    #[non_exhaustive]
    InvalidTime {
        /// The first such edge.
        edge: EdgeId,
        /// The value given.
        time: f64,
    },
    /// A text is no [`ExactTime`](crate::ExactTime).
    #[error("an exact time must be a decimal number with at most 20 digits before the point and 18 after it")]
    InvalidExactTime,
    /// A network has exact times, and beside them an `f64` that no [`ExactTime`](crate::ExactTime) can hold.
    #[error(
        "the time of edge {edge} is {time:e}, but beside exact times it may have at most 20 digits before the point and 18 after it"
    )]
    #[non_exhaustive]
    TimeBeyondExact {
        /// The first such edge.
        edge: EdgeId,
        /// The value given.
        time: f64,
    },
    /// Time order was asked of a network in which an edge has no time.
    #[error("time order needs a time on every edge, and edge {edge} has none")]
    #[non_exhaustive]
    MissingTime {
        /// The first such edge.
        edge: EdgeId,
    },
    /// Time order was asked of an undirected network.
    #[error("time order needs a directed network")]
    UndirectedTimeOrder,
    /// A window is negative or not a number.
    #[error("the window must be 0 or more, but is {window}")]
    #[non_exhaustive]
    InvalidWindow {
        /// The value given.
        window: f64,
    },
    /// The weight given to `below` or `above` is not a number.
    #[error("the weight to stay below or above is not a number")]
    InvalidWeightLimit,
    /// A condition names an edge that the network does not have.
    #[error("edge {edge} is not in the network, which has {edge_count} edges")]
    #[non_exhaustive]
    UnknownEdge {
        /// The edge asked for.
        edge: EdgeId,
        /// The network's edges are the numbers below this.
        edge_count: usize,
    },
    /// A condition about edge ids, weights or times was put to a plain graph.
    #[error("`{condition}` needs a network, and this is a plain graph")]
    #[non_exhaustive]
    NeedsNetwork {
        /// The name of the condition's method.
        condition: &'static str,
    },
    /// A condition on undirected cycles was put to a directed graph.
    #[error("`{condition}` needs an undirected graph, and this is directed")]
    #[non_exhaustive]
    NeedsUndirected {
        /// The name of the condition's method.
        condition: &'static str,
    },
    /// A minimum basis or feedback edges were asked of a network with a negative weight.
    #[error("the weight of edge {edge} is {weight}, and this query takes no negative weight")]
    #[non_exhaustive]
    NegativeWeight {
        /// The first such edge that is not avoided.
        edge: EdgeId,
        /// Its weight.
        weight: f64,
    },
    /// `where_steps` was asked of an undirected network, where no edge of a cycle comes before another.
    #[error("`where_steps` needs a directed network")]
    UndirectedSteps,
    /// A named algorithm was given a condition that it cannot meet, or a query one that has no meaning for it.
    #[error("{refuser} does not take {condition}")]
    #[non_exhaustive]
    UnsupportedCondition {
        /// What does not take it.
        refuser: &'static str,
        /// The condition, in words.
        condition: &'static str,
    },
    /// A timeout or a progress callback was set on a target without a clock, such as `wasm32-unknown-unknown`.
    #[error("this target has no clock for a timeout or for progress; set a `step_limit` instead")]
    NoClock,
}
