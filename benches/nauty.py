"""Times nauty's cubhamg, countg and pickg beside the `cycles` example, on streams of graphs that nauty generates.

usage: python3 benches/nauty.py [THREADS]    (needs nauty; THREADS is for the example, default all cores)

Times are in milliseconds, for the whole process, and the median of five runs. nauty's tools use one core. Every answer
is checked against theirs.
"""
import json
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from report import EXAMPLE, build_example, show


def same_graphs(ours, theirs):
    return ours == theirs


def same_totals(ours, theirs):
    """countg tells how many graphs have each number of cycles."""
    totals = Counter(sum(json.loads(line)["counts"].values()) for line in ours.splitlines())
    return totals == {int(total): int(graphs) for graphs, total in re.findall(r"(\d+) graphs? : cycles=(\d+)", theirs)}


def hamiltonian(title, source, size):
    return f"Hamiltonian? {title}", source, f"exact {size} --keep none", "cubhamg", same_graphs


# A title, the pipeline that makes the stream, our query, the rival, and how to compare the two outputs.
RACES = [
    hamiltonian("All connected cubic graphs, 18 vertices", "geng -q -c -d3 -D3 18", 18),
    *(hamiltonian(f"Random cubic, {size} vertices", f"genrang -q -g -r3 -S1 {size} {1_200_000 // size}", size)
      for size in (60, 120, 250, 500)),
    hamiltonian("Flower snark, 44 vertices, renumbered", "genspecialg -q -g -f11 | ranlabg -q -S1 -m200", 44),
    hamiltonian("Petersen graph P(29, 2), renumbered", "genspecialg -q -g -P29,2 | ranlabg -q -S1 -m200", 58),
    ("All cycles: connected cubic, 18 vertices", "geng -q -c -d3 -D3 18", "count 18 --json", "countg -q --Y", same_totals),
    ("All cycles: random quartic, 20 vertices", "genrang -q -g -r4 -S1 20 100", "count 20 --json", "countg -q --Y", same_totals),
    ("All cycles: all graphs, 8 vertices", "geng -q 8", "count 8 --json", "countg -q --Y", same_totals),
    ("No cycle of 3 or 4: all graphs, 9 vertices", "geng -q 9", "between 3 4 --keep none", "pickg -q -~g3:4", same_graphs),
    ("No cycle of 3 to 5: random cubic, 200 vertices", "genrang -q -g -r3 -S1 200 10000", "between 3 5 --keep none",
     "pickg -q -~g3:5", same_graphs),
]


def nauty(command):
    """Debian puts `nauty-` before the names of the tools."""
    tool, *arguments = command.split()
    return [shutil.which(f"nauty-{tool}") or shutil.which(tool) or sys.exit(f"nauty's {tool} is not installed"), *arguments]


def generate(pipeline):
    codes = b""
    for command in pipeline.split("|"):
        codes = subprocess.check_output(nauty(command), input=codes)
    return codes


def run(command):
    start = time.perf_counter()
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return time.perf_counter() - start, output


def main():
    threads = ["--threads", sys.argv[1]] if len(sys.argv) > 1 else []
    build_example()
    print("| Stream | Graphs | cyclefind | nauty | Tool | Speed-up |\n|---|--:|--:|--:|---|--:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "stream.g6"
        for title, source, query, rival, agree in RACES:
            path.write_bytes(codes := generate(source))
            commands = [EXAMPLE, *query.split(), path, *threads], [*nauty(rival), path]
            times, outputs = zip(*(run(command) for _ in range(5) for command in commands))
            assert agree(*outputs[:2]), f"the answers differ: {title}"
            ours, theirs = (1000 * statistics.median(times[side::2]) for side in (0, 1))
            cells = [title, len(codes.splitlines()), show(ours), show(theirs), rival.split()[0], f"{theirs / ours:.1f}"]
            print(f"| {' | '.join(map(str, cells))} |", flush=True)


if __name__ == "__main__":
    main()
