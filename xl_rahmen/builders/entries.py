"""The yellow cells of a page: single fields, and tables with rows to grow into."""

from collections.abc import Mapping, Sequence
from typing import Any

from xl_rahmen.builders import styles
from xl_rahmen.builders.page import Page
from xl_rahmen.errors import MORE_ROOM, PREFIX
from xl_rahmen.showing.messages import in_german

_LONGEST_LIST = 255


def _offer(page: Page, top: int, column: int, rows: int, words: Sequence[str]) -> None:
    is_long = len(",".join(words)) > _LONGEST_LIST
    source = f"={page.builder.formulas.listed(words)}" if is_long else page.builder.keywords(words)
    page.validate(top, column, rows, 1, {"validate": "list", "source": source, "show_error": False})


def fields(page: Page, heading: str, *listed: tuple[Any, ...]) -> None:
    """Add named input cells, two to a row: name, label, value and perhaps a drop-down list.

    An empty tuple leaves its place free.
    """
    builder, top = page.builder, page.band((len(listed) + 1) // 2, heading)
    half = (page.columns + 1) // 2
    for index, (name, label, value, *choices) in (field for field in enumerate(listed) if field[1]):
        row, column = top + index // 2, index % 2 * half
        page.put(row, column, builder.say(label), styles.LABEL)
        is_number = isinstance(value, int | float) and name != "place"
        value = builder.contents.value(
            name, builder.say(value) if isinstance(value, str) else value
        )
        page.put_input(row, column + half - 4, value, styles.INPUT, 3)
        cell = page.cells(row, column + half - 4)
        builder.name_input(name, cell, builder.say(label) if is_number else "")
        for words in choices:
            _offer(page, row, column + half - 4, 1, words)


def table(
    page: Page,
    name: str,
    heading: str,
    rows: Sequence[Sequence[Any]],
    spare: int,
    units: Sequence[str] = (),
    choices: Mapping[int, Sequence[str]] | None = None,
    left: int = 0,
    extra: int = 0,
    formats: Mapping[int, str] | None = None,
    header: bool = True,
) -> int:
    """Add a named input table, with the units above its header. Return the header's row."""
    height, width, choices = len(rows) + spare, max(map(len, rows)), choices or {}
    builder, above = page.builder, 1 if units else 0
    top = page.band(height + above, heading, left, extra) + above
    if header:
        page.make_room(top, left, rows[0])
    for column in range(width):
        if units:
            page.put(top - 1, left + column, units[column], styles.UNIT)
        typed = styles.INPUT | {"num_format": (formats or {}).get(column, "General")}
        longest = max(map(styles.width_of, builder.keywords(choices.get(column, [""]))))
        if column == width - 1 < page.columns - left - 1 and longest > 1.4 * styles.COLUMN:
            typed |= {"align": "left", "shrink": False}  # it runs on to the right
        for row in range(height):
            value = rows[row][column] if row < len(rows) and column < len(rows[row]) else None
            style = styles.header(value) if header and not row else typed
            page.put_input(top + row, left + column, value, style)
    if builder.contents.name:
        page.round_long_figures(top, left, height, width)
    for column, words in choices.items():
        _offer(page, top + 1, left + column, height - 1, words)
    builder.name_input(name, page.cells(top, left, height, width))
    _watch_below(page, name, top + height, left, width)
    return top


def labelled_values(
    page: Page, name: str, heading: str, rows: Sequence[Sequence[Any]], spare: int, extra: int = 0
) -> None:
    """Add a named list below its header. A label runs on over the columns up to its value."""
    height, width = len(rows) + spare, len(rows[0])
    top = page.band(height, heading, extra=extra)
    for row in range(height):
        label, *between, value = rows[row] if row < len(rows) else [None] * width
        style = styles.INPUT if row else styles.HEADER
        running = style | {"align": "left", "shrink": False, "border": 0, "bottom": int(bool(row))}
        for column, cell in enumerate((label, *between)):
            page.put_input(top + row, column, cell, running | {"bottom_color": styles.YELLOW_RULE})
        page.put_input(top + row, width - 1, value, style)
    page.builder.name_input(name, page.cells(top, 0, height, width))
    _watch_below(page, name, top + height, 0, width)


def _watch_below(page: Page, name: str, row: int, left: int, width: int) -> None:
    below = page.builder.say(
        f"{name}: there is input below the table; insert rows inside it; {MORE_ROOM}|"
        f"{in_german(name)}: unter der Tabelle steht eine Eingabe; Zeilen innerhalb einfügen,"
        " oder mehr Platz mit xl-rahmen new NAME GROSS.xlsx --from DIESE.xlsx"
    )
    test = f"COUNTA({page.cells(row, left, 1, width)})>0"
    page.builder.formulas.watched.append(f'IF({test},"{PREFIX} {below}","")')
