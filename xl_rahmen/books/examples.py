"""The worked examples of frames and beams, from the data in examples.toml."""

import tomllib
from pathlib import Path
from typing import Any

from xl_rahmen.books import structure
from xl_rahmen.books.blocks import Result, comparison, results
from xl_rahmen.books.charts import curves
from xl_rahmen.books.page import Page
from xl_rahmen.books.structure import S, parsed
from xl_rahmen.books.workbook import Workbook

ALL: dict[str, dict[str, Any]] = tomllib.loads(
    Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
)
TRANSCRIBED = "The printed values are a model-labelled transcription of a scan."
_SPARE = 2


def _moments(case: str, printed: str, members: list[str]) -> list[tuple[str, float, str]]:
    """`4,5=-18.03` is the moment at node 4 of the member to node 5."""
    rows = []
    for entry in printed.split():
        ends, value = entry.split("=")
        near, far = ends.split(",")
        member = f"{near}-{far}" if f"{near}-{far}" in members else f"{far}-{near}"
        rows.append(
            (
                f"M {ends}",
                float(value),
                f'RAHMEN_VALUE({S},"end moment","{member}","{near}","{case}")',
            )
        )
    return rows


def fill(name: str, book: Workbook) -> None:
    example = ALL[name]
    units, shape, scale = (
        example.get("units", "t m"),
        example.get("shape", "tall"),
        example.get("scale", ""),
    )
    book.title = example["title"]
    book.subtitle = f"{example['source']}. Units: {units.replace(' ', ', ')}."
    members = [row[0] for row in parsed(example["members"])[1:]]
    cases = list(dict.fromkeys(row[0] for row in parsed(example["loads"])[1:]))
    suffixes = {f'"{case}"': f", case {case}" * (len(cases) > 1) for case in cases}
    room = len(members) + _SPARE

    page = Page(book, "System")
    for case, suffix in suffixes.items():
        structure.system(page, case, room, shape, suffix)
    structure.tables(page, example["members"], example["nodes"], example["loads"], _SPARE, units)
    page.note(f"{example['notes']} {TRANSCRIBED}", "What was inferred, and why values differ")

    page = Page(book, "Working")
    structure.member_working(page, f'"{cases[0]}"', _SPARE, scale)
    for case, suffix in list(suffixes.items())[1:]:
        results(page, Result(f"Load terms{suffix}", f"RAHMEN_LOAD_TERMS({S},{case})"))
    if example.get("three_moment"):
        structure.equations(page, f"RAHMEN_THREE_MOMENT({S})", _SPARE, "")
    for form in example.get("forms", [] if shape == "flat" else [","]):
        table, unknowns = (
            f"{start},{form}".rstrip(",") + ")"
            for start in (f"RAHMEN_EQUATIONS({S},,{scale}", "RAHMEN_UNKNOWNS(members,nodes")
        )
        reads = "A·x = B" if "Takabeya" in form else "A·x + B = 0"
        reads += ", " + form.strip('"').split()[0] + " part" if "metric" in form else ""
        structure.equations(page, table, _SPARE, unknowns, form=reads)
    if "equations" in example:
        printed = parsed(example["equations"])
        page.table("printed", "The equation table as printed", printed, 0, extra=len(printed) + 1)
        results(
            page,
            Result("Its solution", "RAHMEN_SOLVE(printed)", "", 0, digits=5),
            left=len(printed[0]) + 1,
        )

    page = Page(book, "Results")
    for (case, suffix), label in zip(suffixes.items(), cases, strict=True):
        if label in example.get("printed", {}):
            comparison(
                page,
                f"End moments, printed and computed{suffix}",
                _moments(label, example["printed"][label], members),
            )
        structure.forces(page, case, _SPARE, suffix)
    for heading, rows in example.get("compare", {}).items():
        comparison(page, f"{heading}, printed and computed", rows)
    for heading, arguments in example.get("influence", {}).items():
        curves(
            page,
            heading,
            f"RAHMEN_INFLUENCE(members,nodes,{arguments},24)",
            "s, η",
            27 * room,
            ("Distance along the beam", "η"),
        )
    page = Page(book, "Diagrams")
    for case, suffix in suffixes.items():
        structure.diagrams(page, case, room, shape, suffix)
