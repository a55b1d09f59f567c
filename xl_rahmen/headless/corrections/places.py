"""Functions of where cells are, not of what they hold. Those named `at:…` give a place."""

import re
from typing import Any

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.caller import Caller
from xl_rahmen.headless.corrections.lookup import index_of
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.values import Place, Rectangle, Value, require
from xl_rahmen.xlsx.area import LAST_COLUMN, LAST_ROW, Area, column_letters, on_sheet

_R1C1 = re.compile(r"R(\d+|\[-?\d+\]|)C(\d+|\[-?\d+\]|)", re.IGNORECASE)


def _placed(given: Any) -> Place:
    require(type(x.checked(given)) is Place)
    return given


def _moved(sheet: Any, top: int, left: int, bottom: int, right: int) -> Place:
    (top, bottom), (left, right) = sorted((top, bottom)), sorted((left, right))
    require(top > 0 and left > 0 and bottom <= LAST_ROW and right <= LAST_COLUMN, x.REF)
    return Place(sheet, Area(top, left, bottom, right))


def intersected(place: Place, row: int, column: int) -> Place:
    """Return the cell of a range in a formula's own row or column."""
    area = place.area
    cell = area.top if area.height == 1 else row, area.left if area.width == 1 else column
    require(area.holds(cell))
    return Place(place.sheet, Area.at(cell))


corrects("at:@", "P")(lambda site, place: intersected(_placed(place), *site.position))
corrects("at:#", "P A")(lambda site, place, _: site.host.spill(_placed(place))[0])
corrects("#", "P A", True)(lambda site, place, _: site.host.spill(_placed(place))[1])
corrects("ISREF", "P")(lambda place: type(place) is Place)


@corrects("at::", "P P")
def _between(first: Place, other: Place) -> Place:
    require(_placed(first).sheet is _placed(other).sheet)
    a, b = first.area, other.area
    return _moved(first.sheet, min(a[0], b[0]), min(a[1], b[1]), max(a[2], b[2]), max(a[3], b[3]))


@corrects("at:space", "P P")
def _shared(first: Place, other: Place) -> Place:
    require(_placed(first).sheet is _placed(other).sheet)
    a, b = first.area, other.area
    require(a.meets(b), x.NULL)
    return _moved(first.sheet, max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3]))


@corrects("at:OFFSET", "P i i i? i?")
def _offset(
    place: Place, down: int, right: int, height: int | None = None, width: int | None = None
) -> Place:
    sheet, area = _placed(place)
    height, width = (
        area.height if height is None else height,
        area.width if width is None else width,
    )
    require(height and width, x.REF)
    top, left = area.top + down, area.left + right
    bottom = top + height - (1 if height > 0 else -1)
    return _moved(sheet, top, left, bottom, left + width - (1 if width > 0 else -1))


@corrects("at:INDEX", "P i i i?")
def _index(place: Place, row: int, column: int | None = None, area: int = 1) -> Place:
    sheet, indexed = _placed(place)
    require(area == 1 and (column is not None or 1 in (indexed.height, indexed.width)), x.REF)
    down, right = index_of(indexed.height, indexed.width, row, column)
    rows = indexed[::2] if down is None else (indexed.top + down,) * 2
    columns = indexed[1::2] if right is None else (indexed.left + right,) * 2
    return _moved(sheet, rows[0], columns[0], rows[1], columns[1])


@corrects("at:INDIRECT", "t b")
def _indirect(site: Caller, text: str, is_a1: bool = True) -> Place:
    def as_a1(match: re.Match[str]) -> str:
        row, column = (
            int(part) if part.isdigit() else here + int(part[1:-1] or 0)
            for part, here in zip(match.groups(), site.position, strict=True)
        )
        require(row > 0 and column > 0, x.REF)
        return f"{column_letters(column)}{row}"

    if not is_a1:
        sheet, mark, cells = text.rpartition("!")
        if not all(map(_R1C1.fullmatch, cells.split(":"))):
            raise x.Unsupported("INDIRECT reads the R1C1 style only as R2C3 or R[1]C[-1]")
        text = sheet + mark + _R1C1.sub(as_a1, cells)
    return site.host.resolver.indirect(text.strip(), site.sheet, site.position)


def _counted(site: Caller, place: Place | None, axis: int) -> list[float]:
    formula = site.sheet.formulas[site.position]
    here = formula.area if formula.area and not formula.dynamic else Area.at(site.position)
    first, last = (here if place is None else _placed(place).area)[axis::2]
    if place and site.is_array and last - first > 100_000:
        last = min(last, max(first, site.host.used[axis] + 1))
    return list(map(float, range(first, (last if site.is_array else first) + 1)))


corrects("ROW", "P?", True)(lambda site, place=None: [[row] for row in _counted(site, place, 0)])
corrects("COLUMN", "P?", True)(lambda site, place=None: [_counted(site, place, 1)])
corrects("place:ROWS", "P")(lambda place: _placed(place).area.height)
corrects("place:COLUMNS", "P")(lambda place: _placed(place).area.width)


def _size(block: Rectangle) -> tuple[int, int]:
    x.checked(block[0][0] if block.is_direct else None)
    return block.shape


corrects("ROWS", "A")(lambda block: _size(block)[0])
corrects("COLUMNS", "A")(lambda block: _size(block)[1])


@corrects("ISFORMULA", "P")
def _is_formula(place: Place) -> Value:
    sheet, area = _placed(place)
    if area.size > 1:
        raise x.Unsupported("ISFORMULA is calculated for single cells")
    arrays = (
        formula.area for formula in sheet.formulas.values() if formula.area and not formula.dynamic
    )
    return area[:2] in sheet.formulas or any(array.holds(area[:2]) for array in arrays)


@corrects("FORMULATEXT", "P")
def _formula_text(place: Place) -> str:
    require(_is_formula(place), x.NA)
    formula = place.sheet.formulas.get(place.area[:2])
    if formula is None or formula.area or re.search(r"[A-Za-z_]\(|[\[:]", formula.text):
        raise x.Unsupported("FORMULATEXT of a function or range depends on Excel's language")
    return f"={formula.text}"


@corrects("ADDRESS", "i i i? b? t?")
def _address(
    row: int, column: int, kind: int = 1, is_a1: bool = True, sheet: str | None = None
) -> str:
    require(1 <= kind <= 4)
    fixed_row, fixed_column = kind < 3, kind % 2 == 1
    for number, fixed, last in ((row, fixed_row, LAST_ROW), (column, fixed_column, LAST_COLUMN)):
        require(0 < number <= last if is_a1 or fixed else abs(number) < last)
    if is_a1:
        cell = (
            f"{'$' if fixed_column else ''}{column_letters(column)}{'$' if fixed_row else ''}{row}"
        )
    else:
        parts = (("R", row, fixed_row), ("C", column, fixed_column))
        cell = "".join(
            f"{a}{number}" if fixed else a + (f"[{number}]" if number else "")
            for a, number, fixed in parts
        )
    if sheet is None:
        return cell
    is_plain = re.fullmatch(r"(\[[\w.]+\])?([^\W\d][\w.]*)?", sheet)
    is_cell = Area.parse(sheet) or re.fullmatch(r"(?i)(?=.)(R\d*)?(C\d*)?", sheet)
    return f"{sheet}!{cell}" if is_plain and not is_cell else on_sheet(sheet, cell)
