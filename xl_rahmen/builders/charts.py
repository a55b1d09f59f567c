"""Native scatter charts on live data."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xl_rahmen.builders.contents import Room
from xl_rahmen.builders.formulas import DATA
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.styles import GREY, ROW, RULE
from xl_rahmen.drawing.dimensions import MOST_POINTS
from xl_rahmen.drawing.figure import COLOURS, INK
from xl_rahmen.functions.stack import STEPS

_CURVES = [COLOURS["M"], COLOURS["Q"], COLOURS["N"], COLOURS["deflection"], COLOURS["loads"], GREY]
_FONT = {"size": 9, "color": INK}
_AXIS = {
    "num_font": _FONT,
    "name_font": _FONT | {"bold": False},
    "line": {"color": GREY},
    "num_format": "General",
    "major_gridlines": {"visible": True, "line": {"color": RULE, "width": 0.5}},
}
_MOST_SERIES = 56
"""For each line of a drawing; a chart holds 255 in all."""
_LETTER = 12
"""The height of that font, in pixels."""


def line_series(
    chart: Any, sheet: str, x: int, y: int, rows: range, colour: str, width: float, header: int = 0
) -> None:
    """Add a series for one line, whose name stands in the row `header`."""
    chart.add_series(
        {
            "name": [sheet, header, y],
            "categories": [sheet, rows[0], x, rows[-1], x],
            "values": [sheet, rows[0], y, rows[-1], y],
            "line": {"color": colour, "width": width},
            "marker": {"type": "none"},
        }
    )


def label_series(chart: Any, sheet: str, *cells: tuple[int, int]) -> None:
    """Add a series of one point that shows its name: only that stays live in both hosts."""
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
                "position": "center",
                "font": _FONT,
            },
        }
    )


def hide_axes(chart: Any, aspect: float, height: float = 1) -> None:
    """Hide the axes of a chart that holds a drawing in a box of this height."""
    hidden = {
        "min": 0,
        "label_position": "none",
        "major_tick_mark": "none",
        "line": {"none": True},
        "major_gridlines": {"visible": False},
    }
    chart.set_x_axis(hidden | {"max": aspect * height})
    chart.set_y_axis(hidden | {"max": height})
    chart.set_legend({"none": True})
    chart.set_plotarea({"layout": {"x": 0.005, "y": 0.005, "width": 0.99, "height": 0.99}})


class _Place(NamedTuple):
    row: int
    column: int
    width: int
    height: int


def _places(page: Page, headings: Sequence[str], rows: int, columns: int = 0) -> list[_Place]:
    """Return where one chart stands, across the page or some columns, or two side by side."""
    half = (page.columns - 1) // 2
    width = sum(page.widths[: columns or (page.columns if len(headings) == 1 else half)]) - 4
    return [
        _Place(page.band(rows, heading, left), page.origin + left, width, rows * ROW)
        for heading, left in zip(headings, (0, half + 1), strict=False)
    ]


def _insert(page: Page, chart: Any, heading: str, place: _Place) -> None:
    chart.set_title({"none": True})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": place.width, "height": place.height})
    page.charts.append((place.width, place.height))
    options = {"description": page.builder.say(heading), "y_offset": 2}
    page.sheet.insert_chart(place.row, place.column, chart, options)


class _Rows(NamedTuple):
    """That a drawing may fill."""

    points: int
    system: int
    labels: int
    series: int

    @classmethod
    def of(cls, room: Room, quantity: str) -> "_Rows":
        count, is_system = room.members, quantity == "loads"
        series = min(2 * room.structures + 2, _MOST_SERIES)
        waste = 2 if room.structures > 1 else 1  # each structure may leave most of a series unused
        points = (
            max(min(80 + 32 * count, max(400 + 10 * count, 1400)), room.points if is_system else 0)
            * waste
        )
        system = max(200 + min(15 * count, 400 + 3 * count), room.outline) * waste
        labels = min(80, 14 + 4 * count) if is_system else min(40, 8 + 3 * count)
        return cls(points + -points % series, system + -system % series, labels, series)


class Drawing(NamedTuple):
    heading: str
    quantity: str
    call: str
    """The formula, with `#` for the arguments that describe the chart."""
    optional: bool = False
    live_heading: str = ""
    """A formula that the page shows in place of the heading."""


def plot(heading: str, quantity: str, case: str) -> Drawing:
    units = ',"{u}"' if quantity == "deflection" else ""
    return Drawing(
        heading,
        quantity.split()[0],
        f'RAHMEN_PLOT(members,nodes,loads,"{quantity}",{case},,#{units})',
    )


def drawings(page: Page, room: Room, rows: int, *wanted: Drawing, columns: int = 0) -> None:
    places = _places(
        page, [drawing.live_heading or drawing.heading for drawing in wanted], rows, columns
    )
    for drawing, place in zip(wanted, places, strict=True):
        _drawing(page, drawing, _Rows.of(room, drawing.quantity), place)


def plan(page: Page, heading: str, bridge: str, frames: int) -> None:
    drawn = Drawing(heading, "loads", f"RAHMEN_CURVED_PLOT({bridge},,#)")
    _drawing(page, drawn, _Rows(9 * frames, 7 * frames + 90, 26, 0), *_places(page, [heading], 14))


def _drawing(page: Page, drawn: Drawing, room: _Rows, place: _Place) -> None:
    builder, (points, system, labels, series) = page.builder, room
    if builder.drafts is None:
        return
    aspect, letter = round(place.width / place.height, 3), round(_LETTER / place.height, 3)
    formula = drawn.call.replace(
        "#", f"{points},{aspect},{system},{labels},{letter}" + (f",{series}" if series else "")
    )
    places, chains = (
        1 + points + system,
        (2 * MOST_POINTS if drawn.quantity == "loads" and series > 0 else 0),
    )
    end = places + 2 * labels
    x = builder.formulas.for_chart(
        builder.say(drawn.heading),
        builder.units(formula),
        end + chains,
        2,
        optional=drawn.optional,
        labels=range(places + labels, end),
    )
    chart = builder.xlsx.add_chart({"type": "scatter", "subtype": "straight"})
    thin, thick = (1.5, 0.75) if drawn.quantity in ("deflection", "buckling") else (0.9, 1.75)
    members = 1 + points, system, series or 1, INK, thick
    line = 1, points, series or 1, COLOURS[drawn.quantity], thin
    # LibreOffice draws the first series on top, and Excel the last.
    for first, count, parts, colour, width in (
        members,
        line,
        *([(end, chains, 2, GREY, 0.5)] if chains else []),
        members,
    ):
        for start in range(first, first + count, count // parts):
            line_series(chart, DATA, x, x + 1, range(start, start + count // parts), colour, width)
    for row in range(places, places + labels):
        label_series(chart, DATA, (row + labels, x), (row, x), (row, x + 1))
    hide_axes(chart, aspect, STEPS if builder.formulas.stacks(builder.units(formula)) else 1)
    _insert(page, chart, drawn.heading, place)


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
    unless: str = "",
) -> None:
    """Chart columns of a result, with room for these points. The first title is the abscissa."""
    builder, count = page.builder, titles.count(",") + 1
    (place,), data = (
        _places(page, [heading], rows),
        f'RAHMEN_CURVES({formula},"{titles}",{points}{",TRUE" if steps else ""})',
    )
    if builder.drafts is None:
        return
    data = f'IF({unless},"–",{data})' if unless else data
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
    chart.set_y_axis(
        _AXIS | {"name": builder.say(axes.y), "reverse": axes.downward, "label_position": "low"}
    )
    chart.set_legend({"position": "right", "font": _FONT} if count > 2 else {"none": True})
    _insert(page, chart, heading, place)
