"""Turns the results of `cargo bench` into tables, and with matplotlib into a plot of growth.

usage: python3 benches/report.py [PLOT.png]
"""
import json
import math
import re
import statistics
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

TARGET = Path(__file__).resolve().parent.parent / "target"
EXAMPLE = TARGET / "release/examples/cycles"

# For each series: what grows, and the published bound as text and as a function of n, m and k.
BOUNDS = {
    "Bfs": ("m", "nm", lambda n, m, k: n * m),
    "ParityBfs": ("m", "nm", lambda n, m, k: n * m),
    "MatrixPowers": ("n", "n³ log n", lambda n, m, k: n**3 * math.log(n)),
    "YusterZwick shortest even": ("n", "n²", lambda n, m, k: n * n),
    "YusterZwick exactly 4": ("n", "n²", lambda n, m, k: n * n),
    "Backtracking": ("k", "nᵏ", lambda n, m, k: float(n) ** k),
    "Monien": ("k", "k! nm", lambda n, m, k: math.factorial(k) * n * m),
    "ColorCoding": ("k", "(2e)ᵏ nm", lambda n, m, k: (2 * math.e) ** k),
    "ColorCodingDerandomized": ("k", "(2e)ᵏ nm log n", lambda n, m, k: (2 * math.e) ** k),
    "ColorCodingMatrix": ("k", "(3e)ᵏ n³", lambda n, m, k: (3 * math.e) ** k),
    "WellColored": ("k", "kᵏ⁻¹ m", lambda n, m, k: k ** (k - 1)),
    "WellColoredDerandomized": ("k", "kᵏ m log n", lambda n, m, k: k**k),
    "GabowNie undirected": ("m", "m", lambda n, m, k: m),
    "GabowNie directed": ("m", "m", lambda n, m, k: m),
    "Auto at least 11": ("m", "m", lambda n, m, k: m),
    "TreeDecomposition by size": ("n", "n", lambda n, m, k: n),
    "TreeDecomposition by width": ("k", "2.41ᵏ n, for width k", lambda n, m, k: (1 + 2**0.5) ** k * n),
    # No block is large, so a call of the subroutine is linear for every k.
    "BjorklundHusfeldt": ("m", "nm log n", lambda n, m, k: n * m * math.log(n)),
}


def build_example():
    subprocess.run(["cargo", "build", "--quiet", "--release", "--example", "cycles"], cwd=TARGET.parent, check=True)


def ask_example(*arguments):
    """The JSON objects that the example prints, and the median milliseconds of its search."""
    runs = [subprocess.check_output([EXAMPLE, *map(str, arguments), "--json"]).splitlines() for _ in range(5)]
    return [json.loads(line) for line in runs[0]], 1000 * statistics.median(json.loads(lines[-1])["seconds"] for lines in runs)


def load():
    """Median milliseconds, by group and then by name."""
    results = defaultdict(dict)
    for path in sorted(TARGET.glob("criterion/*/*/new/benchmark.json")):
        label = json.loads(path.read_text())
        median = json.loads(path.with_name("estimates.json").read_text())["median"]["point_estimate"]
        results[label["group_id"]][label["function_id"]] = median / 1e6
    return results


def show(milliseconds):
    return "–" if milliseconds is None else f"{milliseconds:.0f}" if milliseconds >= 100 else f"{milliseconds:.2g}" if milliseconds < 1 else f"{milliseconds:.3g}"


def print_workloads(results):
    print("| Workload | `Auto` | one thread | Best named | Baseline | petgraph |\n|---|--:|--:|---|--:|--:|")
    behind = []
    for workload, times in results.items():
        if "Auto, all threads" not in times:
            continue
        for threads in ("one thread", "all threads"):
            named = [(time, name.split(",")[0]) for name, time in times.items() if name.endswith(threads) and not name.startswith("Auto")]
            auto, (best, name) = times.get(f"Auto, {threads}", math.inf), min(named, default=(None, ""))
            if best and auto > 1:
                behind.append((auto / best, workload, threads))
        cells = [show(times.get(name)) for name in ("Auto, all threads", "Auto, one thread", "baseline", "petgraph")]
        cells.insert(2, f"{show(best)} `{name}`" if best else "–")
        print(f"| {workload} | {' | '.join(cells)} |")
    print("\nAuto over the best named algorithm, where Auto takes over 1 ms, greatest first:")
    for ratio, workload, threads in sorted(behind, reverse=True)[:5]:
        print(f"  {ratio:.2f}  {workload}, {threads}")


