//! Each broken invariant is an error that names it.

use std::fmt::Debug;

use cyclefind::{
    Counts, Cycle, DiGraph, DiNetwork, EdgeCounts, Labels, NetworkCycle, NetworkPath, Outcome, Path, Reason,
    Report, UnGraph, UnNetwork, VertexCounts,
};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::to_bytes;

#[track_caller]
fn is_refused<T: DeserializeOwned + Debug>(stored: Value, cause: &str) {
    let message = serde_json::from_value::<T>(stored).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn another_kind_or_a_later_version() {
    is_refused::<Cycle>(json!({"path_v1": {"vertices": [0, 1]}}), "expected cycle_v1, found path_v1");
    is_refused::<Cycle>(json!({"cycle_v2": {"steps": 3}}), "a later release");
    is_refused::<Cycle>(json!({"cycle_v1": {"vertices": [0], "weight": "1"}}), "unknown field `weight`");

    let graph = DiGraph::from_edges([(0, 1), (1, 0)]).unwrap();
    let path = to_bytes(&Path::new(&graph, vec![0, 1]).unwrap());
    assert!(postcard::from_bytes::<Cycle>(&path).is_err());
    assert!(postcard::from_bytes::<UnGraph>(&to_bytes(&graph)).is_err());
}

#[test]
fn graphs() {
    let graph = |directed, vertex_count: u64, edges| json!({"graph_v1": {"directed": directed, "vertex_count": vertex_count, "edges": edges}});
    is_refused::<UnGraph>(graph(true, 2, json!([[0, 1]])), "it is directed");
    is_refused::<DiGraph>(graph(false, 2, json!([[0, 1]])), "it is undirected");
    is_refused::<DiGraph>(graph(true, 2, json!([[0, 1], [2, 0]])), "edge 1 leads from 2 to 0");
    is_refused::<DiGraph>(graph(true, 0, json!([[0, 0]])), "only 0 vertices");
    is_refused::<DiGraph>(graph(true, 4_000_000_000, json!([])), "the limit is");
    is_refused::<DiGraph>(graph(true, 2, json!([[1, 1], [0, 1], [1, 0], [1, 1]])), "from 1 to 1 comes twice");
    is_refused::<UnGraph>(graph(false, 2, json!([[0, 1], [1, 0]])), "from 1 to 0 comes twice");
}

#[test]
fn networks() {
    let network = |edges| json!({"network_v1": {"directed": true, "vertex_count": 2, "edges": edges}});
    is_refused::<UnNetwork>(network(json!([])), "it is directed");
    for (edges, cause) in [
        (json!([[0, 2, "1", null]]), "only 2 vertices"),
        (json!([[0, 1, "1"]]), "invalid length 3"),
        (json!([[0, 1, "heavy", null]]), "expected a decimal number"),
        (json!([[0, 1, "NaN", null]]), "the weight of edge 0 is NaN"),
        (json!([[0, 1, "1e308", null], [1, 0, "-1e308", null]]), "more than an f64 holds"),
        (json!([[0, 1, "1", null], [0, 1, "1", {"float": "1e999"}]]), "the time of edge 1 is inf"),
        (json!([[0, 1, "1", {"exact": "1e20"}]]), "20 digits"),
        (json!([[0, 1, "1", {"exact": 0.5}]]), "expected a string"),
        (json!([[0, 1, "1", {"exact": "1"}], [0, 1, "1", {"float": "1e300"}]]), "edge 1"),
    ] {
        is_refused::<DiNetwork>(network(edges), cause);
    }
}

#[test]
fn labels() {
    is_refused::<Labels<String>>(
        json!({"labels_v1": {"names": ["a", "b", "a"]}}),
        "0 and 2 have the same name",
    );
}

#[test]
fn cycles_and_paths() {
    for (vertices, cause) in [
        (json!([]), "no vertex"),
        (json!([4, 1, 4]), "vertex 4 comes twice"),
        (json!([0, u32::MAX]), "not below the limit"),
    ] {
        is_refused::<Cycle>(json!({"cycle_v1": {"vertices": vertices}}), cause);
        is_refused::<Path>(json!({"path_v1": {"vertices": vertices}}), cause);
        let form = json!({"vertices": vertices, "edge_ids": [], "weight": "0"});
        is_refused::<NetworkCycle>(json!({"network_cycle_v1": form}), cause);
        is_refused::<NetworkPath>(json!({"network_path_v1": form}), cause);
    }
    let cycle = |edge_ids, weight| json!({"network_cycle_v1": {"vertices": [0, 1], "edge_ids": edge_ids, "weight": weight}});
    is_refused::<NetworkCycle>(cycle(json!([7]), "1"), "call for 2 edge ids, and it has 1");
    is_refused::<NetworkCycle>(cycle(json!([7, 7]), "1"), "edge 7 comes twice");
    is_refused::<NetworkCycle>(cycle(json!([7, u32::MAX]), "1"), "not below the limit");
    is_refused::<NetworkCycle>(cycle(json!([7, 8]), "inf"), "must be finite");
    let path = |edge_ids| json!({"network_path_v1": {"vertices": [0], "edge_ids": edge_ids, "weight": "1"}});
    is_refused::<NetworkPath>(path(json!([7])), "call for 0 edge ids");
    is_refused::<NetworkPath>(path(json!([])), "no edge, and yet a weight");
}

#[test]
fn counts() {
    for count in [json!("-1"), json!(-1), json!("18446744073709551616"), json!(1e19)] {
        is_refused::<Counts>(
            json!({"counts_v1": {"by_length": [count], "complete_up_to": null}}),
            "expected",
        );
    }
    is_refused::<Counts>(json!({"counts_v1": {"by_length": []}}), "missing field `complete_up_to`");
}

#[test]
fn counts_for_each_place() {
    let counts = |count: &str, complete_up_to: Option<usize>| json!({"counts_v1": {"by_length": ["0", count], "complete_up_to": complete_up_to}});
    let one = counts("1", None);
    for (vertices, counts, cause) in [
        (vec![0, 1], json!([one]), "2 vertices or edges, and 1 counts"),
        (vec![1, 0], json!([one, one]), "they must rise"),
        (vec![1, 1], json!([one, one]), "they must rise"),
        (vec![0], json!([counts("0", None)]), "are empty"),
        (vec![0], json!([counts("1", Some(1))]), "complete up to another length"),
    ] {
        let form = json!({"vertices": vertices, "counts": counts, "complete_up_to": null});
        is_refused::<VertexCounts>(json!({"vertex_counts_v1": form}), cause);
        let edges = Vec::from_iter(vertices.iter().map(|&vertex| [vertex, 5]));
        let form = json!({"directed": true, "edges": edges, "counts": counts, "complete_up_to": null});
        is_refused::<EdgeCounts>(json!({"edge_counts_v1": form}), cause);
    }
    let backwards = json!({"edge_counts_v1": {"directed": false, "edges": [[1, 0]], "counts": [one], "complete_up_to": null}});
    is_refused::<EdgeCounts>(backwards.clone(), "lesser end first");
    is_refused::<VertexCounts>(backwards, "expected vertex_counts_v1, found edge_counts_v1");
}

#[test]
fn a_missing_key_is_no_proof() {
    is_refused::<Outcome<Option<Cycle>>>(json!({"outcome_v1": {"answer": null}}), "missing field `unproved`");
    is_refused::<Outcome<Option<Cycle>>>(json!({"outcome_v1": {"unproved": null}}), "missing field `answer`");
    let unsaid = "missing field `complete_up_to`";
    is_refused::<VertexCounts>(json!({"vertex_counts_v1": {"vertices": [], "counts": []}}), unsaid);
    is_refused::<EdgeCounts>(
        json!({"edge_counts_v1": {"directed": true, "edges": [], "counts": []}}),
        unsaid,
    );
    let outcome = json!({"outcome_v1": {"answer": null, "unproved": null}});
    let form = json!({"outcome": outcome, "method": null, "upper_bound": null, "weight_bound": null});
    is_refused::<Report<Option<Cycle>>>(json!({"report_v1": form}), "missing field `lower_bound`");
}

#[test]
fn an_impossible_probability_is_neither_read_nor_written() {
    is_refused::<Reason>(json!({"randomized": {"miss_probability": "1.5"}}), "must be from 0 to 1");
    let error = serde_json::to_string(&Reason::randomized(f64::NAN)).unwrap_err();
    assert!(error.to_string().contains("must be from 0 to 1"));
}
