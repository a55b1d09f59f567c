"""SUBTOTAL and AGGREGATE, which leave out hidden rows and each other."""

import re

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.aggregates import RANKINGS, STATISTICS
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.values import Rectangle, Value, require
from xl_rahmen.xlsx.workbook import ErrorValue

_BY_NUMBER = (
    "AVERAGE,COUNT,COUNTA,MAX,MIN,PRODUCT,STDEV STDEV.S,STDEVP STDEV.P,SUM,VAR VAR.S,VARP VAR.P,"
    "MEDIAN,MODE MODE.SNGL"
)
_NESTED = re.compile(r"\b(SUBTOTAL|AGGREGATE)\(", re.IGNORECASE)


def _counted(block: Rectangle, hidden: bool, nested: bool) -> list[Value]:
    """Return the cells, less those that a filter hides; if asked, less hidden or nested ones."""
    if block.place is None:
        return block.flat
    sheet, (top, left, *_) = block.place
    skipped = sheet.hidden_rows if hidden or sheet.is_filtered else ()
    return [
        cell
        for row, cells in enumerate(block, top)
        if row not in skipped
        for column, cell in enumerate(cells, left)
        if not (
            nested
            and (formula := sheet.formulas.get((row, column)))
            and _NESTED.search(formula.text)
        )
    ]


def _reduced(number: int, cells: list[Value]) -> Value:
    name = _BY_NUMBER.split(",")[number - 1]
    if name.startswith("COUNT"):
        return sum(type(cell) is float if name == "COUNT" else cell is not None for cell in cells)
    return STATISTICS[name](x.numbers(Rectangle([cells])))


@corrects("SUBTOTAL", "i * W")
def _subtotal(number: int, *blocks: Rectangle) -> Value:
    require(number // 100 in (0, 1) and 1 <= number % 100 <= 11)
    require(all(block.place for block in blocks))
    cells = [cell for block in blocks for cell in _counted(block, number > 100, True)]
    return _reduced(number % 100, cells)


@corrects("AGGREGATE", "i i * W")
def _aggregate(number: int, options: int, *blocks: Rectangle) -> Value:
    require(1 <= number <= 19 and 0 <= options <= 7 and blocks)
    ranges = blocks if number < 14 else blocks[:1]
    require(all(block.place for block in ranges) if number < 14 else len(blocks) == 2)
    if not options & 1 and any(block.place and block.place.sheet.is_filtered for block in ranges):
        raise x.Unsupported("AGGREGATE over a filtered list must be told to ignore hidden rows")
    cells = [cell for block in ranges for cell in _counted(block, bool(options & 1), options < 4)]
    if options & 2:
        cells = [cell for cell in cells if type(cell) is not ErrorValue]
    if number < 14:
        return _reduced(number, cells)
    if blocks[1].shape != (1, 1):
        raise x.Unsupported("AGGREGATE is calculated for one k at a time")
    ranking = list(RANKINGS.values())[number - 14]
    return ranking(x.numbers(Rectangle([cells])), x.as_number(blocks[1][0][0]))
