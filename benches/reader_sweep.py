"""Writes edge lists whose right reading is known, and compares how a build of `cycles` and earlier ones read them.

usage: python3 benches/reader_sweep.py PROGRAM [EARLIER_PROGRAM ...] [--files N] [--seed N] [--keep FOLDER]

A reading is right if it has the right numbers of vertices and arcs, and the arc that `path 1` finds is in the graph.
The script prints the outcomes for each family of files, and then the files on which PROGRAM falls short.
"""
import argparse
import itertools
import random
import re
import subprocess
import tempfile
from collections import Counter, defaultdict, namedtuple
from pathlib import Path


def random_pairs(rng, size, count):
    return list(dict.fromkeys(tuple(rng.sample(range(size), 2)) for _ in range(count)))


def two_sides(rng, size):
    other_size = rng.choice([3, 5, size])
    return list(dict.fromkeys((rng.randrange(size), size + rng.randrange(other_size)) for _ in range(2 * size)))


SHAPES = {
    "path": lambda rng, n: [(v, v + 1) for v in range(n)],
    "ring": lambda rng, n: [(v, (v + 1) % n) for v in range(n)],
    "out-star": lambda rng, n: [(0, v + 1) for v in range(n)],
    "in-star": lambda rng, n: [(v + 1, 0) for v in range(n)],
    "out-tree": lambda rng, n: [(rng.randrange(v + 1), v + 1) for v in range(n)],
    "in-tree": lambda rng, n: [(v + 1, rng.randrange(v + 1)) for v in range(n)],
    "matching": lambda rng, n: [(2 * v, 2 * v + 1) for v in range(n)],
    "triangles": lambda rng, n: [(v, v - v % 3 + (v + 1) % 3) for v in range(n - n % 3)],
    "ladder": lambda rng, n: [(v, v + step) for v in range(n) for step in (1, 2) if step == 2 or v % 2 == 0],
    "complete": lambda rng, n: list(itertools.combinations(range(min(n, 12)), 2)),
    "acyclic": lambda rng, n: sorted({tuple(sorted(pair)) for pair in random_pairs(rng, n, 2 * n)}),
    "sparse": lambda rng, n: random_pairs(rng, 2 * n, n),
    "dense": lambda rng, n: random_pairs(rng, n, 4 * n),
    "loops and repeats": lambda rng, n: [(0, 1)] + [(rng.randrange(n), rng.randrange(n)) for _ in range(3 * n)],
    "two sides": two_sides,
}

