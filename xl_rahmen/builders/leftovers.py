"""What a user has put into a workbook beside its inputs, and `new --from` leaves behind.

A cell is the template's if it holds what some template of any release holds. `template_texts.txt`
lists all that; the build adds to it, and nothing is ever taken out.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path

from xl_rahmen.builders.formulas import DATA, FORMULAS, LISTS
from xl_rahmen.cells.cell import is_blank
from xl_rahmen.errors import listing, name, quoted
from xl_rahmen.xlsx.annotations import comments, count_drawings
from xl_rahmen.xlsx.area import Area, Position, address
from xl_rahmen.xlsx.workbook import Sheet, Workbook

TEXTS = Path(__file__).with_name("template_texts.txt")
_UNIT = "(?:kN|MN|kip|N|t|F)?·?(?:mm|cm|ft|in|m|L)?"
_VARYING = re.compile(rf"\$?\b[A-Z]{{1,3}}\$?\d+\b|\[.*?\]|\b{_UNIT}(?![^\W\d²⁴])|[\d$'\s]")
"""Addresses, units, numbers and spaces, which differ between workbooks of one template."""
_LONGEST, _MOST_LISTED = 60, 200


def _signature(text: str) -> str:
    """Return what stays the same in a text. One that is all units or numbers stands for itself."""
    return (_VARYING.sub("", text).lower() or re.sub(rf"^{_UNIT}⁴?²?$", "unit", text))[:_LONGEST]


@cache
def _known() -> frozenset[str]:
    return frozenset(TEXTS.read_text("utf-8").splitlines())


def _contents(sheet: Sheet, inputs: Sequence[Area]) -> Iterator[tuple[Position, object]]:
    """Yield the formulas and constants of a sheet, but for those in the `inputs`."""
    arrays = [formula.area for formula in sheet.formulas.values() if formula.area]
    for cell in sorted(sheet.values.keys() | sheet.formulas.keys()):
        if any(area.holds(cell) for area in inputs):
            continue
        if cell in sheet.formulas:
            yield cell, f"={sheet.formulas[cell].text}"
        elif not (is_blank(sheet.values[cell]) or any(area.holds(cell) for area in arrays)):
            yield cell, sheet.values[cell]


def _pages(workbook: Workbook) -> Iterator[tuple[Sheet, list[Area]]]:
    """Yield the visible sheets, each with the ranges that a template names."""
    named = [(label, workbook.find(label)) for _, label in workbook.names]
    places = [place for label, place in named if place and f"name:{label}" in _known()]
    for sheet in workbook.sheets.values():
        if sheet.name not in (FORMULAS, DATA, LISTS):
            yield sheet, [area for holder, area in places if holder is sheet]


def learn(template: Workbook) -> None:
    """Add all that a template holds to the list."""
    names = {f"name:{label}" for _, label in template.names if not label.startswith("_xl")}
    _add(names | {f"sheet:{sheet}" for sheet in template.sheets})
    for sheet, inputs in _pages(template):
        _add({_signature(text) for _, text in _contents(sheet, inputs) if isinstance(text, str)})


def _add(signatures: set[str]) -> None:
    TEXTS.write_text("\n".join(sorted(_known() | signatures)) + "\n", "utf-8", newline="\n")
    _known.cache_clear()


def in_template(workbook: Workbook, carried: Mapping[str, Sequence[Area]]) -> Iterator[str]:
    """Name the user's sheets and cells. `carried` has the ranges that move, by sheet name."""
    cells, sheets, known = [], [], _known()
    for sheet, inputs in _pages(workbook):
        if f"sheet:{sheet.name.lower()}" not in known:
            sheets.append(sheet.name)
            continue
        for cell, content in _contents(sheet, [*inputs, *carried.get(sheet.name, ())]):
            if not isinstance(content, str) or _signature(content) not in known:
                cells.append(
                    f"{sheet.name}!{address(*cell)} is not carried over: {_shown(content)}"
                )
    if sheets:
        yield f"these sheets were not carried over: {listing(sheets, _MOST_LISTED)}"
    yield from cells[:_MOST_LISTED]
    if len(cells) > _MOST_LISTED:
        yield f"{len(cells) - _MOST_LISTED} more cells of your own are not carried over"


def annotations(workbook: Workbook) -> Iterator[str]:
    """Name the comments, and the sheets that have pictures or text boxes."""
    for sheet in workbook.sheets.values():
        for cell, text in comments(workbook, sheet):
            yield f"the comment on {sheet.name}!{cell} is not carried over: {_shown(text)}"
        if count_drawings(workbook, sheet):
            yield f"the pictures and shapes on sheet {quoted(sheet.name)} are not carried over"


def _shown(content: object) -> str:
    return "".join(sign if sign.isprintable() else " " for sign in name(content)[:200])
