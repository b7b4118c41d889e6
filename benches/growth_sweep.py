"""Puts every query to the shapes that break such methods, at two sizes, and shows how the time grows.

usage: python3 benches/growth_sweep.py [WORD ...]    only the rows that have all these words

It prints the rows that grow faster than the 1.6th power of the size, or have no answer within the cap. With `all`, every row.
The program is the release build of the `cycles` example, or the one that the variable CYCLES names.
"""
import itertools
import json
import math
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from report import EXAMPLE, build_example

SIZES = (4000, 32_000)
CAP = 1
# Growth from a time below this many seconds is mostly noise.
FLOOR = 2e-3


def grid(size):
    side = math.isqrt(size // 2)
    return [(v, v + step) for v in range(side * side) for step in (1, side) if v + step < side * side and (step > 1 or (v + 1) % side)]


def ring(size):
    return [(v, (v + 1) % size) for v in range(size)]


def both_ways(edges):
    return edges + [(v, u) for u, v in edges]


# Each makes about so many edges. It is asked as a digraph, as an undirected graph, or as both.
SHAPES = {
    "dag": ("d", lambda size: [(v, v + step) for v in range(size // 4) for step in (1, 2, 3, 7) if v + step < size // 4]),
    "ring": ("du", ring),
    "layers": ("d", lambda size: [(v, (v // 4 + 1) * 4 % (size // 8 * 4) + (v + step) % 4) for v in range(size // 8 * 4) for step in (0, 1)]),
    "star": ("u", lambda size: [(0, v) for v in range(1, size)]),
    "two-way-star": ("d", lambda size: both_ways([(0, v) for v in range(1, size // 2)])),
    "grid": ("u", grid),
    "two-way-grid": ("d", lambda size: both_ways(grid(size // 2))),
    "clique": ("u", lambda size: list(itertools.combinations(range(math.isqrt(2 * size)), 2))),
    "hubs": ("u", lambda size: [(hub, v) for hub in range(4) for v in range(4, size // 4)]),
    "wheel": ("u", lambda size: [(u + 1, v + 1) for u, v in ring(size // 2)] + [(0, v + 1) for v in range(size // 2)]),
    "parallel": ("du", lambda size: ring(size // 4) * 4),
}

# A, B and C are vertices near the start, the middle and the end of the shape's own order, and A-A is an edge at A.
QUERIES = """any; any-even; shortest; even; odd; exact 8; exact 9; between 20 30; at-least 100; longest; lengths; count 6; count 6 --edges
shortest --through B; shortest --through A --through B; shortest --through-edge A-A; shortest --per vertex; shortest --per component
exact 41 --through-edge A-A; longest --through-edge A-A; count 6 --chordless; basis; list 99999 --first 100; list 99999 --first 100 --through B
path 50; path 40 --from A --to B; shortest-path --from A --to C; shortest-path --from A --to C --through B; longest-path
longest-path --from A --to C; longest-path --through B; count-paths 4; count-paths 6 --from A --to B
list-paths 99999 --first 100 --from A --to C; list-paths 99999 --first 100 --from A --to C --through B; list-paths 99999 --first 100 --through B
lightest; lightest 3 8; lightest --through B; lightest --through A --through B; lightest --through-edge A-A; negative; least-mean
lightest-path 10; lightest-path --from A --to C; lightest-path --from A --to C --through B; negative --weight tilted; lightest --weight tilted
lightest-path --from A --to C --weight tilted; shortest --below 0 --weight tilted; negative --below -1 --weight tilted; count 6 --below 100
shortest --below 100; any --above 1000; list 99999 --first 100 --through B --below 3000; shortest --time time; count 8 --time time --window 100
shortest-path --from A --to C --time time; count-paths 4 --time time --window 100; any --time time
count 6 --per vertex; count 12 --per edge; shortest --per edge; components; basis --weight weight; relevant --first 100; count 12 --isometric
longest --isometric; feedback; feedback --weight weight"""


def write(edges, path):
    """Renumbers and shuffles. Tilted weights differ from the others by prices, which no directed cycle feels."""
    dice, count = random.Random(1), 1 + max(map(max, edges))
    names, prices = dice.sample(range(count), count), [dice.randrange(1000) for _ in range(count)]
    rows = [(names[u], names[v], (w := dice.randint(1, 100)), w + prices[u] - prices[v], dice.randrange(1000)) for u, v in edges]
    dice.shuffle(rows)
    path.write_text("from,to,weight,tilted,time\n" + "".join(",".join(map(str, row)) + "\n" for row in rows))
    a, b, c = (count // 10 + 1, count // 2, count - 2)
    return {"A": [names[a]], "B": [names[b]], "C": [names[c]], "A-A": [names[end] for end in next(edge for edge in edges if a in edge)]}


def seconds(program, query, path, vertices, direction):
    """Infinite at the cap, and None if the query is not for this kind of graph."""
    head, dashes, flags = query.partition(" --")
    words = [str(word) for flag in (dashes + flags).split() for word in vertices.get(flag, [flag])]
    run = subprocess.run([program, *head.split(), path, *words, direction, "--json", "--timeout", str(CAP)], capture_output=True, text=True)
    if run.returncode not in (0, 3):
        assert run.returncode in (1, 2), f"{query}: {run.stderr}"
        return None
    lines = run.stdout.splitlines()
    return math.inf if run.returncode else json.loads(lines[-1])["seconds"] if lines else 0


def main(folder, words):
    program = os.environ.get("CYCLES") or build_example() or EXAMPLE
    print(f"| Shape | Query | {SIZES[0]:,} edges | {SIZES[1]:,} edges | Power |\n|---|---|--:|--:|--:|")
    asked = steep = 0
    for shape, (kinds, make) in SHAPES.items():
        files = [(folder / f"{size}.csv", write(make(size), folder / f"{size}.csv")) for size in SIZES]
        for kind, query in itertools.product(kinds, QUERIES.replace("\n", "; ").split("; ")):
            direction = "--directed" if kind == "d" else "--undirected"
            # An undirected edge of negative weight is a hard question of its own.
            if kind == "u" and "tilted" in query or not all(word in f"all {shape} {direction} {query}" for word in words):
                continue
            if (small := seconds(program, query, *files[0], direction)) is None:
                continue
            large = small if small == math.inf else seconds(program, query, *files[1], direction)
            if large is None:
                continue
            power = math.inf if large == math.inf else math.log(max(large, FLOOR) / max(small, FLOOR), SIZES[1] / SIZES[0])
            asked, steep = asked + 1, steep + (power > 1.6)
            if power > 1.6 or "all" in words:
                times = " | ".join("–" if time == math.inf else f"{1000 * time:.1f}" for time in (small, large))
                print(f"| {shape}, {direction[2:]} | {query} | {times} | {power:.1f} |", flush=True)
    print(f"\n{steep} of {asked} rows are steep, or have no answer in {CAP} s. Times are in milliseconds.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder), sys.argv[1:])
