"""Native scatter charts on live data."""

from collections.abc import Sequence
from typing import Any

from xl_rahmen.books.page import Page
from xl_rahmen.books.styles import COLOURS, GREY, INK, ROW, RULE
from xl_rahmen.books.workbook import DATA

_CURVES = [COLOURS["M"], COLOURS["Q"], COLOURS["N"], COLOURS["deflection"], COLOURS["loads"], GREY]
_FONT = {"size": 9, "color": INK}


def _line(chart: Any, x: int, y: int, rows: int, colour: str, width: float) -> None:
    chart.add_series(
        {
            "name": [DATA, 0, y],
            "categories": [DATA, 1, x, rows, x],
            "values": [DATA, 1, y, rows, y],
            "line": {"color": colour, "width": width},
            "marker": {"type": "none"},
        }
    )


def _places(page: Page, headings: Sequence[str], rows: int) -> list[tuple[int, int, int]]:
    """Row, column and width of one chart across the page, or of two side by side."""
    if len(headings) == 1:
        return [(page.band(rows, headings[0]), 0, page.width - 4)]
    return [
        (page.band(rows, heading, left), left, page.width * 7 // page.columns)
        for heading, left in zip(headings, (0, 8), strict=True)
    ]


def _insert(
    page: Page, chart: Any, heading: str, row: int, column: int, width: int, rows: int
) -> None:
    chart.set_title({"none": True})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": width, "height": rows * ROW})
    page.charts.append((width, rows * ROW))
    page.sheet.insert_chart(
        row, column, chart, {"description": page.book.say(heading), "y_offset": 2}
    )


def drawings(page: Page, case: str, rows: int, members: int, *wanted: tuple[str, str]) -> None:
    """Headings and quantities of RAHMEN_PLOT, with room for this many members.

    Each label is a series of one point that shows its name, since only that stays live in
    both Excel and LibreOffice.
    """
    points, labels = 60 + 28 * members, min(40, 8 + 2 * members)
    for (heading, quantity), (row, column, width) in zip(
        wanted, _places(page, [heading for heading, _ in wanted], rows), strict=True
    ):
        aspect = round(width / (rows * ROW), 3)
        first = page.book.chart_data(
            f'RAHMEN_PLOT(members,nodes,loads,"{quantity}",{case},,{points},{aspect})', points, 7
        )
        chart = page.book.xlsx.add_chart({"type": "scatter", "subtype": "straight"})
        _line(
            chart,
            first,
            first + 1,
            points,
            COLOURS[quantity],
            1.5 if quantity == "deflection" else 0.9,
        )
        _line(chart, first + 2, first + 3, points, INK, 0.75 if quantity == "deflection" else 1.5)
        for label in range(1, labels + 1):
            x, y = ([DATA, label, first + offset, label, first + offset] for offset in (4, 5))
            shown = {"series_name": True, "value": False, "position": "center", "font": _FONT}
            chart.add_series(
                {
                    "name": [DATA, label, first + 6],
                    "categories": x,
                    "values": y,
                    "line": {"none": True},
                    "marker": {"type": "none"},
                    "data_labels": shown,
                }
            )
        hidden = {
            "min": 0,
            "label_position": "none",
            "major_tick_mark": "none",
            "line": {"none": True},
            "major_gridlines": {"visible": False},
        }
        chart.set_x_axis(hidden | {"max": aspect})
        chart.set_y_axis(hidden | {"max": 1})
        chart.set_legend({"none": True})
        chart.set_plotarea({"layout": {"x": 0.005, "y": 0.005, "width": 0.99, "height": 0.99}})
        _insert(page, chart, heading, row, column, width, rows)


def curves(
    page: Page,
    heading: str,
    formula: str,
    titles: str,
    points: int,
    axes: tuple[str, str],
    downward: bool = True,
    rows: int = 13,
) -> None:
    """The first of the titles is the abscissa. Forces are drawn positive downward."""
    count = titles.count(",") + 1
    data = f'RAHMEN_CURVES({formula},"{titles}",{points})'
    if page.book.language == "de":
        data = f'RAHMEN_SHOW({data},{points + 1},{count},"de")'
    first = page.book.chart_data(data, points, count)
    chart = page.book.xlsx.add_chart({"type": "scatter", "subtype": "straight"})
    for index in range(1, count):
        _line(chart, first, first + index, points, _CURVES[(index - 1) % len(_CURVES)], 1.5)
    axis = {
        "num_font": _FONT,
        "name_font": _FONT | {"bold": False},
        "line": {"color": GREY},
        "num_format": "General",
        "major_gridlines": {"visible": True, "line": {"color": RULE, "width": 0.5}},
    }
    chart.set_x_axis(
        axis | {"name": page.book.say(axes[0]), "label_position": "high" if downward else "low"}
    )
    chart.set_y_axis(axis | {"name": axes[1], "reverse": downward, "label_position": "low"})
    chart.set_legend({"position": "right", "font": _FONT} if count > 2 else {"none": True})
    _insert(page, chart, heading, *_places(page, [heading], rows)[0], rows)
