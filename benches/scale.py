"""Runs the `cycles` example on large files: its memory and time on random edge lists, then every query on graphs
of extreme shape, and how promptly a timeout takes effect. For Linux.

usage: python3 benches/scale.py [MILLIONS_OF_EDGES ...]
"""
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from report import EXAMPLE, build_example

MILLION = 1_000_000
QUERIES = ["shortest", "shortest --through 0", "even", "odd", "exact 5", "exact 500000", "between 7 9", "at-least 5",
           "longest", "path 5", "path 500000", "longest-path", "count 8", "count 1000000", "count-paths 4", "shortest --per component", "list 8"]


def write(path, edges):
    with open(path, "w") as file:
        file.writelines(f"{u} {v}\n" for u, v in edges)
    return path


def random_edges(count):
    generator = random.Random(1)
    return ((generator.randrange(count // 5), generator.randrange(count // 5)) for _ in range(count))


def run(query, path, *flags):
    """The last JSON object, the seconds of the whole process, and its peak memory in bytes."""
    start = time.perf_counter()
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen([EXAMPLE, *query.split(), path, "--json", *flags], stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        assert os.waitstatus_to_exitcode(status) in (0, 3), f"{query} failed on {path}"
        output.seek(0)
        last = "{}"
        for last in output:
            pass
    return json.loads(last), seconds, 1024 * usage.ru_maxrss


def main(folder):
    build_example()
    for count in [MILLION * int(millions) for millions in sys.argv[1:] or (1, 10)]:
        large = write(folder / "random.txt", random_edges(count))
        _, seconds, peak = min((run("shortest", large, "--drop-loops") for _ in range(3)), key=lambda result: result[1])
        print(f"{count} random edges: {seconds:.2f} s, {peak / count:.1f} bytes an edge", flush=True)

    shapes = {
        "ring": write(folder / "ring.txt", ((i, (i + 1) % MILLION) for i in range(MILLION))),
        "star": write(folder / "star.txt", ((0, i) if i % 2 else (i, 0) for i in range(1, MILLION))),
        "100,000 components": write(folder / "parts.txt", ((c + i, c + (i + d) % 6) for c in range(0, 600_000, 6) for i in range(6) for d in (1, 2))),
    }
    for name, path in shapes.items():
        for direction in ("--undirected", "--directed"):
            answers = [(run(query, path, direction, "--timeout", "20"), query) for query in QUERIES]
            unknown = [query for (answer, _, _), query in answers if answer.get("answer") == "unknown"]
            seconds, query = max((seconds, query) for (_, seconds, _), query in answers)
            print(f"{name} {direction}: slowest process {seconds:.2f} s ({query}); unanswered: {unknown or 'none'}", flush=True)

    for name, path in {**shapes, f"{count} random edges": large}.items():
        trials = [(query, timeout, direction) for query in QUERIES[2:-1:2] for timeout, direction in ((0.02, "--directed"), (0.6, "--undirected"))]
        late = [(run(query, path, direction, "--drop-loops", "--timeout", str(timeout))[0]["seconds"] - timeout, query) for query, timeout, direction in trials]
        print(f"{name}: a timeout is overrun by at most {1000 * max(0, max(late)[0]):.0f} ms ({max(late)[1]})", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
