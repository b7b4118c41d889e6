"""Times LEMON's Howard and Bellman-Ford beside the `cycles` example.

usage: python3 benches/lemon.py    (needs g++ and Debian's liblemon-dev)

Times are medians in milliseconds, on one thread, and leave out loading the network. Every answer is checked.
"""
import math
import random
import statistics
import subprocess
import tempfile
from pathlib import Path

from report import ask_example, build_example, show


def market(vertex_count, least_cost):
    """Five arcs out of each vertex, whose weights are a cost and a difference of prices that no cycle feels."""
    generator = random.Random(1)
    prices = [generator.randrange(10_000) for _ in range(vertex_count)]
    ends = ((tail, (tail + generator.randrange(1, vertex_count)) % vertex_count) for tail in range(vertex_count) for _ in range(5))
    return "".join(f"{u} {v} {least_cost + generator.randrange(1000) + prices[u] - prices[v]}\n" for u, v in ends)


def main(folder):
    build_example()
    subprocess.run(["g++", "-O3", "-std=c++17", "-w", Path(__file__).with_name("lemon.cpp"), "-o", folder / "lemon"], check=True)
    print("| Question | Arcs | cyclefind | LEMON |\n|---|--:|--:|--:|")
    for title, query, least_cost in [("Least mean", "least-mean", 1), ("A negative cycle", "negative", -150), ("No negative cycle", "negative", 1)]:
        for vertex_count in (5000, 200_000):
            arcs = market(vertex_count, least_cost)
            (folder / "arcs.txt").write_text(arcs)
            lines, ours = ask_example(query, folder / "arcs.txt", "--directed", "--weight", 3, "--threads", 1)
            expected = lines[0]["weight"] / lines[0]["length"] if query == "least-mean" else lines[0]["answer"] == "found"
            runs = [subprocess.check_output([folder / "lemon", query, str(vertex_count)], input=arcs, text=True).split() for _ in range(5)]
            assert math.isclose(float(runs[0][0]), expected), f"LEMON answered {runs[0][0]}, not {expected}"
            theirs = 1000 * statistics.median(float(seconds) for _, seconds in runs)
            print(f"| {title} | {5 * vertex_count:,} | {show(ours)} | {show(theirs)} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
