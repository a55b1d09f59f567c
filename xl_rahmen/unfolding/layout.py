"""Sheets of tables. A table shows only the columns that were filled."""

from collections.abc import Sequence
from functools import reduce
from operator import mul
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from xl_rahmen.unfolding.algebra import Expression, Value, call, total

MEMBER, NODE = "Member|Stab", "Node|Knoten"
_MOST_WRITTEN_OUT = 3


class Leaf:
    """A sheet. Its texts, as all texts here, are `English|Deutsch`."""

    def __init__(self, name: str, title: str, is_printed: bool = True) -> None:
        self.name, self.title, self.is_printed = name, title, is_printed
        self.panels: list[Panel] = []

    def panel(self, heading: str, columns: Sequence[str], *rules: str) -> "Panel":
        self.panels.append(Panel(self, heading, list(columns), rules))
        return self.panels[-1]


class Panel:
    def __init__(self, leaf: Leaf, heading: str, columns: list[str], rules: Sequence[str]) -> None:
        self.leaf, self.heading, self.columns, self.rules = leaf, heading, columns, list(rules)
        self.lines: list[PanelRow] = []
        self.titles: dict[str, Any] = {}
        """Headers that come from the user, and stand as they are."""
        self.used: set[str] = set()
        self.is_needed = False
        """Whether it holds more than labels."""
        self.is_matrix = False
        """Whether its numbers share their decimals."""
        self.is_printed = True
        """Only a sheet's last table can be left out."""
        self.top = 0
        """The row of its header, once it is placed."""
        self.places: dict[str, int] = {}

    def line(self, *labels: Any) -> "PanelRow":
        """Add a row, with these labels in its first columns."""
        self.lines.append(line := PanelRow(self, len(self.lines)))
        for key, label in zip(self.columns, labels, strict=False):
            line.label(key, label)
        return line

    def span(
        self, key: str, rows: Sequence[int] | None = None, last: str | None = None
    ) -> Expression:
        """Return a range down a column, or on to the column `last`. Row -1 is the header."""
        rows = range(len(self.lines)) if rows is None else rows
        self.used |= {key, last or key}
        self.is_needed = True
        return Expression(Reach(self, rows[0], key, rows[-1], last or key))

    def summed(self, key: str, rows: Sequence[int] | None = None) -> Value:
        """Return the sum of consecutive rows."""
        rows = range(len(self.lines)) if rows is None else rows
        terms = [self.lines[row][key] for row in rows if self.lines[row][key]]
        return total(terms) if len(terms) < 3 else call("SUM", self.span(key, rows))


class Reach(NamedTuple):
    panel: Panel
    top: int
    left: str
    bottom: int
    right: str

    def corners(self) -> tuple[int, int, int, int]:
        first, places = self.panel.top + 1, self.panel.places
        return first + self.top, places[self.left], first + self.bottom, places[self.right]

    def address(self, sheet: object) -> str:
        corners = self.corners()
        cells = dict.fromkeys(xl_rowcol_to_cell(*corner) for corner in (corners[:2], corners[2:]))
        return (f"{self.panel.leaf.name}!" if sheet is not self.panel.leaf else "") + ":".join(
            cells
        )


class Spot:
    """A cell."""

    def __init__(self, line: "PanelRow", key: str, content: Any) -> None:
        self.reach = Reach(line.panel, line.index, key, line.index, key)
        self.content, self.is_label, self.is_open = content, False, False
        self.is_tiny = False
        self.choices: Sequence[str] = ()
        self.source: object = self
        if isinstance(content, Expression) and len(content.parts) == 1 and not content.is_negative:
            self.source = getattr(content.parts[0], "source", self)

    def address(self, sheet: object) -> str:
        return self.reach.address(sheet)


class PanelRow:
    def __init__(self, panel: Panel, index: int) -> None:
        self.panel, self.index = panel, index
        self.spots: dict[str, Spot] = {}

    def spot(self, key: str, content: Any) -> Spot:
        assert key in self.panel.columns, key
        self.panel.used.add(key)
        self.spots[key] = Spot(self, key, content)
        return self.spots[key]

    def label(self, key: str, label: Any) -> None:
        self.spot(key, label).is_label = True

    def put(self, key: str, value: Value, even_zero: bool = False) -> Value:
        """Writes a step, and returns what later steps use: its cell, or the constant itself."""
        if value or even_zero:
            self.spot(key, value)
            self.panel.is_needed = True
        return self[key]

    def show(self, key: str, value: Value) -> Expression:
        """Put a constant into a cell that later steps shall refer to."""
        self.put(key, value, even_zero=True)
        return Expression(self.spots[key])

    def __getitem__(self, key: str) -> Value:
        if (spot := self.spots.get(key)) is None:
            return 0.0
        return Expression(spot) if isinstance(spot.content, Expression) else float(spot.content)

    def span(self, first: str, last: str) -> Expression:
        return self.panel.span(first, [self.index], last)


def dot(*columns: tuple[Panel, str]) -> Value:
    """Return the sum of the products of columns that are equally long."""
    rows = zip(*([line[key] for line in panel.lines] for panel, key in columns), strict=True)
    products = {index: reduce(mul, row) for index, row in enumerate(rows) if all(row)}
    if len(products) <= (_MOST_WRITTEN_OUT - 1 if len(columns) > 2 else _MOST_WRITTEN_OUT):
        return total(products.values())
    reached = [min(products), max(products)]
    return call("SUMPRODUCT", *(panel.span(key, reached) for panel, key in columns))
