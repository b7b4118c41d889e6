//! The `cycles` example, run as a process.

mod answers;
mod feedback;
mod lists;
mod live;
mod memory;
mod mistakes;
mod networks;
mod pipes;
mod places;
mod rings;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;

use serde_json::Value;

const SAMPLE: &str = "examples/data/imports.dot";
const PETERSEN: &str = "IheA@GUAo\n";

/// Cargo tells a test where the binaries are but not the examples, and `--test cli` does not build them.
static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--example", "cycles", "--message-format", "json"]);
    // With the settings of this test, there is nothing to build after a plain `cargo test`.
    cargo.args(["--profile", if cfg!(debug_assertions) { "test" } else { "release" }]);
    cargo.args(cfg!(not(feature = "parallel")).then_some("--no-default-features"));
    cargo.args(["--features", if cfg!(feature = "petgraph") { "io,petgraph" } else { "io" }]);
    cargo.args(cfg!(feature = "serde").then_some("--features=serde"));
    let build = cargo.output().unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
    let messages = serde_json::Deserializer::from_slice(&build.stdout).into_iter::<Value>().flatten();
    messages.filter_map(|message| message["executable"].as_str().map(PathBuf::from)).last().unwrap()
});

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code().unwrap(), stdout, stderr }
    }

    fn objects(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

fn spawn(arguments: &str) -> Child {
    let mut command = Command::new(&*PROGRAM);
    command.args(arguments.split_whitespace()).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let (mut child, input) = (spawn(arguments), input.as_ref().to_vec());
    let mut stdin = child.stdin.take().unwrap();
    // The program may rightly end before it has read everything.
    std::thread::spawn(move || stdin.write_all(&input));
    Run::of(child)
}

/// The only JSON object of a run that succeeds.
#[track_caller]
fn ask(arguments: &str, input: &str) -> Value {
    let run = run(&format!("{arguments} --json"), input);
    assert_eq!((run.status, run.stdout.lines().count()), (0, 1), "{arguments}: {}", run.stderr);
    run.objects().remove(0)
}

/// For each JSON object of a run that succeeds, an array of its values under `keys`.
#[track_caller]
fn lines(arguments: &str, input: &str, keys: &[&str]) -> Vec<Value> {
    let run = run(&format!("{arguments} --json"), input);
    assert_eq!(run.status, 0, "{arguments}: {}", run.stderr);
    run.objects().iter().map(|object| keys.iter().map(|&key| object[key].clone()).collect()).collect()
}

/// Its cycles are too many to count or list.
fn complete_graph() -> String {
    (0..40).flat_map(|greater| (0..greater).map(move |lesser| format!("{lesser} {greater}\n"))).collect()
}
