//! `feedback`.

use serde_json::json;

use crate::{ask, lines, run};

const USES: &str = "from,to,calls\na,b,9\nb,a,2\nb,c,5\nc,a,0.5\nc,a,0.25\n";

#[test]
fn the_fewest_edges_are_named_by_their_ends() {
    let keys = ["answer", "size", "removed", "lower_bound", "edges"];
    assert_eq!(lines("feedback - --directed", USES, &keys), [json!(["found", 1, [["a", "b"]], 1, null])]);
    assert_eq!(lines("feedback - --directed --avoid a", USES, &keys), [json!(["none", 0, [], 0, null])]);
    let text = run("feedback - --directed", USES).stdout;
    assert!(text.contains("feedback edges: 1 edge") && text.ends_with("  a -> b\n"), "{text}");
    assert_eq!(ask("feedback -", "digraph { 1 [label=x]; 1 -> 1 }")["labels"], json!([["x", "x"]]));
}

#[test]
fn the_lightest_edges_have_their_numbers_and_weight() {
    assert_eq!(
        lines(
            "feedback - --directed --weight calls",
            USES,
            &["size", "removed", "edges", "weight", "lower_bound"]
        ),
        [json!([3, [["b", "a"], ["c", "a"], ["c", "a"]], [2, 4, 5], 2.75, 2.75])]
    );
    let text = run("feedback - --directed --weight calls", USES).stdout;
    assert!(text.contains("3 edges, weight 2.75") && text.contains("  c -> a (edge 5)\n"), "{text}");
}

#[test]
fn a_set_that_is_cut_short_still_leaves_no_cycle() {
    let arcs = Vec::from_iter(
        (0..199).flat_map(|v| [3, 5, 7].map(|step| [v, (v * step + 1) % 199].map(|end| format!("v{end}")))),
    );
    let rows =
        |arcs: Vec<[String; 2]>| String::from_iter(arcs.iter().map(|[from, to]| format!("{from} {to}\n")));
    let cut_short = run("feedback - --directed --timeout 0 --json", rows(arcs.clone()));
    let answer = cut_short.objects().remove(0);
    let removed = answer["removed"].as_array().unwrap();
    assert_ne!(cut_short.status, 0, "{answer}");
    assert!(
        answer["size"] == removed.len() && answer["lower_bound"].as_u64().unwrap() < removed.len() as u64
    );
    let left = rows(arcs.into_iter().filter(|arc| !removed.contains(&json!(arc))).collect());
    assert_eq!(ask("any - --directed", &left)["answer"], "none");
}
