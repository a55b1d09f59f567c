"""What one cell may hold, as hosts deliver it and as people type it."""

import datetime
import numbers
import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import Any, cast

from xl_rahmen.errors import PREFIX, RahmenError, name, quoted

Cell = Any
Grid = list[list[Cell]]

LARGEST = 1e30
"""Inputs stay within this and its inverse, so that no product of them can overflow."""
HOST_ERROR = re.compile(
    r"#(NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/A|SPILL!|CALC!|FIELD!|BLOCKED!|CONNECT!|BUSY!"
    r"|UNKNOWN!|PYTHON!|GETTING_DATA|WERT!|BEZUG!|ZAHL!|NV|ÜBERLAUF!)|Err:\d{3}"
)
DATE_MARK, MERGED_MARK = "#DATE!", "#MERGED!"
"""What the headless host puts in place of a date, and below the first of merged cells."""
_SIGNS = str.maketrans(
    dict.fromkeys("\u2212\u2013\u2014\u2010\u2011", "-")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\u00ad\u2060", "")
)
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_WHOLE = re.compile(r"(\d+)[.,]0+")
_COMMA = re.compile(r"[+-]?\d*,\d+(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_GROUPED = re.compile(
    r"([+-]?[1-9]\d{0,2}([ '\u2019.,])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?", re.ASCII
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "_": " ", "-": " "})


class CellError(ValueError):
    """What is wrong with a cell. Whoever knows where the cell is adds the place."""


class AmbiguousNumber(CellError):
    """A text such as 1,500, which reads as two different numbers."""


def as_grid(value: Cell) -> Grid:
    """Return any argument as a list of rows; a flat list is one row."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if not isinstance(value, list | tuple):
        return [[value]]
    if not value or not isinstance(value[0], list | tuple):
        return [list(value)]
    return value  # type: ignore[return-value]


def tidy(text: str) -> str:
    """Return a text without stray or invisible spaces, and with plain minus signs."""
    return " ".join((text if text.isascii() else text.translate(_SIGNS)).split())


def shortened(text: str) -> str:
    """Return a text as it fits into an array that VBA returns: its beginning and its end.

    One text of over 255 UTF-16 units would turn the whole array into #VALUE!.
    """
    if len(text) < 128 or len(units := text.encode("utf-16-le", "replace")) <= 2 * 255:
        return text
    head, tail = (part.decode("utf-16-le", "ignore") for part in (units[:340], units[-164:]))
    return f"{head} … {tail}"


def is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not tidy(cell))


def _date_error(date: str) -> CellError:
    return CellError(
        f"the entry has become the date {date}, which hides what was typed; "
        "format the cell as text for an id such as 1-2, or as a number, and type it again"
    )


def check(cell: Cell) -> None:
    """Raise for a cell that holds an error. One of our own messages passes through unchanged."""
    if isinstance(cell, str):
        if cell.startswith(PREFIX):
            raise RahmenError(cell)
        if cell.startswith(DATE_MARK):
            raise _date_error(cell.removeprefix(DATE_MARK))
        if cell == MERGED_MARK:
            raise CellError(
                "is merged with the cell above, and formulas see it as empty;"
                " unmerge them and fill each row"
            )
        if HOST_ERROR.fullmatch(cell.strip()):
            raise CellError(f"the cell holds the error {cell.strip()}; mend that cell first")


@lru_cache(maxsize=1024)
def _fold(text: str) -> str:
    return " ".join(
        tidy(unicodedata.normalize("NFKC", text)).casefold().translate(_UMLAUTS).split()
    )


def word(cell: Cell) -> str:
    """Return a header or keyword, without regard to letter case, umlauts, hyphens and spaces."""
    return "" if cell is None else _fold(name(cell)[:200])


def identifier(cell: Cell) -> str:
    """Return a cell as an id, or "" if it is empty. The number 1.0 and the text "1" are one id."""
    if isinstance(cell, str):
        check(cell)
        text = unicodedata.normalize("NFC", tidy(cell))
        return integer[1] if (integer := _WHOLE.fullmatch(text)) else text
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise _date_error(str(cell).removesuffix(" 00:00:00"))
    if cell is None:
        return ""
    if isinstance(cell, Decimal):  # a cell in currency format
        cell = float(cell)
    if (
        isinstance(cell, bool)
        or not isinstance(cell, numbers.Real)
        or not -LARGEST <= cast(float, cell) <= LARGEST
    ):
        raise CellError(f"{quoted(cell)} is no id; use a number or a text")
    return name(float(cell))


def as_label(cell: Cell) -> Cell:
    """Return a heading that we only pass on: a text or a plain number."""
    if type(cell) not in (int, float, bool) and isinstance(cell, numbers.Real | Decimal):
        cell = float(cell)
    return cell if type(cell) in (int, float) and abs(cell) <= LARGEST else name(cell)


def decimal_mark(cell: Cell) -> str | None:
    """Return the decimal mark that a number typed as text shows beyond doubt."""
    if not isinstance(cell, str):
        return None
    text = tidy(cell)
    if grouped := _GROUPED.fullmatch(text):
        return grouped[3]
    if _COMMA.fullmatch(text):
        return ","
    return "." if "." in text and _PLAIN.fullmatch(text) else None


def number(cell: Cell, marks: frozenset[str] = frozenset()) -> float | None:
    """Return a cell's number, None if it is empty. `marks` are its neighbours' decimal marks."""
    if type(cell) in (float, int) and abs(cell) <= LARGEST:
        return float(cell)
    if is_blank(cell):
        return None
    if isinstance(cell, str):
        check(cell)
        value = _from_text(tidy(cell), marks)
    elif isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise _date_error(str(cell).removesuffix(" 00:00:00"))
    elif (
        isinstance(cell, bool) or not isinstance(cell, numbers.Number) or isinstance(cell, complex)
    ):
        raise CellError(f"{quoted(cell)} is not a number")
    else:
        value = cast(float, cell)
    if value != value or abs(value) > LARGEST:
        raise CellError(f"{quoted(cell)} is not a number between -1e30 and 1e30")
    return float(value)


def _from_text(text: str, marks: frozenset[str]) -> float:
    text = re.sub(r"^([+-]) ", r"\1", text)
    grouped = _GROUPED.fullmatch(text)
    if grouped and grouped[2] != grouped[3]:
        integer, separator, _, decimals = grouped.groups()
        lone = separator in ".," and decimals is None and integer.count(separator) == 1
        if not lone:
            return float(f"{integer.replace(separator, '')}.{decimals or 0}")
        if marks == {separator} or (separator == "." and "," not in marks):
            return float(integer.replace(",", "."))
        raise AmbiguousNumber(
            f'the text "{text}" may mean {integer.replace(",", ".")} or '
            f"{integer.replace(separator, '')}; enter it as a number"
        )
    if _PLAIN.fullmatch(text) or _COMMA.fullmatch(text):
        return float(text.replace(",", "."))
    raise CellError(f"{quoted(text)} is not a number; a unit belongs in the header, as in h [cm]")
