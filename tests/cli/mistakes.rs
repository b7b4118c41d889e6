use crate::{PETERSEN, SAMPLE, run};

#[track_caller]
fn assert_fails(arguments: &str, input: &str, status: i32, words: &str) {
    let run = run(arguments, input);
    assert_eq!(run.status, status, "{arguments}: {}", run.stderr);
    assert!(run.stderr.contains(words), "{arguments}: {}", run.stderr);
}

#[test]
fn bad_usage_exits_with_2() {
    for (arguments, words) in [
        ("", "Usage"),
        ("shortst -", "shortest"),
        ("shortest", "FILE is missing"),
        ("shortest 3 -", "expected one FILE"),
        ("exact -", "usage: cycles exact K FILE"),
        ("exact -3 -", "K must be a number"),
        ("between 6 4 -", "reversed"),
        ("basis - --through 0", "no condition but --avoid"),
        ("odd - --first 3", "--first is for lists"),
        ("odd - --of-length 5 3", "reversed"),
        ("odd - --equal-times", "--time"),
        ("odd - --to 0", "a cycle takes --through"),
        ("count 5 - --shard 3/3", "I from 0 to N - 1"),
        ("longest - --shard 0/3", "for counts and lists"),
        ("odd - --per vertex", "--per is for `shortest` and `count`"),
        ("count 5 - --per component", "--per component is for `shortest`"),
        ("count 5 - --per edge --keep found", "one answer for each graph"),
        ("count 5 - --per vertex --live", "cannot be used with"),
        ("count 5 - --isometric --live", "cannot be used with"),
        ("path 3 - --isometric", "--isometric is for cycles"),
        ("shortest - --isometric --directed", "hint: pass --undirected"),
        ("shortest - --isometric --algorithm bfs", "bfs does not answer `shortest --isometric`"),
        ("relevant - --directed", "hint: pass --undirected"),
        ("basis - --isometric", "no condition but --avoid"),
        ("feedback -", "`feedback` needs a directed graph\nhint: pass --directed\n"),
        ("feedback - --directed --through 0", "no condition but --avoid"),
        ("feedback - --directed --dot", "single cycle"),
        ("components - --dot", "single cycle"),
        (
            "exact 5 - --chordless --algorithm monien",
            "monien does not answer `exact --chordless`\nhint: these do: auto\n",
        ),
        ("basis - --directed", "pass --undirected"),
        ("count 5 - --dot", "single cycle"),
        ("odd - --json --dot", "cannot be used with"),
        ("odd - --directed --undirected", "cannot be used with"),
        ("odd - --timeout -1", "number of seconds"),
        ("odd - --format xls", "matrix-market"),
        (
            "odd - --algorithm bfs",
            "these do: auto, parity-bfs, matrix-powers (undirected only), tree-decomposition",
        ),
        (
            "odd - --algorithm matrix-powers --directed",
            "on a directed graph\nhint: these do: auto, parity-bfs, tree-decomposition\n",
        ),
        ("exact 5 - --algorithm yuster-zwick", "even length only"),
    ] {
        assert_fails(arguments, PETERSEN, 2, words);
    }
    assert_fails("odd - --keep none", "a b\n", 2, "this is edge-list");
}

#[test]
fn a_bad_file_exits_with_1_and_names_the_flag_that_helps() {
    assert_fails("odd absent.csv", "", 1, "cycles: absent.csv: ");
    for (input, words) in [
        ("", "standard input: the input holds no graph"),
        ("p edge 2 1\ne 1 3\n", "standard input, line 2: vertex 3"),
        ("p edge 4000000000 0\n", "limit"),
        ("3 3\n2 3\n1 3\n1 2\n", "--format"),
        ("a -> b\nb -- c\n", "--directed or --undirected"),
        ("id,a,b\n1,2,3\n", "--columns"),
        ("a to b\nb to c\n", "hint: pass --columns 1,3"),
        ("4 4\n1 2\n2 3\n3 4\n4 2\n", "--header or --no-header"),
    ] {
        assert_fails("odd -", input, 1, words);
    }
}

#[test]
fn a_negative_weight_exits_with_1_and_names_its_edge() {
    for (query, direction) in [("basis", "undirected"), ("feedback", "directed")] {
        let words = format!("the weight of edge 2 is -1.5, and `{query}` takes no negative weight");
        assert_fails(&format!("{query} - --{direction} --weight 3"), "a b 1\nb a -1.5\n", 1, &words);
    }
}

#[test]
fn a_mistyped_vertex_gets_a_suggestion() {
    assert_fails(&format!("shortest {SAMPLE} --through biling"), "", 1, "did you mean billing?");
    assert_fails(&format!("path 2 {SAMPLE} --to DB"), "", 1, "did you mean db?");
    assert_fails("shortest - --through 2", "% bip unweighted\n1 2\n2 2\n", 1, "did you mean c2 or r2?");
    assert_fails("shortest - --through 10", PETERSEN, 1, "the vertices are 0, 1, 2, ..., 9");
}

#[test]
fn a_name_that_is_an_id_and_another_label_gets_a_note() {
    let graph = "graph { 1 [label=2]; 2 [label=3]; 1 -- 2 }";
    assert!(run("any - --through 2", graph).stderr.contains("the vertex with the label 2 has the id 1"));
    assert_eq!(run("any - --through 3", graph).stderr, "");
}

#[test]
fn no_flag_is_offered_for_a_format_that_is_not_read() {
    let refused = run("any -", "Graph 1, order 2.\n2 1\n0 1\n");
    assert!(refused.stderr.contains("listg") && !refused.stderr.contains("--"), "{}", refused.stderr);
}

#[test]
fn help_has_examples() {
    let help = run("--help", "");
    assert!(help.status == 0 && help.stdout.contains("between K H") && help.stdout.contains("Examples:"));
}
