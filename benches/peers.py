"""Times igraph beside the `cycles` example, on the graphs that `cargo bench` wrote out and on a few for sets of cycles.
Where igraph has no such query, NetworkX stands in.

usage: python3 benches/peers.py [SECONDS]    (needs `pip install igraph networkx`; SECONDS caps one run, default 5)

Times are in milliseconds and leave out loading the graph. Every answer is checked.
"""
import multiprocessing
import random
import re
import sys
import time

import igraph
import networkx

from report import TARGET, ask_example, build_example, show

QUERY_WORDS = {"AtLeast": ["at-least"], "Chordless": ["--chordless", "count"]}


def ask_igraph(edges, directed, task, k):
    graph = igraph.Graph(edges, directed=directed)
    ring = igraph.Graph.Ring(k + (task == "Path"), directed=directed, circular=task != "Path")
    return {
        "Shortest": None if directed else graph.girth,
        "Exact": lambda: k * graph.subisomorphic_vf2(ring),
        "Path": lambda: k * graph.subisomorphic_vf2(ring),
        "Count": lambda: len(graph.simple_cycles(max=k)),
        "Basis": lambda: sum(map(len, graph.minimum_cycle_basis())),
    }.get(task)


def ask_networkx(edges, directed, task, k):
    graph = (networkx.DiGraph if directed else networkx.Graph)(edges)
    return {
        "AtLeast": lambda: k * any(len(cycle) >= k for cycle in networkx.simple_cycles(graph)),
        "Chordless": lambda: sum(1 for _ in networkx.chordless_cycles(graph, k)),
    }.get(task)


def time_peer(question, expected, cap):
    """In a process of its own, since neither library can be stopped."""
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


def workloads():
    """Each file with its direction, task, length and answer. An answer of None is the example's own."""
    for path in sorted(TARGET.glob("tmp/workloads/*.txt")) or sys.exit("no graphs: run `cargo bench` first"):
        direction, task, k, expected = re.match(r"# (\w+) graph (\w+)\(?(\d*)\)? (\d+)", path.read_text()).groups()
        yield path, direction == "Directed", task, int(k or 0), min(int(expected), int(k)) if task == "AtLeast" else int(expected)
    random.seed(1)
    grid, sparse = igraph.Graph.Lattice([50, 50], circular=False), igraph.Graph.Erdos_Renyi(1500, m=2500)
    for name, graph, task, k in [("basis-grid", grid, "Basis", 0), ("basis-sparse", sparse, "Basis", 0), ("chordless-8-sparse", sparse, "Chordless", 8)]:
        graph.write_edgelist(str(TARGET / f"tmp/{name}.txt"))
        yield TARGET / f"tmp/{name}.txt", False, task, k, None


def main():
    cap = float(sys.argv[1]) if len(sys.argv) > 1 else 5
    build_example()
    print("| Workload | cyclefind | Peer |\n|---|--:|--:|")
    for path, directed, task, k, expected in workloads():
        edges = [tuple(map(int, line.split())) for line in path.read_text().splitlines() if not line.startswith("#")]
        for peer, ask in (("igraph", ask_igraph), ("NetworkX", ask_networkx)):
            if question := ask(edges, directed, task, k):
                lines, ours = ask_example(*QUERY_WORDS.get(task, [task.lower()]), *([k] if k else []), path)
                if expected is None:
                    expected = sum(line["length"] for line in lines) if task == "Basis" else sum(lines[0]["counts"].values())
                print(f"| {path.stem} | {show(ours)} | {time_peer(question, expected, cap)} {peer} |", flush=True)


if __name__ == "__main__":
    main()
