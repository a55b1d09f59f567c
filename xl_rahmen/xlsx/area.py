"""Cell addresses."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
Position = tuple[int, int]
_CORNER = r"\$?([A-Z]{1,3})?\$?(\d{1,7})?"
_AREA = re.compile(f"{_CORNER}(?::{_CORNER})?", re.IGNORECASE | re.ASCII)
_SHEET = re.compile(r"(?:'((?:[^']|'')+)'|([^'!\[\]]+))!(.+)", re.DOTALL)


@cache
def column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - 64
    return number


def column_letters(number: int) -> str:
    letters = ""
    while number:
        number, digit = divmod(number - 1, 26)
        letters = chr(65 + digit) + letters
    return letters


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def split_sheet(reference: str) -> tuple[str | None, str]:
    match = _SHEET.fullmatch(reference)
    return ((match[2] or match[1].replace("''", "'")), match[3]) if match else (None, reference)


def on_sheet(sheet: str, reference: object) -> str:
    escaped = sheet.replace("'", "''")
    return f"'{escaped}'!{reference}"


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parse(cls, text: str) -> "Area | None":
        """Read `B2`, `$B$2:C9`, `B:C` or `2:9`; return None for anything else, such as a name."""
        match = _AREA.fullmatch(text)
        if not match:
            return None
        left, top, right, bottom = match.groups()
        if ":" not in text:
            right, bottom = left, top
            if not (left and top):
                return None
        if bool(left) != bool(right) or bool(top) != bool(bottom) or not (left or top):
            return None
        rows = sorted((int(top or 1), int(bottom or LAST_ROW)))
        columns = sorted((column_number(left or "A"), column_number(right or "XFD")))
        inside = rows[0] > 0 and rows[1] <= LAST_ROW and columns[1] <= LAST_COLUMN
        return cls(rows[0], columns[0], rows[1], columns[1]) if inside else None

    @classmethod
    def at(cls, position: Position, height: int = 1, width: int = 1) -> "Area":
        return cls(*position, position[0] + height - 1, position[1] + width - 1)

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.height * self.width

    def cells(self) -> Iterator[Position]:
        return product(range(self.top, self.bottom + 1), range(self.left, self.right + 1))

    def holds(self, position: Position) -> bool:
        return self.top <= position[0] <= self.bottom and self.left <= position[1] <= self.right

    def meets(self, other: "Area") -> bool:
        return (
            self.top <= other.bottom
            and other.top <= self.bottom
            and self.left <= other.right
            and other.left <= self.right
        )

    def __str__(self) -> str:
        corner = address(self.top, self.left)
        return corner if self.size == 1 else f"{corner}:{address(self.bottom, self.right)}"
