"""Find which tests run each line of the source, so that a fault there meets those tests first."""

import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

from coverage import CoverageData

ROOT = Path(__file__).parents[1]
SECONDS = 15
"""How long the tests that are picked for one line may take together."""


class Reach:
    """Runs some folders of tests once, and keeps each test's time and its lines in some files."""

    def __init__(self, folders, paths):
        with tempfile.TemporaryDirectory() as scratch:
            times, lines = Path(scratch, "times.xml"), Path(scratch, "lines")
            flags = "-q -n auto --cov xl_rahmen --cov-context test --cov-report= --junit-xml"
            command = [sys.executable, "-m", "pytest", *flags.split(), times, *folders]
            environment = os.environ | {"COVERAGE_FILE": str(lines)}
            subprocess.run(
                command, cwd=ROOT, env=environment, check=True, stdout=subprocess.DEVNULL
            )
            self._seconds = Counter()
            for case in ElementTree.parse(times).iter("testcase"):
                file = case.get("classname").replace(".", "/")
                self._seconds[f"{file}.py::{case.get('name')}"] = float(case.get("time"))
            data = CoverageData(str(lines))
            data.read()
            self._contexts = {path: data.contexts_by_lineno(str(ROOT / path)) for path in paths}

    def quickest_tests(self, path, line):
        """Return quick tests of a line; of one that runs on import alone, those of its file."""
        by_line = self._contexts[path]
        contexts = set(by_line.get(line, [])) - {""} or set().union(*by_line.values())
        tests = {context.rpartition("|")[0] for context in contexts} & set(self._seconds)
        picked, seconds = [], 0
        for test in sorted(tests, key=lambda test: (self._seconds[test], test)):
            if (seconds := seconds + self._seconds[test]) > SECONDS and picked:
                break
            picked.append(test)
        return picked
