"""Takes the result of RAHMEN_STACK apart, so that each table counts as a formula of its own."""

import re
from dataclasses import replace

from xl_rahmen.cells.call_text import TEXT
from xl_rahmen.errors import RahmenError
from xl_rahmen.functions.stack import read_calls
from xl_rahmen.headless.result import Result
from xl_rahmen.xlsx.area import Area
from xl_rahmen.xlsx.workbook import Formula, Sheet

_STACK = re.compile(r"RAHMEN_STACK\((?:\w+!)?([$A-Z\d:]+),[^()]*\)")
_OURS = re.compile(r"RAHMEN_[A-Z_]+")


def parts_of(sheet: Sheet, formula: Formula) -> list[Formula]:
    """Return each call of a stack, with the cells of its result; none for any other formula.

    That takes a fixed array, whose calls are typed on its own sheet and fill it exactly.
    """
    stack_area = formula.area
    if not stack_area or formula.dynamic or not (match := _STACK.fullmatch(formula.text)):
        return []
    listed = Area.parse(match[1])
    if not listed or listed.size > stack_area.size * 3 or sheet.formulas.keys() & listed.cells():
        return []
    columns = range(listed.left, listed.right + 1)
    rows = range(listed.top, listed.bottom + 1)
    try:
        calls = read_calls([[sheet.values.get((row, at)) for at in columns] for row in rows])
    except RahmenError:
        return []
    parts, top = [], stack_area.top
    for height, width, text in calls:
        parts.append(Formula(text, Area.at((top, stack_area.left), height, width)))
        top += height
    is_filled = (
        top == stack_area.bottom + 1 and max(width for _, width, _ in calls) == stack_area.width
    )
    return parts if is_filled else []


def taken_apart(result: Result) -> list[Result]:
    """Return a result for each part of a stack, or else the result itself."""
    pieces = []
    for index, part in enumerate(parts_of(result.sheet, result.formula)):
        assert part.area
        first, names = part.area.top - result.area.top, _OURS.findall(TEXT.sub("", part.text))
        pieces.append(
            replace(
                result,
                position=part.area[:2],
                formula=part,
                rewritten=replace(result.rewritten, functions=names),
                area=part.area,
                grid=[row[: part.area.width] for row in result.grid[first:][: part.area.height]],
                calls={key: call for key, call in result.calls.items() if key[1] == index},
            )
        )
    return pieces or [result]
