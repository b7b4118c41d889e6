"""Times igraph and NetworkX beside the `cycles` example, on the graphs that `cargo bench` wrote out.

usage: python3 benches/peers.py [SECONDS]    (needs `pip install igraph networkx`; SECONDS caps one run, default 5)

Times are in milliseconds and leave out loading the graph. Every answer is checked.
"""
import json
import multiprocessing
import re
import statistics
import subprocess
import sys
import time
from pathlib import Path

import igraph
import networkx

from report import TARGET, show

QUERY_WORDS = {"AtLeast": "at-least"}


def ask_igraph(edges, directed, task, k):
    graph = igraph.Graph(edges, directed=directed)
    ring = igraph.Graph.Ring(k + (task == "Path"), directed=directed, circular=task != "Path")
    return {
        "Shortest": None if directed else graph.girth,
        "Exact": lambda: k * graph.subisomorphic_vf2(ring),
        "Path": lambda: k * graph.subisomorphic_vf2(ring),
        "Count": lambda: len(graph.simple_cycles(max=k)),
    }.get(task)


def ask_networkx(edges, directed, task, k):
    graph = (networkx.DiGraph if directed else networkx.Graph)(edges)
    return {
        "Shortest": None if directed else lambda: networkx.girth(graph),
        "Exact": lambda: k * any(len(cycle) == k for cycle in networkx.simple_cycles(graph, k)),
        "AtLeast": lambda: k * any(len(cycle) >= k for cycle in networkx.simple_cycles(graph)),
        "Count": lambda: sum(1 for _ in networkx.simple_cycles(graph, k)),
    }.get(task)


def time_peer(question, expected, cap):
    """In a process of its own, since neither library can be stopped."""
    if question is None:
        return "no such query"
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def run():
        start = time.perf_counter()
        answer = question()
        sender.send((answer, time.perf_counter() - start))

    process = multiprocessing.get_context("fork").Process(target=run)
    process.start()
    result = receiver.recv() if receiver.poll(cap) else None
    process.kill()
    process.join()
    if result is None:
        return f"over {cap * 1000:.0f}"
    assert result[0] == expected, f"answered {result[0]}, expected {expected}"
    return show(result[1] * 1000)


def time_ours(path, task, k):
    query = [QUERY_WORDS.get(task, task.lower()), *([str(k)] if k else [])]
    command = [TARGET / "release/examples/cycles", *query, path, "--json"]
    return show(1000 * statistics.median(json.loads(subprocess.check_output(command))["seconds"] for _ in range(5)))


def main():
    cap = float(sys.argv[1]) if len(sys.argv) > 1 else 5
    paths = sorted(TARGET.glob("tmp/workloads/*.txt")) or sys.exit("no graphs: run `cargo bench` first")
    subprocess.run(["cargo", "build", "--quiet", "--release", "--example", "cycles"], cwd=Path(__file__).parent, check=True)
    print("| Workload | cyclefind | igraph | NetworkX |\n|---|--:|--:|--:|")
    for path in paths:
        header, *lines = path.read_text().splitlines()
        direction, task, k, expected = re.fullmatch(r"# (\w+) graph (\w+)\(?(\d*)\)? (\d+)", header).groups()
        edges, k = [tuple(map(int, line.split())) for line in lines], int(k or 0)
        expected = min(int(expected), k) if task == "AtLeast" else int(expected)
        questions = [ask(edges, direction == "Directed", task, k) for ask in (ask_igraph, ask_networkx)]
        if any(questions):
            cells = [time_ours(path, task, k), *(time_peer(question, expected, cap) for question in questions)]
            print(f"| {path.stem} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
