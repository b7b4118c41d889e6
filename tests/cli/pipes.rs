use std::io::{BufRead, BufReader, Write};

use crate::{Run, complete_graph, run, spawn};

#[test]
fn keep_copies_the_matching_lines_in_order() {
    // Every graph on the vertices 0 to 5. Those without a cycle are the 2,932 labelled forests.
    let code = |bits: u32| {
        String::from_iter(
            [6, bits >> 9, bits >> 3 & 63, (bits & 7) << 3].map(|six| char::from(63 + six as u8)),
        )
    };
    let all = String::from_iter((0..1 << 15).map(|bits| code(bits) + "\n"));
    let [forests, others] =
        ["none", "found"].map(|answer| run(&format!("shortest - --keep {answer} --threads 4"), &all).stdout);
    assert_eq!((forests.lines().count(), others.lines().count()), (2932, (1 << 15) - 2932));
    assert!(forests.lines().is_sorted() && others.lines().is_sorted());

    let answers = run("shortest - --json", &all).objects();
    let without_cycle = all.lines().zip(&answers).filter(|(_, answer)| answer["answer"] == "none");
    assert!(without_cycle.map(|(line, _)| line).eq(forests.lines()));
}

#[test]
fn keep_takes_headers_changes_and_empty_input() {
    assert_eq!(run("shortest - --keep none", ">>sparse6<<:CoN\n;~\n").stdout, "");
    assert_eq!(run("shortest - --keep found", ">>sparse6<<:CoN\r\n;\r\n").stdout, ":CoN\n:CoN\n");
    let empty = run("shortest - --keep none", "");
    assert_eq!((empty.status, empty.stdout + &empty.stderr), (0, String::new()));
}

#[test]
fn the_graphs_before_a_damaged_line_are_answered() {
    let run = run("shortest - --keep found", "Bw\n".repeat(5000) + "B\nBw\n");
    assert_eq!((run.status, run.stdout.lines().count()), (1, 5000));
    assert!(run.stderr.contains("line 5001"));
}

#[test]
fn each_answer_comes_while_the_input_is_still_open() {
    let mut child = spawn("shortest - --keep found");
    let (mut stdin, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for code in ["Bw", "C~", "Bw"] {
        writeln!(stdin, "{code}").unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), code);
    }
    drop(stdin);
    assert_eq!(Run::of(child).status, 0);
}

#[test]
fn a_closed_pipe_ends_the_list_quietly() {
    let mut child = spawn("list 30 -");
    child.stdin.take().unwrap().write_all(complete_graph().as_bytes()).unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().take(10).count(), 10);
    let run = Run::of(child);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_so_far() {
    let complete_in_graph6 = format!("g{}\n", "~".repeat(130));
    for input in [complete_graph(), complete_in_graph6] {
        let mut child = spawn("count 20 -");
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        // The summary comes once the search has begun.
        assert!(lines.next().unwrap().contains("780 edges"));
        let kill =
            std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
        assert!(kill.unwrap().success());
        assert!(lines.next().unwrap().contains("unknown, cancelled"));
        lines.for_each(drop);
        assert_eq!(Run::of(child).status, 3);
    }
}
