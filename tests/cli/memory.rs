//! Running out of memory is an answer, at the example's own limit and at the system's.

use crate::run;

fn grid(side: u32) -> String {
    let across = (0..side * side).filter(|vertex| (vertex + 1) % side > 0).map(|vertex| (vertex, vertex + 1));
    across
        .chain((side..side * side).map(|vertex| (vertex - side, vertex)))
        .map(|(from, to)| format!("{from} {to}\n"))
        .collect()
}

#[test]
fn the_flag_limits_the_tables() {
    let limited = run("exact 27 - --algorithm color-coding --memory 1M --json", grid(13));
    assert_eq!((limited.status, limited.objects()[0]["reason"].as_str()), (3, Some("memory limit reached")));
    let counts = ["0", "4GiB"]
        .map(|size| crate::ask(&format!("count-paths 16 - --from 0 --to 35 --memory {size}"), &grid(6)));
    assert_eq!(counts[0]["counts"], counts[1]["counts"]);
    assert!(run("shortest - --memory lots", "").stderr.contains("500M"));
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_the_system_refuses_ends_a_method_and_not_the_process() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("grid-of-13.txt");
    std::fs::write(&path, grid(13)).unwrap();
    for (query, reason) in [
        ("exact 27 --algorithm color-coding", "memory limit reached"),
        ("count-paths 70 --from 0 --to 168 --timeout 4", "timed out"),
    ] {
        let script = format!(r#"ulimit -v 70000 && exec "$0" {query} "$1" --json --threads 2"#);
        let output = std::process::Command::new("sh")
            .args(["-c", &script])
            .args([&*crate::PROGRAM, &path])
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(3), "{query}: {}", String::from_utf8_lossy(&output.stderr));
        assert!(String::from_utf8_lossy(&output.stdout).contains(reason), "{query}");
    }
}
