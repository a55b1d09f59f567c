"""The rules of the tree that import-linter cannot hold."""

import re
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_no_two_classes_share_a_name():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("xl_rahmen/**/*.py"))
    counts = Counter(re.findall(r"^class ([A-Z]\w*)", source, re.MULTILINE))
    assert [name for name, count in counts.items() if count > 1] == []


def test_the_map_in_the_manual_names_every_package():
    page = (ROOT / "docs/method.md").read_text("utf-8")
    packages = {path.parent.name for path in ROOT.glob("xl_rahmen/*/__init__.py")}
    assert {name for name in packages if f"`{name}`" not in page} == set()