SYLLABLES = "al ber cy do el fin gus ha ira jo kim lu mar ned ol pia ros sam tor vi".split()
NUMBER_IDS = [str, lambda v: str(v + 1), lambda v: str(1000 + v), lambda v: str(100_000 + v * 7919 % 899_981)]
WORD_IDS = [
    lambda v: f"v{v}",
    lambda v: f"ACC{v * 37 % 9973:04}",
    lambda v: "".join(SYLLABLES[(v + 20) // 20**place % 20] for place in range(1 + (v >= 20) + (v >= 380))),
]

# For each kind of further column: the names that a header gives it, and its value in a row.
NUMBERS = {
    "stars": ("rating stars w", lambda rng, row: rng.randint(1, 5)),
    "weight": ("weight cost km", lambda rng, row: rng.randint(1, 100)),
    "capacity": ("cap qty load", lambda rng, row: rng.randint(1, 20)),
    "one": ("count n", lambda rng, row: 1),
    "amount": ("amount value", lambda rng, row: f"{rng.uniform(1, 900):.2f}"),
    "seconds": ("timestamp ts", lambda rng, row: 1_700_000_000 + 600 * row + rng.randrange(600)),
    "year": ("year season", lambda rng, row: rng.randint(2019, 2024)),
    "date": ("date when", lambda rng, row: f"2024-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}"),
    "instant": ("time sent", lambda rng, row: f"2024-03-{rng.randint(1, 28):02}T{rng.randrange(24):02}:30:00Z"),
}
WORDS = {
    "label": ("type channel", lambda rng, row: rng.choice(["wire", "card", "cash"])),
    "currency": ("paid_in", lambda rng, row: rng.choice(["USD", "EUR", "GBP"])),
    "other currency": ("received_in", lambda rng, row: rng.choice(["USD", "EUR", "GBP"])),
    "flag": ("flagged", lambda rng, row: rng.choice(["true", "false"])),
    "key": ("ref txn", lambda rng, row: f"T{5000 + row}"),
}
INDEXES = {"from 0": ("index id row", lambda rng, row: row), "from 1": ("no id nr", lambda rng, row: row + 1)}
COLUMNS = NUMBERS | WORDS | INDEXES

KNOWN_NAMES = "source,target from,to src,dst Source,Target from_id,to_id sender,receiver FromNodeId,ToNodeId u,v " \
              "node1,node2 parent,child from_step,to_step source_type,target_type origin,dest start,end".split()
OTHER_NAMES = "payer,payee caller,callee a,b employee,manager user,item id,parent step,next_step " \
              "person,job_type".split()


class Table:
    """A graph's edges as rows of text, with the names of the columns. The ends start out in the first two."""

    def __init__(self, rng, names=KNOWN_NAMES, ids=NUMBER_IDS + WORD_IDS):
        self.rng, self.shape = rng, rng.choice(list(SHAPES))
        size = rng.choice([3, 4, 5, 6, 8, 12, 20, 40, 100, 300])
        pairs, name = SHAPES[self.shape](rng, size), rng.choice(ids)
        if rng.random() < 0.3:
            rng.shuffle(pairs)
        self.edges = [(name(one), name(other)) for one, other in pairs]
        if self.shape == "two sides" and rng.random() < 0.5:
            other_name = rng.choice(ids)
            self.edges = [(name(one), other_name(other - size)) for one, other in pairs]
        self.rows, self.header = [list(edge) for edge in self.edges], rng.choice(names).split(",")

    def add(self, kinds, least, most, at=None):
        """Inserts columns at the place `at`, or else anywhere."""
        for kind in self.rng.sample(list(kinds), self.rng.randint(least, most)):
            names, value = COLUMNS[kind]
            place = self.rng.randint(0, len(self.header)) if at is None else at
            self.insert(place, self.rng.choice(names.split()), [value(self.rng, row) for row in range(len(self.rows))])
        return self

    def insert(self, place, name, values):
        self.header.insert(place, name)
        for row, value in zip(self.rows, values):
            row.insert(place, str(value))

    def text(self, has_header, separator=None):
        separator = separator or self.rng.choice([" ", " ", "\t", ",", ",", ";", "|", ", "])
        return "".join(separator.join(row) + "\n" for row in [self.header] * has_header + self.rows)


def bare(table):
    return table, table.text(False)


def headed(table):
    return table, table.text(True)


def networkx(rng):
    table = Table(rng)
    data = rng.choice([dict, lambda: {"weight": rng.randint(1, 9)}, lambda: {"weight": rng.random(), "kind": "x"}])
    return table, "".join(f"{one} {other} {data()}\n" for one, other in table.edges)


def two_pairs(rng):
    """The header has a second pair of names beside the ends."""
    table = Table(rng, ["owner,approver", "payer,payee", "source,target", "from_id,to_id"])
    place, years = rng.choice([0, 2]), [rng.randint(2015, 2022) for _ in table.rows]
    names = rng.choice(["from_year,to_year", "valid_from,valid_to", "start,end", "from_date,to_date"]).split(",")
    spell = (lambda year: f"{year}-01-01") if "date" in names[0] else str
    table.insert(place, names[1], [spell(year + rng.randint(1, 3)) for year in years])
    table.insert(place, names[0], map(spell, years))
    return headed(table)


def named_beside_words(rng):
    """The ends have names of attributes, and two columns of people stand beside them."""
    table = Table(rng, ["from_step,to_step", "from_year,to_year", "source_type,target_type"], NUMBER_IDS)
    place = rng.choice([0, 2])
    for name in ["approver", "owner"]:
        table.insert(place, name, [rng.choice(SYLLABLES[:6]) for _ in table.rows])
    return headed(table)


def short_header(rng):
    table = Table(rng).add(["stars", "weight", "amount"], 1, 1, at=2)
    table.header.pop()
    return headed(table)


def counts_above(rng):
    table = Table(rng, ids=NUMBER_IDS[:2]).add(["stars", "weight", "amount"], 0, 1, at=2)
    vertices = max(int(end) for edge in table.edges for end in edge) + any("0" in edge for edge in table.edges)
    counts = rng.choice([f"{vertices}\n", f"{vertices} {len(table.rows)}\n", f"{vertices}\n{len(table.rows)}\n"])
    return table, counts + table.text(False, " ") + rng.choice(["", "", " ".join(["-1"] * len(table.header)) + "\n"])


def sif(rng):
    table, targets, separator = Table(rng), defaultdict(list), rng.choice(" \t")
    for row, (one, other) in enumerate(table.edges):
        targets[one, row if separator == " " else 0].append(other)
    return table, "".join(separator.join([one, "pp", *others]) + "\n" for (one, _), others in targets.items())


def export(rng):
    tool = rng.choice("pandas to_string write.csv write.table unquoted numpy snap psql markdown excel neo4j".split())
    names = [":START_ID,:END_ID"] if tool == "neo4j" else KNOWN_NAMES + ["V1,V2", "payer,payee"]
    table = Table(rng, names, NUMBER_IDS if tool in ("numpy", "snap") else NUMBER_IDS + WORD_IDS)
    table.add(NUMBERS, 0, 0 if tool in ("numpy", "snap") else 2, at=2)
    table.shape += f", {tool}"
    count, quote = len(table.rows), lambda field: field if re.fullmatch(r"[\d.]+", field) else f'"{field}"'
    if tool in ("pandas", "to_string"):
        table.insert(0, "", range(count))
    elif tool.startswith("write."):
        table.header, table.rows = [f'"{name}"' for name in table.header], [list(map(quote, row)) for row in table.rows]
        table.insert(0, '""', [f'"{row + 1}"' for row in range(count)])
    elif tool == "unquoted":
        table.insert(0, "", range(1, count + 1))
    if tool in ("write.table", "unquoted"):
        table.header.pop(0)
    widths = [max(map(len, column)) for column in zip(table.header, *table.rows)]
    aligned = lambda row, separator: separator.join(map(str.rjust, row, widths))
    if tool == "to_string":
        lines = [aligned([row[0].ljust(widths[0]), *row[1:]], "  ") for row in [table.header, *table.rows]]
    elif tool == "psql":
        lines = [" " + aligned(row, " | ") for row in [table.header, *table.rows]] + [f"({count} rows)"]
        lines.insert(1, "+".join("-" * (width + 2) for width in widths))
    elif tool == "markdown":
        lines = [f"| {' | '.join(row)} |" for row in [table.header, ["---"] * len(widths), *table.rows]]
    elif tool == "numpy":
        lines = [" ".join(f"{int(field):.18e}" for field in row) for row in table.rows]
    elif tool == "snap":
        lines = ["# Directed graph: sweep", "# FromNodeId\tToNodeId", *map("\t".join, table.rows)]
    elif tool == "excel":
        lines = ["sep=;", *table.text(True, ";").splitlines()]
    else:
        lines = table.text(True, " " if tool in ("write.table", "unquoted") else ",").splitlines()
    return table, "".join(line + "\n" for line in lines)


# A plain list has no header, and its ends come first. Only numbers, dates or NetworkX's data follow them.
# Each family has its share of the files, and a function that gives a table and its text.
FAMILIES = {
    "plain pairs": (3, lambda rng: bare(Table(rng))),
    "plain with values": (6, lambda rng: bare(Table(rng).add(NUMBERS, 1, 3, at=2))),
    "plain from NetworkX": (1, networkx),
    "ends first, then words": (2, lambda rng: bare(Table(rng).add(NUMBERS, 0, 1, at=2).add(WORDS, 1, 2, at=2))),
    "no header, index first": (1, lambda rng: bare(Table(rng).add(NUMBERS, 0, 1, at=2).add(INDEXES, 1, 1, at=0))),
    "no header, ends anywhere": (3, lambda rng: bare(Table(rng).add(NUMBERS | WORDS, 1, 3))),
    "known names": (3, lambda rng: headed(Table(rng).add(COLUMNS, 0, 4))),
    "other names first": (2, lambda rng: headed(Table(rng, OTHER_NAMES).add(COLUMNS, 0, 3, at=2))),
    "other names anywhere": (3, lambda rng: headed(Table(rng, OTHER_NAMES).add(COLUMNS, 1, 3))),
    "two pairs of names": (1, lambda rng: rng.choice([two_pairs, named_beside_words])(rng)),
    "short header": (0.5, short_header),
    "counts above": (1, counts_above),
    "exports": (3, export),
    "SIF": (0.5, sif),
}

Case = namedtuple("Case", "family shape path edges")
# `hint` holds the flags that a note or an error proposes.
Reading = namedtuple("Reading", "outcome hint")
OUTCOMES = ["right", "right, note", "wrong, note", "refused", "wrong"]


def write_cases(folder, count, seed):
    for number in range(count):
        rng = random.Random(f"{seed} {number}")
        [family] = rng.choices(list(FAMILIES), [share for share, _ in FAMILIES.values()])
        table, text = FAMILIES[family][1](rng)
        path = folder / f"{number}.{'sif' if family == 'SIF' else 'txt'}"
        path.write_text(text)
        yield Case(family, table.shape, path, set(table.edges))


def read(program, case, flags=()):
    done = subprocess.run([program, "path", "1", case.path, "--directed", *flags], capture_output=True, text=True)
    # The note on arcs that all have their reverse is about the graph, and not about its reading.
    notes = [note for note in re.findall("note: .*", done.stdout) if "its reverse" not in note]
    remarks = notes + done.stderr.splitlines()
    message = " ".join(remarks)
    hint = re.search(r"--columns \d+,\d+|--header|--format [a-z][a-z-]+", message)
    hint = hint and hint[0].split()
    if done.returncode != 0:
        return Reading("refused" if done.returncode == 1 else "crashed", hint)
    sizes = tuple(map(int, re.search(r"(\d+) vert\w+, (\d+) edge", done.stdout).groups()))
    arc = re.search(r"(\S+) -> (\S+)", done.stdout)
    is_right = sizes == (len(set(itertools.chain(*case.edges))), len(case.edges)) and arc and arc.groups() in case.edges
    # A header always gets a note that names the ends. That warns of a wrong reading, but casts no doubt on a right one.
    has_note = bool(hint) if is_right and "is a header;" in message else bool(remarks)
    return Reading(("right" if is_right else "wrong") + ", note" * has_note, hint)


def is_right(reading):
    return reading.outcome.startswith("right")


def shortfalls(program, case, reading, earlier):
    """The ways in which `reading` is worse than it should be, or than the `earlier` readings."""
    if reading.outcome == "crashed":
        yield "crashed"
    if case.family.startswith("plain") and reading.outcome != "right":
        yield "a plain list is not read rightly and without a note"
    if not is_right(reading) and any(map(is_right, earlier)):
        yield "an earlier program read it rightly"
    if reading.outcome == "wrong" and earlier and earlier[-1].outcome in ("refused", "wrong, note"):
        yield "wrong in silence, where the last of the earlier programs refused it or gave a note"
    if reading.outcome == "refused" and not reading.hint:
        yield "refused without a hint"
    followed = reading.hint and read(program, case, reading.hint)
    if followed and followed.outcome in ("refused", "crashed"):
        yield "the hint leads to an error"
    elif followed and not is_right(reading) and not is_right(followed):
        yield "the hint leads to a wrong reading"


def print_outcomes(program, cases, readings):
    counts = Counter((case.family, reading.outcome) for case, reading in zip(cases, readings))
    print(f"\n{program}\n{'':26}" + "".join(f"{outcome:>13}" for outcome in OUTCOMES))
    for family in FAMILIES:
        print(f"{family:26}" + "".join(f"{counts[family, outcome]:13}" for outcome in OUTCOMES))
    hints = sum(bool(reading.hint) and not is_right(reading) for reading in readings)
    print(f"{sum(map(is_right, readings))} of {len(cases)} are right, and {hints} of the others have a hint")


def print_shortfalls(program, cases, readings, earlier_readings):
    found = defaultdict(list)
    for case, reading, *earlier in zip(cases, readings, *earlier_readings):
        for shortfall in shortfalls(program, case, reading, earlier):
            start = " / ".join(case.path.read_text().splitlines()[:2])[:100]
            outcomes = "; ".join(each.outcome for each in [reading, *earlier])
            found[shortfall].append(f"  {case.path.name} ({case.family}; {case.shape}) {start!r}: {outcomes}")
    for shortfall, lines in sorted(found.items()):
        print(f"\n{len(lines)} files: {shortfall}", *lines, sep="\n")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("programs", nargs="+", help="the program to judge, and then earlier ones, the oldest first")
    parser.add_argument("--files", type=int, default=6000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="a folder that keeps the files")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(exist_ok=True)
        cases = list(write_cases(folder, arguments.files, arguments.seed))
        readings = [[read(program, case) for case in cases] for program in arguments.programs]
        for program, own in zip(arguments.programs, readings):
            print_outcomes(program, cases, own)
        print_shortfalls(arguments.programs[0], cases, readings[0], readings[1:])


if __name__ == "__main__":
    main()
