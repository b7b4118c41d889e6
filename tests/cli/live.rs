//! `--live`.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::{Run, ask, run, spawn};

const PAYMENTS: &str = "payer,payee,weight,sent\n\
    a,b,1,2025-03-01\nb,b,1,2025-03-01\nb,c,2,2025-03-02\nc,a,3,2025-03-04\na,b,4,2025-03-04\nb,a,5,2025-03-20\n";

#[test]
fn the_answer_is_that_of_the_whole_file() {
    for flags in [
        "--undirected",
        "--directed --drop-loops",
        "--directed --time sent",
        "--directed --time sent --window 3d --equal-times",
        "--directed --below 7 --through c",
        "--undirected --avoid-edge a c --of-length 2 3",
    ] {
        let [live, whole] =
            ["--live", "--edges"].map(|way| ask(&format!("count 4 - {flags} {way}"), PAYMENTS));
        assert_eq!((&live["answer"], &live["counts"]), (&json!("found"), &whole["counts"]), "{flags}");
        let [live, whole] = ["--live", "--edges"].map(|way| {
            let text = run(&format!("list 4 - {flags} {way}"), PAYMENTS).stdout;
            std::collections::BTreeSet::from_iter(
                text.lines().filter(|line| line.starts_with("  ")).map(String::from),
            )
        });
        assert_eq!(live, whole, "{flags}");
    }
}

#[test]
fn nanoseconds_stay_apart() {
    let rows = "a b 1 1735689600000000001\nb a 1 1735689600000000002\nb a 1 1735689600000000003\n";
    assert_eq!(ask("count 2 - --live --directed --time 4 --window 1", rows)["counts"], json!({"2": 1}));
}

#[test]
fn each_cycle_comes_while_the_input_is_still_open() {
    let mut child = spawn("list 3 - --live --directed --first 3");
    let (mut stdin, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (rows, cycle) in [
        ("a a", "a -> a (edges 1)"),
        ("a b\nb a", "a -> b -> a (edges 2, 3)"),
        ("b c\n# note\nc a", "a -> b -> c -> a (edges 2, 4, 5)"),
    ] {
        writeln!(stdin, "{rows}").unwrap();
        assert_eq!(lines.next().unwrap().unwrap().trim(), cycle);
    }
    assert!(lines.next().unwrap().unwrap().ends_with(": 3"));
    assert_eq!(Run::of(child).status, 0);
}

#[test]
fn a_bad_row_ends_the_run_after_the_answers_so_far() {
    let good = "from,to,weight,time\na,b,1,5\nb,a,1.250,6\n";
    for (row, cause) in [
        ("a,b,1,4", "time order"),
        ("a,,1,7", "two ends"),
        ("a,b,x,7", "not a number"),
        ("a,b,\"0,5\",7", "thousands"),
    ] {
        let run = run(
            "list 3 - --live --directed --time time --weight weight --json",
            format!("{good}{row}\nb,a,1,9\n"),
        );
        assert_eq!((run.status, run.objects().len()), (1, 1), "{row}");
        assert!(run.stderr.contains("line 4") && run.stderr.contains(cause), "{}", run.stderr);
    }
    for (arguments, input, status, cause) in [
        ("list 3 - --live", "digraph {\na -> b\n}", 1, "only an edge list"),
        ("list 3 - --live", "", 1, "no graph"),
        ("list 3 - --live --time time", good, 2, "--directed"),
        ("shortest - --live", good, 2, "--live is for"),
        ("list 3 - --live --chordless", good, 2, "cannot be used"),
    ] {
        let run = run(arguments, input);
        assert!(run.status == status && run.stderr.contains(cause), "{arguments}: {}", run.stderr);
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_the_wait_for_rows() {
    let mut child = spawn("list 3 - --live");
    let (mut stdin, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    writeln!(stdin, "a b\nb a").unwrap();
    lines.next().unwrap().unwrap();
    let kill = std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    assert!(kill.unwrap().success() && lines.next().unwrap().unwrap().contains("cancelled; 1 so far"));
    assert_eq!(Run::of(child).status, 3);
}
