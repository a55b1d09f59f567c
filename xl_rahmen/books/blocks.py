"""The calculated blocks of a page: result tables and comparisons."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from xl_rahmen.books import styles
from xl_rahmen.books.page import Page
from xl_rahmen.errors import PREFIX
from xl_rahmen.sheet.text import trimmed

_DRAFT = 64, 23


class Result(NamedTuple):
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
    """Whether all columns share one number format."""


def results(page: Page, *blocks: Result, left: int = 0) -> list[str]:
    """Results side by side, each with a fixed range; their cells."""
    book, ranges = page.book, []
    first = len(book.results)
    grids = [trimmed(grid) for grid in (book.drafts or [])[first : first + len(blocks)]]
    tallest = max(
        (len(grid) + block.spare + 1 for grid, block in zip(grids, blocks, strict=False)), default=0
    )
    for index, block in enumerate(blocks):
        grid = grids[index] if grids else [[""]]
        height, width = (
            (len(grid) + block.spare, max(len(grid[0]), block.width)) if grids else _DRAFT
        )
        top = page.band(height, block.heading, left, tallest)
        options = (
            f',"{book.language}","{block.titles}"'
            if block.titles
            else ',"de"' * (book.language == "de")
        )
        formula = f"{{=RAHMEN_SHOW({block.formula},{height},{width}{options})}}"
        if grids:
            if left + width > page.columns:
                raise ValueError(f"{block.heading}: {width} columns do not fit on the page")
            _dress(page, block, grid, top, left, height, formula)
        else:
            page.sheet.write_array_formula(top, left, top + height - 1, left + width - 1, formula)
        ranges.append(page.cells(top, left, height, width))
        book.watched.append(page.cells(top, left))
        if block.name:
            book.name(block.name, ranges[-1])
        left += width + 1
    book.results += ranges
    return ranges


def _dress(
    page: Page, block: Result, grid: list[list[Any]], top: int, left: int, height: int, formula: str
) -> None:
    columns = [list(cells) for cells in zip(*grid, strict=True)]
    looks = [styles.column_style(cells, block.digits) for cells in columns]
    if block.decimals:
        fixed = {"num_format": "0." + "0" * block.decimals}
        looks[1:] = [look | fixed if "num_format" in look else look for look in looks[1:]]
    if block.matrix:
        shared = styles.column_style(
            ["", *(cell for cells in columns[1:] for cell in cells[1:])], block.digits + 1
        )
        looks[1:] = [shared if "num_format" in look else look for look in looks[1:]]
    looks += (
        [next(look for look in looks[::-1] if "num_format" in look)] * (block.width - len(looks))
        if block.width
        else []
    )
    corner = page.book.format(looks[0] | {"bold": True, "font_color": styles.INK, "shrink": True})
    page.sheet.write_array_formula(
        top, left, top + height - 1, left + len(looks) - 1, formula, corner
    )
    for column, look in enumerate(looks):
        runs_on = column == len(looks) - 1 and "num_format" not in look
        head = {"bold": True, "font_color": styles.INK, "num_format": "General"}
        for row in range(not column, height):
            page.put(
                top + row, left + column, 0, look | {"shrink": not runs_on} | ({} if row else head)
            )
    page.when(top, left, height, len(looks), f'LEFT(@,8)="{PREFIX}"', styles.BAD)
    page.when(top, left, 1, len(looks), "LEN(@)>0", {"bg_color": styles.PALE})
    first, second = (xl_rowcol_to_cell(top + 1, own, col_abs=True) for own in (left, left + 1))
    filled = f'AND({first}&{second}<>"",{xl_rowcol_to_cell(top, left, row_abs=True)}&@<>"")'
    page.when(
        top + 1, left, height - 1, len(looks), filled, {"bottom": 1, "bottom_color": styles.RULE}
    )


def comparison(page: Page, heading: str, rows: Sequence[tuple[str, float, str]]) -> None:
    """Label, printed value and formula, with the deviation as a share of the largest printed
    value.
    """
    half = (len(rows) + 1) // 2
    top = page.band(half + 1, heading)
    decimals = max(2, *(len(f"{row[1]:g}".partition(".")[2]) for row in rows))
    number = styles.CELL | {"align": "right", "num_format": "0." + "0" * decimals}
    printed = ",".join(page.cells(top + 1, left + 3, half).split("!")[1] for left in (0, 8))
    for left, part in ((0, rows[:half]), (8, rows[half:])):
        if part:
            page.put(top, left, "Quantity", styles.HEADER, 3)
            for column, title in enumerate(
                ("Printed", "Computed", "Deviation", "of largest"), left + 3
            ):
                page.put(
                    top,
                    column,
                    title,
                    styles.HEADER | {"text_wrap": False, "shrink": True, "align": "right"},
                )
        for row, (label, value, formula) in enumerate(part, top + 1):
            book, ours, off = (xl_rowcol_to_cell(row, left + column) for column in (3, 4, 5))
            page.put(row, left, label, styles.CELL, 3)
            page.put(row, left + 3, value, number)
            page.put(row, left + 4, f"={formula}", number | {"bold": True})
            page.put(row, left + 5, f'=IF(ISNUMBER({ours}),{ours}-{book},"")', number)
            page.put(
                row,
                left + 6,
                f'=IF(ISNUMBER({off}),ABS({off})/MAX(MAX({printed}),-MIN({printed})),"")',
                styles.CELL | {"num_format": "0.0%"},
            )
        page.when(top + 1, left + 6, half, 1, "AND(ISNUMBER(@),@>0.03)", {"bg_color": "#FFE0B2"})
