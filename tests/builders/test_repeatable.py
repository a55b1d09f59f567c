"""A build gives the same bytes each time, so that no unchanged workbook is committed again."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from xl_rahmen.builders.__main__ import build, is_same

ROOT = Path(__file__).parents[2]
BUILD = """
import sys
from xl_rahmen.builders.__main__ import build
sys.stdout.buffer.write(build(sys.argv[1]))
"""


@pytest.mark.thorough
@pytest.mark.parametrize(
    "path", ["examples/guldan-02.xlsx", "templates/beam-de.xlsx", "unfolded/guldan-15.xlsx"]
)
def test_another_process_builds_the_same_bytes_as_are_shipped(path):
    elsewhere = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    command = [sys.executable, "-c", BUILD, path]
    again = subprocess.run(command, env=elsewhere, cwd=ROOT, capture_output=True, check=True).stdout
    assert again == build(path)
    assert is_same((ROOT / "workbooks" / path).read_bytes(), again)


def test_two_workbooks_are_told_apart():
    first, second = (ROOT / f"workbooks/examples/guldan-{number}.xlsx" for number in ("02", "19"))
    assert not is_same(first.read_bytes(), second.read_bytes())
