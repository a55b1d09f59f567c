"""The result tables of a page."""

import math
from itertools import accumulate, groupby
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from xl_rahmen.builders import styles
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.contents import GROWTH
from xl_rahmen.builders.formulas import ArrayFormula
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.styles import Style
from xl_rahmen.errors import MORE_ROOM, PREFIX

_DRAFT, _LONG_TEXT = (64, 23), 6
_INPUT_TABLES = "members", "nodes", "loads", "cases"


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
    room: int = 0
    """Rows to reserve below the header."""
    spans: tuple[int, ...] = ()
    """The page's columns under each of its own, if not one."""
    optional: bool = False
    """Whether it may not apply. Its heading then says why, and the status stays green."""
    wraps: bool = False
    """Whether its rows are two lines high, for long texts."""
    is_working: bool = False
    """Whether its values are of many kinds and sizes."""


def results(page: Page, *blocks: Block, left: int = 0) -> list[str]:
    """Put results side by side as far as they fit, and return the cells of their formulas."""
    builder = page.builder
    if builder.drafts is None:
        return [_calculated(page, block, *_draft_size(builder, block)).cells for block in blocks]
    first = len(builder.results)
    grids = builder.drafts[first : first + len(blocks)]
    growth = GROWTH if "members" in builder.contents.given else 1
    heights = [
        max(len(grid) + block.spare, block.room + 1, int(growth * len(grid)) if block.room else 0)
        for grid, block in zip(grids, blocks, strict=True)
    ]
    for block, grid, height in zip(blocks, grids, heights, strict=True):
        columns = max(len(grid[0]), block.width, len(block.spans))
        if left + (sum(block.spans) or columns) > page.columns:
            left = 0
        spans = list(block.spans) or [1] * columns
        if columns == len(grid[0]) and not block.spans:
            spans[-1] = _span(page, grid, left + columns - 1)
        if left + sum(spans) > page.columns:
            raise ValueError(f"{block.heading}: {sum(spans)} columns do not fit on the page")
        source = _calculated(page, block, height, columns, _longest(page, block, grid, left, spans))
        top = page.band(height, block.heading, left, max(heights) + 1)
        titles = [title if span == 1 else "" for title, span in zip(grid[0], spans, strict=False)]
        wraps = page.make_room(top, left, titles)
        _highlight(page, block, grid[0], (top + 1, left), spans, height - 1)
        _repeat(
            page, source, _looks(block, grid), (top, left), spans, wraps and titles, block.optional
        )
        if block.name in _INPUT_TABLES:
            page.round_long_figures(top, left, height, sum(spans))
        if block.wraps:
            page.heighten(top + 1, height - 1)
        _guard(page, source, block, (top, left), sum(spans))
        left += sum(spans) + 1
    return builder.results[first:]


def _highlight(
    page: Page,
    block: Block,
    titles: list[Any],
    corner: tuple[int, int],
    spans: list[int],
    rows: int,
) -> None:
    """Colour a status that is not ok, and keep a small coefficient from showing as 0."""
    (top, left), say = corner, page.builder.say
    if "Status" in titles:
        column = left + sum(spans[: titles.index("Status")])
        for words, style in (
            (say("fails|nicht erfüllt"), styles.BAD),
            (say("not checked|nicht nachgewiesen"), styles.AMBER),
        ):
            page.when(top, column, rows, 1, f'LEFT(@,{len(words)})="{words}"', style)
    if block.matrix and block.optional:
        is_small = "IF(ISNUMBER(@),AND(@<>0,ABS(@)<0.01),FALSE)"
        page.when(top, left, rows, sum(spans), is_small, styles.RULED | {"num_format": "0.0E+0"})


def _draft_size(builder: Builder, block: Block) -> tuple[int, int]:
    columns = (
        block.titles.count(",") + 1
        if block.titles
        else len(block.spans) or max(_DRAFT[1], block.width)
    )
    return _DRAFT[0] + (
        0 if builder.contents.sample and not block.name else 2 * block.room
    ), columns


def _longest(page: Page, block: Block, grid: list[list[Any]], left: int, spans: list[int]) -> str:
    """Return for each column how many letters can still be read in it, if any has long texts."""
    texts = (cell for row in grid[1:] for cell in row if isinstance(cell, str))
    if block.name or not page.builder.contents.name or max(map(len, texts), default=0) < _LONG_TEXT:
        return ""
    starts, squeeze = accumulate(spans, initial=left), 2.2 if block.wraps else 1 / styles.SMALLEST
    pixels = (
        sum(page.widths[start : start + span]) for start, span in zip(starts, spans, strict=False)
    )
    return ",".join(str(int((squeeze * width - 4) / styles.LETTER)) for width in pixels)


def _calculated(
    page: Page, block: Block, rows: int, columns: int, longest: str = ""
) -> ArrayFormula:
    builder = page.builder
    titles = block.titles and f'"{block.titles}"'
    options = f'"{builder.language}",{titles},{block.rename},TRUE'
    if block.optional or longest:
        options += ",TRUE" if block.optional else ","
    if longest:
        options += f',"{longest}"'
    add = builder.formulas.add if block.name else builder.formulas.shown
    source = add(
        f"{page.sheet.name}: {builder.say(block.heading)}",
        f"RAHMEN_SHOW({builder.units(block.formula)},{rows},{columns},{options})",
        rows,
        columns,
    )
    builder.results.append(source.cells)
    builder.formulas.watched.append(source.cell())
    if block.optional:  # the forces are right all the same
        lacking = page.sheet.name + builder.say(
            f": a table does not fit; {MORE_ROOM}|: eine Tabelle hat keinen Platz;"
            " mehr Platz mit xl-rahmen new NAME GROSS.xlsx --from DIESE.xlsx"
        )
        test = f'IF(ISNUMBER(FIND("does not fit",{source.cell()})),"{lacking}"," ")'
        builder.formulas.remarks.append(builder.formulas.helper(test))
    if block.name:
        builder.name(block.name, source.cells)
    return source


