"""Writes the function reference and all workbooks, or those whose path holds a given word.

A file is left alone if it would change only in the last bits of its numbers, which depend on the
processor. So a workbook that is the same is never committed again.
"""

import io
import re
import sys
import zipfile
from pathlib import Path

import numpy as np

from xl_rahmen.builders import leftovers
from xl_rahmen.builders.data import EXAMPLES
from xl_rahmen.builders.reference import reference
from xl_rahmen.builders.workbooks import BUILDERS, built
from xl_rahmen.reading.job import read_job
from xl_rahmen.unfolding.workbook import unfolded
from xl_rahmen.xlsx.workbook import Workbook

UNFOLDED = {"unfolded/guldan-15.xlsx": "guldan-15"}
_STORED_NUMBER = re.compile(rb"(?<=[<:]v>)-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?(?=</)")


def build(path: str) -> bytes:
    if path in UNFOLDED:
        example = EXAMPLES[UNFOLDED[path]]
        job = read_job(example["members"], example["nodes"], example["loads"])
        return unfolded(job, job.cases[0], "en", [example["title"], example["source"]], "t, m")
    calculated = built(*BUILDERS[path])
    if calculated.errors:
        raise ValueError(f"{path}: {calculated.errors[0]}")
    return calculated.to_bytes()


def is_same(old: bytes, new: bytes) -> bool:
    """Say whether two workbooks differ by no more than rounding error in their stored numbers."""
    texts, numbers = [], []
    for package in (zipfile.ZipFile(io.BytesIO(data)) for data in (old, new)):
        xml = b"".join(map(package.read, sorted(package.namelist())))
        texts.append(_STORED_NUMBER.sub(b"", xml))
        numbers.append(list(map(float, _STORED_NUMBER.findall(xml))))
    return texts[0] == texts[1] and np.allclose(numbers[0], numbers[1], rtol=1e-7, atol=1e-7)


def main(words: list[str]) -> None:
    Path("docs/functions.md").write_text(reference(), encoding="utf-8", newline="\n")
    for path in (*BUILDERS, *UNFOLDED):
        if words and not any(word in path for word in words):
            continue
        target, data = Path("workbooks", path), build(path)
        if path.startswith("templates/"):
            leftovers.learn(Workbook(data))
        if not (target.exists() and is_same(target.read_bytes(), data)):
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(data)
            print(target)


if __name__ == "__main__":
    main(sys.argv[1:])
