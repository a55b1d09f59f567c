"""What a correction may ask about the formula that calls it."""

from typing import Protocol

from xl_rahmen.headless.corrections.values import Place, Rows
from xl_rahmen.headless.resolver import Resolver
from xl_rahmen.xlsx.area import Position
from xl_rahmen.xlsx.workbook import Sheet, Workbook


class Host(Protocol):
    workbook: Workbook
    resolver: Resolver
    used: tuple[int, int]

    def spill(self, first: Place) -> tuple[Place, Rows]: ...


class Caller(Protocol):
    host: Host
    sheet: Sheet
    position: Position
    is_array: bool
