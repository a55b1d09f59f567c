"""An input table on its sheet. A cell is fixed until a formula asks for it as a variable."""

from collections.abc import Sequence

from xl_rahmen.cells.cell import Cell, word
from xl_rahmen.cells.distance import is_share
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.vocabulary import NOTES
from xl_rahmen.reading.plain import PlainColumn
from xl_rahmen.showing.german import input_in_german
from xl_rahmen.unfolding.algebra import Expression, Value, formula
from xl_rahmen.unfolding.book import Unfolding
from xl_rahmen.unfolding.layout import Spot

ANY = "ISNUMBER({})", "enter a number|eine Zahl eingeben"
POSITIVE = "N({})>0", "enter a number above 0|eine Zahl über 0 eingeben"
NOT_NEGATIVE = "AND(ISNUMBER({}),{}>=0)", "enter 0 or more|0 oder mehr eingeben"
OPTIONAL = 'OR(ISNUMBER({}),{}="")', "enter a number, or nothing|eine Zahl oder nichts eingeben"
_FREE, _BEYOND = "•", "beyond"
"""In the copy of a table, the first marks a cell that may change."""


class Typed:
    def __init__(
        self,
        book: Unfolding,
        heading: str,
        table: Table,
        columns: dict[str, PlainColumn],
        rows: Sequence[int] | None = None,
    ) -> None:
        """Copy an input table. `rows` may repeat the table's rows."""
        self.book, self.table = book, table
        self.rows = range(table.size) if rows is None else rows
        self.panel = panel = book.input.panel(heading, [*columns, _BEYOND])
        panel.used, panel.is_needed = set(panel.columns), True
        for _ in self.rows:
            panel.line()
        for key, (title, unit, cells) in columns.items():
            if book.language == "de":
                title, *cells = (
                    cell for (cell,) in input_in_german([[cell] for cell in (title, *cells)])
                )
            panel.titles[key] = title + (f" [{unit}]" if unit else "")
            for line, row in zip(panel.lines, self.rows, strict=True):
                line.spot(key, cells[row]).is_open = word(title) in NOTES and key.isdigit()
        panel.titles[_BEYOND] = None
        self._keys = list(columns)
        book.names[table.name] = panel.span(self._keys[0], [-1, len(self.rows) - 1], self._keys[-1])

    def spot(self, key: str, row: int) -> Spot:
        return self.panel.lines[row].spots[key]

    def content(self, key: str, row: int) -> Cell:
        return self.spot(key, row).content if key in self._keys else None

    def has(self, key: str, row: int) -> bool:
        return self.content(key, row) is not None

    def place(self, key: str, row: int) -> str:
        line = self.book.say("row|Zeile")
        return f"{self.table.name} {line} {row + 2}, {self.panel.titles[key]}"

    def cell(self, key: str, row: int, rule: tuple[str, str]) -> Expression:
        spot = self.spot(key, row)
        if not spot.is_open:
            spot.is_open = True
            condition = formula(rule[0], *[Expression(spot)] * rule[0].count("{}"))
            self.book.require_first(condition, f"{self.place(key, row)}: {self.book.say(rule[1])}")
        return Expression(spot)

    def number(self, key: str, row: int, rule: tuple[str, str] = POSITIVE) -> Value:
        """Return a cell in the units of the job; 0 where it is empty, which it then must stay."""
        if not self.has(key, row):
            return 0.0
        return self.cell(key, row, rule) * self.table.factor(key)

    def settle(self, key: str, row: int, x: float, length: float, span: Value) -> None:
        """Fix a distance that was read as `x`: a share of the length becomes a formula."""
        typed, factor = self.content(key, row), self.table.factor(key)
        if is_share(typed) or (not isinstance(typed, str) and x == length != typed * factor):
            self.spot(key, row).content = x / length * span / factor
        elif isinstance(typed, str):
            self.spot(key, row).content = x / factor

    def follow(self, key: str, row: int, value: Value) -> None:
        """Make a cell one that only repeats what other cells say."""
        if self.has(key, row):
            self.spot(key, row).content = value / self.table.factor(key)

    def guard(self) -> None:
        """Compare the table, and the cells around it, with a copy of what is fixed."""
        book, panel = self.book, self.panel
        copy = book.watch.panel(panel.heading, panel.columns)
        copy.titles = panel.titles
        for line in panel.lines:
            copied = copy.line()
            for key, spot in line.spots.items():
                copied.spot(key, _FREE if spot.is_open else spot.content)
        copy.line()
        rows = [-1, len(panel.lines)]
        typed, kept = (source.span(self._keys[0], rows, _BEYOND) for source in (panel, copy))
        differs = formula(f'({{}}<>"{_FREE}")*(1-EXACT({{}}&"",{{}}&""))', kept, typed, kept)
        before, after = book.say(
            f"{self.table.name}: a fixed cell has changed in row <> of the sheet {book.input.name};"
            " undo that, or run xl-rahmen unfold again|"
            f"{self.table.name}: in Zeile <> des Blatts {book.input.name} ist eine feste Zelle"
            " geändert; rückgängig machen oder xl-rahmen unfold erneut ausführen"
        ).split("<>")
        row = formula('IFERROR(SUMPRODUCT(MAX({}*ROW({}))),"?")', differs, typed)
        book.require_first(
            formula("SUMPRODUCT({})=0", differs), formula(f'"{before}"&{{}}&"{after}"', row)
        )
