"""The result tables of a page."""

import math
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from xl_rahmen.builders import styles
from xl_rahmen.builders.formulas import ArrayFormula
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.styles import Style
from xl_rahmen.errors import PREFIX
from xl_rahmen.showing.text import trimmed

_DRAFT = 64, 23


class Block(NamedTuple):
    heading: str
    formula: str
    titles: str = ""
    spare: int = 2
    width: int = 0
    """Columns to reserve, if the result can grow sideways."""
    name: str = ""
    digits: int = 4
    decimals: int = 0
    """For all numbers, in place of `digits` in the largest of each column."""
    matrix: bool = False
    """Whether all columns take their decimals from the diagonal."""
    rename: str = ""
    """A formula that gives `old=new` for one header."""


def results(page: Page, *blocks: Block, left: int = 0) -> list[str]:
    """Results side by side, each with a fixed range; the cells of their formulas."""
    builder = page.builder
    if builder.drafts is None:
        return [_calculated(page, block, *_DRAFT).cells for block in blocks]
    first = len(builder.results)
    grids = [trimmed(grid) for grid in builder.drafts[first : first + len(blocks)]]
    heights = [len(grid) + block.spare for grid, block in zip(grids, blocks, strict=True)]
    for block, grid, height in zip(blocks, grids, heights, strict=True):
        source = _calculated(page, block, height, max(len(grid[0]), block.width))
        span = _span(page, grid, left + source.columns - 1) if source.columns == len(grid[0]) else 1
        if left + source.columns > page.columns:
            raise ValueError(f"{block.heading}: {source.columns} columns do not fit on the page")
        top = page.band(height, block.heading, left, max(heights) + 1)
        wraps = page.make_room(top, left, grid[0][: -1 if span > 1 else None])
        _repeat(page, source, _looks(block, grid), (top, left), span, wraps and grid[0])
        _guard(page, source, block, top, left)
        left += source.columns + span
    return builder.results[first:]


def _calculated(page: Page, block: Block, rows: int, columns: int) -> ArrayFormula:
    builder = page.builder
    titles = block.titles and f'"{block.titles}"'
    options = f'"{builder.language}",{titles},{block.rename},TRUE'
    source = builder.formulas.add(
        f"{page.sheet.name}: {builder.say(block.heading)}",
        f"RAHMEN_SHOW({block.formula},{rows},{columns},{options})",
        rows,
        columns,
    )
    builder.results.append(source.cells)
    builder.formulas.watched.append(source.cell())
    if block.name:
        builder.name(block.name, source.cells)
    return source


def _looks(block: Block, grid: list[list[Any]]) -> list[Style]:
    """The style of each column, from the values in the draft."""
    looks, shared = styles.column_styles(grid, block.digits), None
    if block.decimals:
        shared = styles.fixed(block.decimals)
    elif block.matrix:
        diagonal = (row[index] for index, row in enumerate(grid) if index)
        shared = styles.number_style(styles.largest_of(diagonal), block.digits)
    if shared:
        looks[1:] = [shared if "num_format" in look else look for look in looks[1:]]
    if block.width > len(looks):
        numeric = next(look for look in looks[::-1] if "num_format" in look)
        looks += [numeric] * (block.width - len(looks))
    return looks


def _span(page: Page, grid: list[list[Any]], column: int) -> int:
    """How many columns the last one takes, if it holds long texts."""
    needed = max(styles.width_of(row[-1]) for row in grid[1:])
    if needed <= page.widths[column]:
        return 1
    return min(page.columns - column, math.ceil(1.1 * needed / styles.COLUMN))


def _repeat(
    page: Page,
    source: ArrayFormula,
    looks: list[Style],
    corner: tuple[int, int],
    span: int,
    wrapped: Any,
) -> None:
    (top, left), rows, columns = corner, source.rows, source.columns
    for column, look in enumerate(looks):
        wraps = wrapped and column < len(wrapped) and " " in str(wrapped[column])
        head = look | styles.RESULT_HEADER | {"text_wrap" if wraps else "shrink": True}
        if wraps and look.get("indent"):
            head |= {"align": "center", "indent": 0}
        for row in range(rows):
            style = look | {"shrink": True} if row else head
            merged = span if column == columns - 1 else 1
            page.put(top + row, left + column, f"={source.cell(row, column)}", style, merged)
    page.when(top, left, rows, columns, "NOT(_xlfn.ISFORMULA(@))", styles.BAD)
    page.when(top, left, rows, columns, f'LEFT(@,8)="{PREFIX}"', styles.BAD)
    page.when(top, left, 1, columns, '@<>" "', {"bg_color": styles.PALE})
    first, second = (xl_rowcol_to_cell(top + 1, own, col_abs=True) for own in (left, left + 1))
    title = xl_rowcol_to_cell(top, left, row_abs=True)
    filled = f'AND(TRIM({first}&{second})<>"",TRIM({title}&@)<>"")'
    page.when(top + 1, left, rows - 1, columns, filled, styles.RULED)


def _guard(page: Page, source: ArrayFormula, block: Block, top: int, left: int) -> None:
    """Refuse typing, and name the formula when a header is selected."""
    refusal = {
        "validate": "custom",
        "value": "=FALSE",
        "ignore_blank": False,
        "error_title": "xl-rahmen",
        "error_message": page.builder.say(
            "This cell shows a result. Change the yellow cells.|"
            "Diese Zelle zeigt ein Ergebnis. Ändern Sie die gelben Zellen."
        ),
    }
    named = {"input_title": source.cell(), "input_message": f"={block.formula}"[:255]}
    right = left + source.columns - 1
    page.sheet.data_validation(top, left, top, right, refusal | named)
    page.sheet.data_validation(top + 1, left, top + source.rows - 1, right, refusal)
