//! `count --per`, `shortest --per edge` and `components`.

use serde_json::{Value, json};

use crate::{PETERSEN, SAMPLE, complete_graph, lines, run};

/// Directed, it has a pair of opposite arcs on a triangle, and a loop apart from those.
const TANGLE: &str = "a b\nb a\nb c\nc a\nc d\nd d\nd e\n";

#[test]
fn counts_per_vertex_come_busiest_first() {
    assert_eq!(
        lines("count 3 - --per vertex --directed", TANGLE, &["graph", "vertex", "counts"]),
        [
            json!([1, "a", {"2": 1, "3": 1}]),
            json!([1, "b", {"2": 1, "3": 1}]),
            json!([1, "c", {"3": 1}]),
            json!([1, "d", {"1": 1}]),
        ]
    );
    assert_eq!(lines("count 6 - --per vertex", PETERSEN, &["counts"]), vec![json!([{"5": 6, "6": 6}]); 10]);
    let text = run("count 3 - --per vertex --directed --first 1", TANGLE).stdout;
    assert!(text.contains("  a: 2 (length 2: 1, length 3: 1)\n") && !text.contains("  b:"), "{text}");
}

#[test]
fn counts_per_edge_name_both_ends() {
    let keys = ["edge", "counts"];
    let found = lines("count 3 - --per edge --directed", TANGLE, &keys);
    assert_eq!((found.len(), &found[0]), (5, &json!([["a", "b"], {"2": 1, "3": 1}])));
    assert!(found.contains(&json!([["d", "d"], {"1": 1}])));
    let parallel = lines("count 3 - --per edge --undirected --edges", TANGLE, &keys);
    assert_eq!(parallel[0], json!([["a", "b"], {"2": 1, "3": 2}]));
    assert_eq!(lines("count 3 - --per edge --directed --through c", TANGLE, &keys).len(), 3);
    assert!(run("count 3 - --per edge --directed", TANGLE).stdout.contains("  c -> a: 1 (length 3: 1)\n"));
}

#[test]
fn counts_per_vertex_that_are_cut_short_say_so() {
    let cut_short = run("count 30 - --per vertex --timeout 0", complete_graph());
    assert_eq!(cut_short.status, run("count 30 - --timeout 0", complete_graph()).status);
    assert_ne!(cut_short.status, 0);
}

#[test]
fn the_shortest_cycle_of_an_edge_starts_with_it() {
    let cycles = |flags: &str, input, key| {
        let found = lines(&format!("shortest - --per edge {flags}"), input, &[key]);
        Value::from_iter(found.into_iter().map(|mut line| line[0].take()))
    };
    assert_eq!(
        cycles("--directed", TANGLE, "vertices"),
        json!([["a", "b"], ["b", "a"], ["b", "c", "a"], ["c", "a", "b"], ["d"]])
    );
    let triangle = "a b\nb c\nc a\n";
    assert_eq!(
        cycles("--undirected", triangle, "vertices"),
        json!([["a", "b", "c"], ["a", "c", "b"], ["b", "c", "a"]])
    );
    assert_eq!(cycles("--undirected --edges", triangle, "edges"), json!([[1, 2, 3], [3, 2, 1], [2, 3, 1]]));
}

#[test]
fn components_list_their_members() {
    let members = |flags: &str| lines(&format!("components - {flags}"), TANGLE, &["graph", "members"]);
    assert_eq!(members("--directed"), [json!([1, ["a", "b", "c"]]), json!([1, ["d"]])]);
    assert_eq!(members("--directed --of-length 2 3 --avoid c"), [json!([1, ["a", "b"]])]);
    assert_eq!(members("--undirected"), [json!([1, ["a", "b", "c", "d", "e"]])]);
    assert!(run("components - --directed", TANGLE).stdout.contains("  3 vertices: a, b, c\n"));
    assert_eq!(lines(&format!("components {SAMPLE}"), "", &["members"])[0][0].as_array().unwrap().len(), 8);
}

#[test]
fn labels_stand_beside_the_names() {
    let graph = "digraph { 1 [label=x]; 2 [label=y]; 1 -> 2 -> 1 }";
    assert_eq!(lines("components -", graph, &["members", "labels"]), [json!([["1", "2"], ["x", "y"]])]);
    assert_eq!(
        lines("count 2 - --per vertex", graph, &["vertex", "label"]),
        [json!(["1", "x"]), json!(["2", "y"])]
    );
    assert_eq!(lines("count 2 - --per edge", graph, &["edge", "labels"])[1], json!([["2", "1"], ["y", "x"]]));
}
