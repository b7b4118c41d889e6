"""Switches off each row of Auto's schedule in turn, and prints the question that suffers most without it.

usage: python3 benches/ablation.py [ROW ...]
       python3 benches/ablation.py --record ARGUMENT ...

The questions are those that `cargo bench` has written out, those of `special_questions`, and any that were recorded. The
second form stands in for the `cycles` example under another program, and records what it is asked.

It builds the example with its switches, unless the variable CYCLES_WITH_SWITCHES names such a build.
"""
import hashlib
import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path

from special_questions import special_questions

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "target/tmp/ablation"
EXAMPLE = Path(os.environ.get("CYCLES_WITH_SWITCHES", ROOT / "target/switches/release/examples/cycles"))
CAP = 5
# A row that saves this factor somewhere has earned its place, and is not tried further.
ENOUGH = 3
# Times below this many seconds are mostly noise.
FLOOR = 1e-4


def record(arguments):
    for at, word in enumerate(arguments):
        if Path(word).is_file():
            data = Path(word).read_bytes()
            arguments[at] = str(FOLDER / f"{hashlib.md5(data).hexdigest()[:8]}{Path(word).suffix}")
            Path(arguments[at]).write_bytes(data)
    with open(FOLDER / "recorded.jsonl", "a") as file:
        print(json.dumps(arguments), file=file)
    os.execv(ROOT / "target/release/examples/cycles", ["cycles", *arguments])


def questions():
    for path in sorted(ROOT.glob("target/tmp/workloads/*.txt")):
        direction, task, k = re.match(r"# (\w+) graph (\w+)\(?(\d*)", path.read_text()).groups()
        yield [task.lower().replace("atl", "at-l"), *k.split(), str(path), f"--{direction.lower()}"]
    for name, is_directed, edges, words in special_questions():
        (path := FOLDER / f"{name}.txt").write_text("".join(" ".join(map(str, edge)) + "\n" for edge in edges))
        query, _, flags = words.partition(" FILE")
        yield [*query.split(), str(path), *flags.split(), "--directed" if is_directed else "--undirected"]
    if (FOLDER / "recorded.jsonl").exists():
        for words in map(json.loads, dict.fromkeys((FOLDER / "recorded.jsonl").read_text().splitlines())):
            yield re.sub(r"\0--json|\0--timeout\0[^\0]*", "", "\0".join(words)).split("\0")


def ask(question, cap, off=""):
    """The seconds, the gap that is left if there is no proof, and the rows that had a turn."""
    is_stream, start = "--keep" in question, time.perf_counter()
    command = [EXAMPLE, *question, "--timeout", str(cap), *["--json"] * (not is_stream)]
    environment = {**os.environ, "CYCLEFIND_OFF": off, "CYCLEFIND_TRACE": ""}
    try:
        run = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=2 * cap + 3)
    except subprocess.TimeoutExpired:
        return 2 * cap, sys.maxsize, set()
    seconds, rows = time.perf_counter() - start, set(re.findall(r"^row (\S+)", run.stderr, re.M))
    lines = [] if is_stream else [json.loads(line) for line in run.stdout.splitlines()]
    if lines:
        seconds = lines[-1]["seconds"] if "graph" in lines[-1] else sum(line["seconds"] for line in lines)
    last = lines[-1] if lines else {}
    return max(seconds, FLOOR), run.returncode and last.get("upper_bound", sys.maxsize) - last.get("length", 0), rows


def loss(question, row, seconds, gap):
    """By what factor the time, or else the gap, grows without `row`, and whether that is only a lower bound."""
    if gap:
        return ask(question, CAP, row)[1] / gap, False
    cap = 2 * ENOUGH * seconds + 0.05
    without, left, _ = ask(question, cap, row)
    if without > 1.25 * seconds and not left:
        # The machine is noisy, so a loss is measured again, in turns.
        pairs = [(ask(question, CAP)[0], ask(question, cap, row)[0]) for _ in range(3)]
        seconds, without = map(min, zip(*pairs))
    return (cap if left else without) / seconds, bool(left)


def main():
    FOLDER.mkdir(parents=True, exist_ok=True)
    if sys.argv[1:2] == ["--record"]:
        record(sys.argv[2:])
    build = ["cargo", "build", "--quiet", "--release", "--example", "cycles", "--target-dir", "target/switches"]
    if "CYCLES_WITH_SWITCHES" not in os.environ:
        subprocess.run(build, cwd=ROOT, env={**os.environ, "CYCLEFIND_SWITCHES": "1"}, check=True)
    # A question without an answer tells something only if it has a bound.
    results = [(*ask(question, CAP), question) for question in questions()]
    results = sorted((result for result in results if result[1] < sys.maxsize // 2), key=lambda result: result[0])
    print("| Row | Questions that reach it | Loss without it | On |\n|---|--:|--:|---|")
    for row in sys.argv[1:] or sorted(set().union(*(rows for _, _, rows, _ in results))):
        reached, worst = [result for result in results if row in result[2]], (0, False, [])
        for seconds, gap, _, question in reached:
            worst = max(worst, (*loss(question, row, seconds, gap), question))
            if worst[0] >= ENOUGH:
                break
        words = " ".join(Path(word).stem for word in worst[2] if not word.endswith("directed"))
        print(f"| {row} | {len(reached)} | {'> ' * worst[1]}{worst[0]:.1f} | {words} |", flush=True)


main()