def _looks(block: Block, grid: list[list[Any]]) -> list[Style]:
    """Return the style of each column, from the values in the draft."""
    looks = styles.column_styles(grid, block.digits)
    if block.name in _INPUT_TABLES:
        return [styles.AS_TYPED] * max(len(looks), block.width)
    if block.is_working:
        worded = styles.WRAPPED if block.wraps else {}
        looks = [styles.WORKED if "num_format" in look else look | worded for look in looks]
    elif block.decimals:
        shared = styles.fixed(block.decimals)
        looks[1:] = [shared if "num_format" in look else look for look in looks[1:]]
    elif block.matrix:
        diagonal = (row[index] for index, row in enumerate(grid) if index)
        is_list = len(grid[0]) > 4 and grid[0][3] == grid[0][-2] != grid[0][2]
        sizes = (row[3] for row in grid[1:]) if is_list else diagonal
        shared = styles.number_style(styles.largest_of(sizes), block.digits)
        if block.optional:  # it may turn into a list, whose unknowns stand by their coefficients
            positive = shared["num_format"].partition(";")[0]
            shared = shared | {"num_format": f"{positive};-{positive};{positive};_ @* "}
        looks[1:] = [shared] * (len(looks) - 1)
    if block.width > len(looks):
        numeric = next(look for look in looks[::-1] if "num_format" in look)
        looks += [numeric] * (block.width - len(looks))
    return looks + [styles.MIXED] * (len(block.spans) - len(looks))  # the draft had no such table


def _span(page: Page, grid: list[list[Any]], column: int) -> int:
    """Return how many columns the last one takes, if it holds long texts."""
    needed = max((styles.width_of(row[-1]) for row in grid[1:]), default=0)
    if needed <= page.widths[column]:
        return 1
    return min(page.columns - column, math.ceil(1.1 * needed / page.widths[column]))


def _repeat(
    page: Page,
    source: ArrayFormula,
    looks: list[Style],
    corner: tuple[int, int],
    spans: list[int],
    wrapped: Any,
    is_optional: bool,
) -> None:
    (top, left), rows, columns = corner, source.rows, sum(spans)
    starts = list(accumulate(spans, initial=left))
    for column, (look, start, span) in enumerate(zip(looks, starts, spans, strict=False)):
        wraps = wrapped and column < len(wrapped) and " " in str(wrapped[column])
        head = look | styles.RESULT_HEADER | {"text_wrap" if wraps else "shrink": True}
        if not column and not is_optional:  # a message there is cut off; the status line has it
            head |= {"shrink": False}
        if wraps and look.get("indent"):
            head |= {"align": "center", "indent": 0}
        for row in range(rows):
            style = look | {"shrink": "text_wrap" not in look} if row else head
            page.put(top + row, start, f"={source.cell(row, column)}", style, span)
        if look is styles.MIXED or look is styles.WORKED:
            is_large = "IF(ISNUMBER(@),ABS(@)>=1,FALSE)"
            page.when(top + 1, start, rows - 1, 1, is_large, styles.RULED | {"num_format": "0.00"})
    page.when(top, left, 1, 1, 'LEFT(@,1)="–"', {"font_color": "#FFFFFF", "bg_color": "#FFFFFF"})
    ones = groupby(zip(starts, spans, strict=False), lambda column: column[1] == 1 or column[0])
    for _, neighbours in ones:  # the rest of a merged cell holds no formula
        run = list(neighbours)
        page.when(top, run[0][0], rows, len(run), "NOT(_xlfn.ISFORMULA(@))", styles.BAD)
    page.when(top, left, rows, columns, f'LEFT(@,8)="{PREFIX}"', styles.BAD)
    page.when(top, left, 1, columns, '@<>" "', {"bg_color": styles.PALE})
    first, second = (
        xl_rowcol_to_cell(top + 1, page.origin + start, col_abs=True) for start in starts[:2]
    )
    title = xl_rowcol_to_cell(top, page.origin + left, row_abs=True)
    filled = f'AND(TRIM({first}&{second})<>"",TRIM({title}&@)<>"")'
    page.when(top + 1, left, rows - 1, columns, filled, styles.RULED)


def _guard(
    page: Page, source: ArrayFormula, block: Block, corner: tuple[int, int], columns: int
) -> None:
    """Refuse typing, name the formula when a header is selected, and say why there is no result."""
    if block.optional or '"–' in block.formula:
        is_said = f'LEFT($A$4,{len(PREFIX)})="{PREFIX}"'  # by the status line
        why = f'IF(AND(LEFT({source.cell()},1)="–",NOT({is_said}))," "&{source.cell()},"")'
        page.put(
            corner[0] - 1, corner[1], f'="{page.builder.say(block.heading)}"&{why}', styles.HEADING
        )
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
    named = {
        "input_title": source.cell(),
        "input_message": f"={page.builder.units(block.formula)}"[:255],
    }
    page.validate(*corner, 1, columns, refusal | named)
    page.validate(corner[0] + 1, corner[1], source.rows - 1, columns, refusal)
