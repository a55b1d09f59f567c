"""Native scatter charts on live data."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xl_rahmen.builders.formulas import DATA
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.styles import GREY, ROW, RULE
from xl_rahmen.drawing.figure import COLOURS, INK

_CURVES = [COLOURS["M"], COLOURS["Q"], COLOURS["N"], COLOURS["deflection"], COLOURS["loads"], GREY]
_FONT = {"size": 9, "color": INK}
_AXIS = {
    "num_font": _FONT,
    "name_font": _FONT | {"bold": False},
    "line": {"color": GREY},
    "num_format": "General",
    "major_gridlines": {"visible": True, "line": {"color": RULE, "width": 0.5}},
}
_LETTER = 12
"""The height of that font, in pixels."""


def line_series(
    chart: Any, sheet: str, x: int, y: int, rows: range, colour: str, width: float
) -> None:
    """Its name stands above its first row."""
    chart.add_series(
        {
            "name": [sheet, rows[0] - 1, y],
            "categories": [sheet, rows[0], x, rows[-1], x],
            "values": [sheet, rows[0], y, rows[-1], y],
            "line": {"color": colour, "width": width},
            "marker": {"type": "none"},
        }
    )


def label_series(chart: Any, sheet: str, *cells: tuple[int, int], position: str = "center") -> None:
    """A series of one point that shows its name: only that stays live in Excel and LibreOffice."""
    text, x, y = cells
    chart.add_series(
        {
            "name": [sheet, *text],
            "categories": [sheet, *x, *x],
            "values": [sheet, *y, *y],
            "line": {"none": True},
            "marker": {"type": "none"},
            "data_labels": {
                "series_name": True,
                "value": False,
                "position": position,
                "font": _FONT,
            },
        }
    )


def hide_axes(chart: Any, aspect: float) -> None:
    """For a drawing in a box that is 1 high."""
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


class _Place(NamedTuple):
    row: int
    column: int
    width: int
    height: int


def _places(page: Page, headings: Sequence[str], rows: int) -> list[_Place]:
    """Of one chart across the page, or of two side by side."""
    width = page.width - 4 if len(headings) == 1 else page.width * 7 // page.columns
    return [
        _Place(page.band(rows, heading, left), left, width, rows * ROW)
        for heading, left in zip(headings, (0, 8), strict=False)
    ]


def _insert(page: Page, chart: Any, heading: str, place: _Place) -> None:
    chart.set_title({"none": True})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": place.width, "height": place.height})
    page.charts.append((place.width, place.height))
    options = {"description": page.builder.say(heading), "y_offset": 2}
    page.sheet.insert_chart(place.row, place.column, chart, options)


class Room(NamedTuple):
    """The rows that a drawing may fill."""

    points: int
    system: int
    labels: int

    @classmethod
    def for_members(cls, count: int) -> "Room":
        points = 60 + 28 * count
        # A beam may have a support and a spring at every node, and two haunches in every span.
        return cls(points, min(points, 200 + 5 * count), min(40, 8 + 3 * count))


def drawings(page: Page, case: str, rows: int, members: int, *wanted: tuple[str, str]) -> None:
    """Headings and quantities of RAHMEN_PLOT, with room for this many members."""
    places = _places(page, [heading for heading, _ in wanted], rows)
    for (heading, quantity), place in zip(wanted, places, strict=True):
        call = f'RAHMEN_PLOT(members,nodes,loads,"{quantity}",{case},'
        _drawing(page, heading, call, quantity, Room.for_members(members), place)


def plan(page: Page, heading: str, bridge: str, frames: int) -> None:
    room = Room(9 * frames, 5 * frames + 90, 26)
    (place,) = _places(page, [heading], 14)
    _drawing(page, heading, f"RAHMEN_CURVED_PLOT({bridge},", "loads", room, place)


def _drawing(page: Page, heading: str, call: str, quantity: str, room: Room, place: _Place) -> None:
    """`call` is a formula up to the arguments that describe the chart."""
    points, system, labels = room
    aspect, letter = round(place.width / place.height, 3), round(_LETTER / place.height, 3)
    formula, places = f"{call},{points},{aspect},{system},{labels},{letter})", 1 + points + system
    x = page.builder.formulas.for_chart(page.builder.say(heading), formula, places + 2 * labels, 2)
    chart = page.builder.xlsx.add_chart({"type": "scatter", "subtype": "straight"})
    thin, thick = (1.5, 0.75) if quantity == "deflection" else (0.9, 1.75)
    members = range(1 + points, places), INK, thick
    # LibreOffice draws the first series on top, and Excel the last.
    for part in members, (range(1, 1 + points), COLOURS[quantity], thin), members:
        line_series(chart, DATA, x, x + 1, *part)
    for row in range(places, places + labels):
        label_series(chart, DATA, (row + labels, x), (row, x), (row, x + 1))
    hide_axes(chart, aspect)
    _insert(page, chart, heading, place)


class Axes(NamedTuple):
    x: str
    y: str
    downward: bool = True
    """Forces are drawn positive downward."""
    end: float | None = None
    """Of the abscissa, where it does not follow the input."""


def curves(
    page: Page,
    heading: str,
    formula: str,
    titles: str,
    points: int,
    axes: Axes,
    rows: int = 13,
    steps: bool = False,
) -> None:
    """Columns of a result, with room for this many points. The first title is the abscissa."""
    builder, count = page.builder, titles.count(",") + 1
    data = f'RAHMEN_CURVES({formula},"{titles}",{points}{",TRUE" * steps})'
    first = builder.formulas.for_chart(
        builder.say(heading), data, points + 1, count, builder.language
    )
    chart = builder.xlsx.add_chart({"type": "scatter", "subtype": "straight"})
    for column, colour in zip(range(first + 1, first + count), _CURVES, strict=False):
        line_series(chart, DATA, first, column, range(1, 1 + points), colour, 1.5)
    below = "high" if axes.downward else "low"
    chart.set_x_axis(
        _AXIS | {"name": builder.say(axes.x), "label_position": below, "max": axes.end}
    )
    chart.set_y_axis(_AXIS | {"name": axes.y, "reverse": axes.downward, "label_position": "low"})
    chart.set_legend({"position": "right", "font": _FONT} if count > 2 else {"none": True})
    _insert(page, chart, heading, *_places(page, [heading], rows))
