"""Plant random faults in the design layer with cosmic-ray, and list those that no test finds.

Run `python -m tests.mutation [count] [seed] [files]...`, with files such as `'checks/**/*.py'`.
It works in copies of the tree.
"""

import ast
import os
import random
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from difflib import unified_diff
from functools import partial
from pathlib import Path

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

from tests.reach import Reach

ROOT = Path(__file__).parents[1]
PACKAGES = "standards", "analysis", "envelopes", "checks"
TESTS = [f"tests/{folder}" for folder in (*PACKAGES, "brute_force", "stability", "traffic")]
TESTS += ["tests/frame/test_lift_off.py", "tests/reading/test_patterns.py"]
DESIGN_LAYER = "standards/**/*.py", "analysis/*.py", "envelopes/*.py", "checks/verdict.py"
PATIENCE = 400
"""The seconds after which a mutant counts as caught in an endless loop."""


def annotations(source):
    """The start and end of each type annotation, where a mutant would die too easily."""
    nodes = list(ast.walk(ast.parse(source)))
    hints = [getattr(node, field, None) for node in nodes for field in ("annotation", "returns")]
    return [
        ((hint.lineno, hint.col_offset), (hint.end_lineno, hint.end_col_offset))
        for hint in filter(None, hints)
    ]


def mutants(path):
    """Yield the file, the operator, the number of its occurrence, and the line."""
    source = path.read_text("utf-8")
    nodes, skipped = list(ast_nodes(get_ast(source))), annotations(source)
    for name in operator_names():
        if get_operator(name).arguments():
            continue
        operator = get_operator(name)()
        starts = [start for node in nodes for start, _ in operator.mutation_positions(node)]
        for occurrence, start in enumerate(starts):
            if not any(first <= start < last for first, last in skipped):
                yield path.relative_to(ROOT), name, occurrence, start[0]


def suite_passes(path, source, tests=()):
    """Run some tests or all in a copy of the tree, in which a file holds this source."""
    with tempfile.TemporaryDirectory() as copy:
        for folder in ("xl_rahmen", "tests", "workbooks"):
            shutil.copytree(ROOT / folder, Path(copy, folder))
        shutil.copy(ROOT / "pyproject.toml", copy)
        Path(copy, path).write_text(source, "utf-8")
        nearest_first = sorted(TESTS, key=lambda tests: path.parent.name not in tests)
        command = [sys.executable, "-m", "pytest", "-xq", *(tests or nearest_first)]
        try:
            tried = subprocess.run(command, cwd=copy, capture_output=True, timeout=PATIENCE)
        except subprocess.TimeoutExpired:
            return False
    return tried.returncode == 0


def survives(reach, mutant):
    path, operator, occurrence, line = mutant
    source = (ROOT / path).read_text("utf-8")
    mutated = mutate_code(source, get_operator(operator)(), occurrence)
    quick = reach.quickest_tests(path, line)
    # A test that fails only for being run apart from the others must not count.
    dies_soon = (
        quick and not suite_passes(path, mutated, quick) and suite_passes(path, source, quick)
    )
    if dies_soon or not suite_passes(path, mutated):
        print(end=".", file=sys.stderr, flush=True)
        return False
    lines = unified_diff(source.splitlines(), mutated.splitlines(), n=0, lineterm="")
    print(path, *list(lines)[2:], sep="\n", flush=True)
    return True


def main(count=200, seed=0, *files):
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    untouched = [Path("xl_rahmen", name, "__init__.py") for name in PACKAGES]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passes = all(pool.map(suite_passes, untouched, [""] * len(untouched)))
    if not passes:
        sys.exit("the tests must pass without a fault, in each order in which they are run")
    paths = [path for each in files or DESIGN_LAYER for path in ROOT.glob(f"xl_rahmen/{each}")]
    every = sorted(mutant for path in paths for mutant in mutants(path))
    sample = random.Random(seed).sample(every, count)
    reach = Reach(TESTS, {path for path, *_ in sample})
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        survivors = sum(pool.map(partial(survives, reach), sample))
    print(f"{count - survivors} of {count} died, in a sample from {len(every)} mutants")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:3]), *sys.argv[3:])
