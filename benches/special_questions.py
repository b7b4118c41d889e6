"""Questions for `ablation.py` that only one row of Auto's schedule answers well."""
import itertools
import random


def shuffled(edges, seed=1):
    edges = list(edges)
    names = sorted({end for edge in edges for end in edge[:2]}, key=repr)
    numbers = dict(zip(names, random.Random(seed).sample(range(len(names)), len(names))))
    return [(numbers[u], numbers[v], *rest) for u, v, *rest in edges]


def clique(name, size):
    return itertools.permutations([(name, at) for at in range(size)], 2)


def sparse(size, count, dice):
    return [dice.sample(range(size), 2) for _ in range(count)]


def cubic(size, dice):
    """A random matching and a 2-factor."""
    order, mates = dice.sample(range(size), size), dice.sample(range(size), size)
    return [(u, v) for u, v in [*enumerate(order), *zip(mates[::2], mates[1::2])] if u != v]


def subdivided(edges, dice):
    for number, (u, v) in enumerate(edges):
        yield from itertools.pairwise([u, *((number, at) for at in range(dice.randrange(20, 60))), v])


def special_questions():
    """Each has a name, whether it is directed, its edges, and the example's words around FILE."""
    dice = random.Random(1)

    # Rings of 4 and 9 dense layers that share an arc of layers. No closed walk has 10 arcs.
    steps = [(layer, (layer + 1) % 9) for layer in range(9)] + [(3, 0)]
    layers = [((a, u), (b, v)) for a, b in steps for u in range(200) for v in range(200) if dice.random() < 0.3]
    yield "layers-of-two-rings", True, shuffled(layers), "exact 10 FILE"

    # Cliques in two layers, which only one vertex leads back through.
    gates = [edge for a in range(6) for edge in [("gate", (("in", a), 0)), ((("out", a), 1), "gate")]]
    across = [((("in", a), 1), (("out", b), 0)) for a in range(6) for b in range(6)]
    cliques = [edge for side in ("in", "out") for a in range(6) for edge in clique((side, a), 30)]
    yield "cliques-behind-a-gate", True, shuffled(gates + across + cliques), "longest FILE"

    # Layers of small strong components, each of which leads to all of the next layer.
    stars = [edge for star in range(1200) for leaf in range(1, 5) for edge in [((star, 0), (star, leaf)), ((star, leaf), (star, 0))]]
    onward = [((a, 2), (b, 1)) for a in range(1160) for b in range(a // 40 * 40 + 40, a // 40 * 40 + 80)]
    yield "layers-of-stars", True, shuffled(stars + onward), "longest-path FILE"

    yield "roads", False, shuffled(subdivided(cubic(600, dice), dice)), "longest FILE"
    yield "roads-exact", False, shuffled(subdivided(cubic(2000, dice), dice)), "exact 701 FILE"
    yield "roads-exact-2", False, shuffled(subdivided(cubic(300, dice), dice)), "exact 401 FILE"
    yield "roads-at-least", False, shuffled(subdivided(cubic(2000, dice), dice)), "at-least 70000 FILE"
    yield "cubic-lengths", False, cubic(300, dice), "lengths FILE"
    yield "cubic-path", False, cubic(20_000, dice), "longest-path FILE"
    yield "cubic-cycle", False, cubic(20_000, dice), "longest FILE"
    yield "cubic-exact", False, cubic(200_000, dice), "exact 29 FILE --through 0"
    yield "cubic-even", False, cubic(200_000, dice), "any-even FILE"
    yield "sparse-path", True, sparse(3000, 7200, dice), "longest-path FILE"
    yield "sparse-cycle", True, sparse(20_000, 50_000, dice), "longest FILE"
    yield "sparse-path-2", False, sparse(3000, 6000, dice), "longest-path FILE"
    yield "sparse-cycle-2", False, sparse(3000, 6000, dice), "longest FILE"
    yield "sparse-even", True, sparse(20_000, 30_000, dice), "even FILE"
    for size, arcs in (60, 170), (90, 200), (150, 280):
        yield f"small-sparse-{size}", True, sparse(size, arcs, dice), "longest FILE"
        yield f"small-sparse-{size}", True, sparse(size, arcs, dice), "lengths FILE"
    grid = [((x, y), (x + dx, y + dy)) for x in range(100) for y in range(101) for dx, dy in ((0, 1), (1, 0)) if x + dx < 100 and y + dy < 101]
    yield "grid", False, shuffled(grid), "longest FILE"
    yield "grid-exact", False, [(101 * a + b, 101 * c + d) for (a, b), (c, d) in grid], "path 31 FILE --from 0 --to 1516"
    yield "grid-exact", False, [(101 * a + b, 101 * c + d) for (a, b), (c, d) in grid], "path 30 FILE --from 505 --to 707"
    yield "grid-exact", False, [(101 * a + b, 101 * c + d) for (a, b), (c, d) in grid], "path 14 FILE --from 505 --to 506"
    yield "grid-exact", False, [(101 * a + b, 101 * c + d) for (a, b), (c, d) in grid], "path 22 FILE --from 505 --to 506"
    yield "hubs", False, [(hub, spoke) for hub in range(5) for spoke in range(5, 20_000)], "count-paths 4 FILE"
    yield "star", False, [(0, leaf) for leaf in range(1, 300_000)], "count-paths 4 FILE"
    yield "small-pieces", False, shuffled(((c, u), (c, v)) for c in range(60) for u, v in sparse(14, 70, dice)), "count 14 FILE"
    dag = [(u, u + dice.randrange(1, 300)) for u in range(1, 20_000) for _ in range(4)]
    yield "dag-with-a-way-back", True, dag + [(0, 1), (20_000, 0)], "longest FILE --through 0"
    yield "dense-even", False, sparse(2000, 600_000, dice), "exact 200 FILE"
    yield "ring-mean", True, [(u, (u + step) % 100_000, dice.randrange(1000)) for u in range(100_000) for step in (1, 2)], "least-mean FILE --weight 3"

    wheel = [(0, v) for v in range(1, 1001)] + [(v, v % 1000 + 1) for v in range(1, 1001)]
    yield "wheel", False, wheel, "shortest FILE --through 1 --through 500"
    spokes = [(hub, spoke, dice.randrange(100)) for hub in range(4) for spoke in range(4, 2000)]
    yield "weighted-hubs", False, spokes, "lightest-path 10 FILE --weight 3"
    yield "cubic-shortest-path", False, cubic(200_000, dice), "shortest-path FILE --from 0 --to 1"
    yield "uneven-sides", False, [(side, 20_000 + dice.randrange(30_000)) for side in range(20_000) for _ in range(8)], "at-least 40001 FILE"
    yield "doubled-clique", False, 2 * list(itertools.combinations(range(11), 2)), "count 11 FILE --edges"
    yield "small-girth", False, cubic(500, dice), "shortest FILE"
    yield "two-rings", True, sparse(20_000, 22_000, dice), "shortest FILE --per component"
    skewed = [[int(30_000 * dice.random() ** 3) for _ in range(2)] for _ in range(150_000)]
    yield "skewed", True, skewed, "longest-path FILE"

    # Arcs lead from one third of the vertices to the next, but for one detour. A walk of 35 arcs takes it twice.
    dice = random.Random(1)
    thirds = [(v, w) for v in range(300) for w in ((v + 1) % 300, dice.randrange(100) * 3 + (v + 1) % 3)]
    yield "one-detour", True, thirds + [(0, 300), (300, 1)], "exact 35 FILE --through 5 --memory 0"

    small_grid = [(7 * x + y, 7 * (x + dx) + y + dy) for x in range(7) for y in range(7) for dx, dy in ((0, 1), (1, 0)) if x + dx < 7 and y + dy < 7]
    yield "small-grid", False, small_grid, "count 49 FILE --per vertex"
    yield "dense-places", True, sparse(300, 6000, dice), "count 6 FILE --per edge"
    yield "cubic-edges", False, cubic(4000, dice), "shortest FILE --per edge"
    payments = [(*edge, dice.randrange(1000)) for edge in sparse(3000, 30_000, dice)]
    yield "payments", True, payments, "shortest FILE --per vertex --time 3 --window 50"
    yield "two-rings", True, sparse(20_000, 22_000, dice), "components FILE"
    yield "tangle", True, sparse(100, 300, dice), "feedback FILE"
