use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::{PETERSEN, SAMPLE, ask, complete_graph, run};

const HOUSE: &str = "a b\nb c\nc d\nd e\ne a\na c\ne f\n";

/// The vertices on each line of a list.
#[track_caller]
fn listed(arguments: &str, input: &str) -> Vec<String> {
    let run = run(&format!("{arguments} --json"), input);
    assert_eq!(run.status, 0, "{arguments}: {}", run.stderr);
    let names = |line: &Value| {
        Vec::from_iter(line["vertices"].as_array().unwrap().iter().filter_map(Value::as_str)).join(" ")
    };
    run.objects().iter().map(names).collect()
}

#[test]
fn paths_are_listed_and_counted() {
    assert_eq!(listed("list-paths 3 3 -", HOUSE).len(), 13);
    assert_eq!(listed("list-paths 3 3 - --from a --to e", HOUSE), ["a c d e"]);
    assert_eq!(ask("count-paths 9 - --from a --to e", HOUSE)["counts"], json!({"1": 1, "3": 1, "4": 1}));
    assert_eq!(
        ask("count-paths 2 - --edges --directed", "a b\na b\nb c\n")["counts"],
        json!({"1": 3, "2": 2})
    );
    assert!(
        run("list-paths 1 - --from f", HOUSE).stdout.ends_with("  f -- e\npaths of up to 1 edge from f: 1\n")
    );
}

#[test]
fn a_list_takes_a_lower_bound_and_leaves_out_chords() {
    assert_eq!(listed("list 4 4 -", HOUSE), ["a c d e"]);
    assert_eq!(listed("list 9 - --chordless", PETERSEN).len(), 22);
    assert_eq!(ask("count 9 - --chordless", HOUSE)["counts"], json!({"3": 1, "4": 1}));
}

#[test]
fn shards_divide_a_list_and_a_count() {
    let mut parts =
        Vec::from_iter((0..3).flat_map(|at| listed(&format!("list 9 - --shard {at}/3"), PETERSEN)));
    parts.sort();
    assert!(parts.iter().eq(&BTreeSet::from_iter(listed("list 9 -", PETERSEN))));
    let nines = |at| ask(&format!("count 9 - --shard {at}/3"), PETERSEN)["counts"]["9"].as_u64();
    assert_eq!((0..3).filter_map(nines).sum::<u64>(), 20);
}

#[test]
fn a_long_list_is_the_same_on_any_threads() {
    let [one, four] = [1, 4]
        .map(|threads| run(&format!("list-paths 4 - --from 0 --to 1 --threads {threads}"), complete_graph()));
    assert!(one.stdout.ends_with(&format!(": {}\n", 1 + 38 + 38 * 37 + 38 * 37 * 36)));
    assert!(one.stdout == four.stdout);
}

#[test]
fn sets_come_a_line_each() {
    assert_eq!(listed("basis -", HOUSE), ["a b c", "a c d e"]);
    assert_eq!(listed("shortest - --per vertex", HOUSE), ["a b c", "b a c", "c a b", "d c a e", "e a c d"]);
    assert_eq!(listed(&format!("shortest {SAMPLE} --per component"), ""), ["orders billing customers"]);
    assert!(run("basis -", "a b\n").stdout.ends_with("cycles of a minimum basis: 0\n"));
}

#[test]
fn a_list_that_is_cut_short_says_so() {
    for query in ["list-paths 15 15 - --from 0 --to 1", "basis -"] {
        let run = run(&format!("{query} --timeout 0 --json"), complete_graph());
        assert!(run.status == 3 && run.stderr.contains("the list is incomplete: timed out"), "{query}");
    }
}
