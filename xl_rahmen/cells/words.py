"""Keywords with their meanings, and the columns that a table may have."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from xl_rahmen.cells.cell import Cell, CellError, check, word
from xl_rahmen.cells.units import Dimension
from xl_rahmen.errors import quoted

T = TypeVar("T")
Columns = Mapping[str, Dimension | None]


class Words(Generic[T]):
    """Keywords and their meanings. Each key lists its spellings.

    The first is the English one that messages use, and the second the German one that we show.
    """

    def __init__(self, meanings: Mapping[str, T]) -> None:
        self.choices = [spellings.split("|")[0] for spellings in meanings]
        self.german = {
            english: (*others, english)[0]
            for english, *others in (spellings.split("|") for spellings in meanings)
        }
        self.meanings = {
            word(spelling): meaning
            for spellings, meaning in meanings.items()
            for spelling in spellings.split("|")
        }

    def __call__(self, cell: Cell) -> T | None:
        """Return the meaning of a cell; None for an empty one."""
        key = word(cell)
        if key in self.meanings:
            return self.meanings[key]
        if not key:
            return None
        check(cell)
        raise CellError(f"{quoted(cell)} is unknown; use {', '.join(self.choices)}")


@dataclass(frozen=True, eq=False)
class Schema:
    """The columns that a table may have. A dimension of None is text, or differs by row."""

    name: str
    dimensions: dict[str, Dimension | None]
    headers: dict[str, str]
    """The spellings that mark a header row, and that may stand only once for a column."""
    yielding: dict[str, str]
    """Spellings that a stored workbook may use for a side calculation; they give way to those."""
    german: dict[str, str]
    most_rows: int

    @classmethod
    def of(
        cls,
        name: str,
        most_rows: int,
        columns: Columns,
        more: Columns | None = None,
        synonyms: Mapping[str, str] | None = None,
    ) -> "Schema":
        """Make a vocabulary, in which `more` columns and `synonyms` yield to our spellings."""
        main, further = (
            Words({spellings: spellings.split("|")[0] for spellings in listed})
            for listed in (columns, more or {})
        )
        every = {**columns, **(more or {})}
        dimensions = {spellings.split("|")[0]: dimension for spellings, dimension in every.items()}
        others = Words({spellings: key for key, spellings in (synonyms or {}).items()})
        yielding = others.meanings | further.meanings
        german = main.german | further.german
        return cls(name, dimensions, main.meanings, yielding, german, most_rows)

    def key(self, stem: str) -> str | None:
        return self.headers.get(stem) or self.yielding.get(stem)