def print_lists(results):
    print("\nMillions of results a second:\n| List | Iterator | `visit`, one thread | `visit`, all threads | Rival | Ratio, one thread |\n|---|--:|--:|--:|---|--:|")
    for name, times in results.items():
        if name.startswith("list-"):
            label = json.loads((TARGET / "criterion" / name / "iterator/new/benchmark.json").read_text())
            rate = {contender: label["throughput"]["Elements"] / time / 1000 for contender, time in times.items()}
            rival, ours = "petgraph" if "petgraph" in rate else "rustworkx-core", ("iterator", "visit, one thread", "visit, all threads")
            print(f"| {name} | {' | '.join(show(rate[way]) for way in ours)} | {show(rate[rival])} {rival} | {rate[ours[1]] / rate[rival]:.1f} |")


def print_networks(results):
    print("\nNetworks, lists in order, and where the cycles are:")
    for name, times in results.items():
        if name.startswith(("network-", "ranked-", "places-")):
            print(f"  {name}: {', '.join(f'{show(time)} {contender}' for contender, time in times.items())}")


def print_threads(results):
    print("\nSpeed-up on all threads, where one takes over 100 ms:")
    for workload, times in results.items():
        for name, time in times.items():
            on_all = times.get(name.replace("one thread", "all threads"))
            if name.endswith("one thread") and time > 100 and on_all:
                print(f"  {time / on_all:.2f}  {workload}, {name.split(',')[0]}")


def growth_points(results, series):
    """Each point as ({"n", "m", "k"}, milliseconds), in rising order."""
    points = [({key: int(value) for key, value in re.findall(r"(\w)=(\d+)", name)}, time) for name, time in results[f"growth {series}"].items()]
    return sorted(points, key=lambda point: point[0][BOUNDS[series][0]])


def print_growth(results):
    print("\nGrowth from each point to the next, measured (bound):")
    for series, (_, _, bound) in BOUNDS.items():
        points = growth_points(results, series)
        steps = [f"{late / early:.1f} ({bound(**large) / bound(**small):.1f})" for (small, early), (large, late) in zip(points, points[1:])]
        print(f"  {series}: {', '.join(steps)}")


def plot(results, path):
    from matplotlib import pyplot, ticker

    figure, panels = pyplot.subplots(5, 4, figsize=(12, 12), layout="constrained")
    for panel, (series, (variable, formula, bound)) in zip(panels.flat, BOUNDS.items()):
        points = growth_points(results, series)
        sizes = [size[variable] for size, _ in points]
        panel.plot(sizes, [time for _, time in points], "o-", label="measured")
        panel.plot(sizes, [points[0][1] * bound(**size) / bound(**points[0][0]) for size, _ in points], "--", color="grey", label=formula)
        panel.set(title=series, xlabel=variable, ylabel="ms", yscale="log", xscale="linear" if variable == "k" else "log")
        panel.set_xticks(sizes, map(str, sizes))
        panel.xaxis.set_minor_locator(ticker.NullLocator())
        panel.legend()
    for panel in panels.flat[len(BOUNDS):]:
        panel.set_axis_off()
    figure.savefig(path, dpi=70)


if __name__ == "__main__":
    results = load()
    if not results:
        sys.exit("no results: run `cargo bench` first")
    print_workloads(results)
    print_lists(results)
    print_networks(results)
    print_threads(results)
    print_growth(results)
    if len(sys.argv) > 1:
        plot(results, sys.argv[1])
