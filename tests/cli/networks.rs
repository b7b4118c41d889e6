//! Parallel edges, weights and times.

use serde_json::json;

use crate::{ask, run};

const PAYMENTS: &str = "from,to,weight,sent\n\
    a,b,-1,2025-03-01\na,b,-2,2025-03-09\nb,c,0.5,2025-03-02\nc,a,0.5,2025-03-04T12:00\nb,a,1.25,2025-03-20\n";

#[test]
fn answers_carry_their_edges_and_weight() {
    for (query, edges, weight) in [
        ("lightest", json!([2, 3, 4]), json!(-1.0)),
        ("lightest 2 2", json!([2, 5]), json!(-0.75)),
        ("lightest --through c --algorithm monien", json!([4, 2, 3]), json!(-1.0)),
        ("lightest-path 2 --to c --algorithm color-coding", json!([2, 3]), json!(-1.5)),
        ("least-mean --algorithm howard", json!([2, 5]), json!(-0.75)),
        ("shortest --below -0.8", json!([2, 3, 4]), json!(-1.0)),
        ("shortest --time sent --window 84h", json!([1, 3, 4]), json!(null)),
        ("negative --through c", json!([4, 2, 3]), json!(-1.0)),
        ("longest --above -0.5", json!([1, 3, 4]), json!(0.0)),
        ("lightest 2 3 --of-length 1 2 --above 0", json!([1, 5]), json!(0.25)),
        ("lightest-path --from a --avoid-edge a b --avoid b --to a", json!(null), json!(null)),
        ("lightest-path 1 2 --from c", json!([4, 2]), json!(-1.5)),
        ("shortest-path --from a --through c --time sent --equal-times", json!([1, 3]), json!(null)),
        ("any --through-edge b a --below 0", json!([2, 5]), json!(-0.75)),
        ("heaviest", json!([1, 5]), json!(0.25)),
        ("heaviest 3 3 --through c", json!([4, 1, 3]), json!(0.0)),
        ("heaviest-path --to a", json!([5]), json!(1.25)),
        ("heaviest-path 2 2 --from a", json!([1, 3]), json!(-0.5)),
        ("any --above -0.5 --below 0.1", json!([1, 3, 4]), json!(0.0)),
        ("list 3 3 --below 0", json!([2, 3, 4]), json!(-1.0)),
    ] {
        let answer = ask(&format!("{query} - --directed"), PAYMENTS);
        assert_eq!((&answer["edges"], &answer["weight"]), (&edges, &weight), "{query}");
    }
    assert!(ask("negative - --directed", PAYMENTS)["weight"].as_f64().unwrap() < 0.0);
    assert_eq!(ask("count 3 - --directed --edges", PAYMENTS)["counts"], json!({"2": 2, "3": 2}));
    assert_eq!(ask("count 3 - --directed --time sent --window 3d", PAYMENTS)["answer"], "none");
}

#[test]
fn lists_come_in_order() {
    let column = |query: &str, key: &str| {
        let text = run(&format!("{query} - --directed --json"), PAYMENTS).stdout;
        let value_of = |line| serde_json::from_str::<serde_json::Value>(line).unwrap()[key].as_f64().unwrap();
        Vec::from_iter(text.lines().map(value_of))
    };
    assert_eq!(column("list 3 --order lightest", "weight"), [-1.0, -0.75, 0.0, 0.25]);
    assert_eq!(column("list 3 --order lightest --above -0.9 --first 2", "weight"), [-0.75, 0.0]);
    assert_eq!(column("list 3 --order shortest --edges", "length"), [2.0, 2.0, 3.0, 3.0]);
    assert_eq!(column("list-paths 2 --from b --to a --order lightest", "weight"), [1.0, 1.25]);
    assert!(run("shortest - --order lightest", PAYMENTS).stderr.contains("--order is for"));
}

#[test]
fn text_and_pictures_show_the_weights() {
    let text = run("least-mean - --directed", PAYMENTS).stdout;
    assert!(text.contains("5 edges, 1 repeat kept") && text.contains("weight -0.75, mean -0.375"), "{text}");
    assert!(text.ends_with("  a -> b -> a\n  edges 2, 5\n"), "{text}");
    assert!(
        run("list 2 - --directed --below 0", PAYMENTS)
            .stdout
            .contains("a -> b -> a (edges 2, 5; weight -0.75)")
    );
    let picture = run("lightest - --directed --dot", PAYMENTS).stdout;
    assert!(
        picture.contains("v0 -> v1 [label=\"-2\", ") && picture.contains("v1 -> v0 [label=\"1.25\"]"),
        "{picture}"
    );
}

#[test]
fn a_window_with_a_unit_needs_the_unit_of_bare_times() {
    // Each second time is one day after the first.
    for (times, unit, status) in [
        (["1741046400000", "1741132800000"], "ms", 1),
        (["1741046400000001", "1741132800000001"], "us", 1),
        (["1741046400000000001", "1741132800000000001"], "ns", 1),
        (["20250228", "20250301"], "date", 1),
        (["45720.39", "45721.39"], "d", 0),
    ] {
        let input = format!("a b {}\nb a {}\n", times[0], times[1]);
        let unsure = run("count 2 - --directed --time 3 --window 1d", &input);
        assert!(
            unsure.status == status && unsure.stderr.contains(&format!("pass --time-unit {unit},")),
            "{}",
            unsure.stderr
        );
        let answers = ["1d", "86399.999999s"].map(|window| {
            ask(&format!("count 2 - --directed --time 3 --window {window} --time-unit {unit}"), &input)["answer"].clone()
        });
        assert_eq!(answers, ["found", "none"], "{unit}");
    }
    for (flags, input) in
        [("7d", "a b 1741046400\n"), ("7d", "a b 1970-01-02\n"), ("5", "a b 1741046400000\n")]
    {
        let sure = run(&format!("count 2 - --directed --time 3 --window {flags}"), input);
        assert_eq!((sure.status, &*sure.stderr), (0, ""), "{input}");
    }
}

#[test]
fn mistakes_are_explained() {
    for (arguments, status, words) in [
        ("negative -", 2, "pass --directed"),
        ("list 3 - --time sent", 2, "pass --directed"),
        ("lightest 3 2 -", 2, "reversed"),
        ("lightest - --algorithm bfs", 2, "auto, monien, color-coding"),
        ("list 3 - --window 5", 2, "--time"),
        ("list 3 - --time sent --window soon", 2, "30m"),
        ("list 3 - --directed --time sent --time-unit ms", 2, "these times are dates"),
        ("lightest - --weight cost", 1, "hint: --weight NAME"),
    ] {
        let run = run(arguments, PAYMENTS);
        assert!(run.status == status && run.stderr.contains(words), "{arguments}: {}", run.stderr);
    }
}
