"""The title, the units and the title block on the first sheet of a workbook of ours."""

import re
from typing import NamedTuple

from xl_rahmen.cells.cell import Cell, is_blank, word
from xl_rahmen.errors import name
from xl_rahmen.headless.recalculation import Recalculation

LABELS = ("Project|Projekt", "Position", "Author|Bearbeiter", "Date|Datum")
TITLE, SUBTITLE, LABEL_ROW, STATUS = (1, 1), (2, 1), 3, (4, 1)
"""Where these stand, by row and column from 1."""
_UNITS = re.compile(r"(?:Units|Einheiten): ([^\s,.]{1,6}), ([^\s,.]{1,6})\.")


class TitleBlock(NamedTuple):
    """What a source says about itself. One that is not a workbook of ours says nothing."""

    title: str = ""
    units: tuple[str, ...] = ()
    """Those of force and of length."""
    fields: tuple[Cell, ...] = (None,) * len(LABELS)
    """What stands beside each of the `LABELS`."""
    status: str = ""

    @classmethod
    def of(cls, calculated: Recalculation) -> "TitleBlock":
        sheet = next(iter(calculated.workbook.sheets.values()), None)
        if sheet is None:
            return cls()
        values, block = calculated.values[sheet.name], cls()
        if units := _UNITS.search(str(values.get(SUBTITLE))):
            title, status = (name(values.get(cell) or "") for cell in (TITLE, STATUS))
            block = cls(title, units.groups(), status=status)
        columns = {word(cell): column for (row, column), cell in values.items() if row == LABEL_ROW}
        fields = []
        for label in LABELS:
            spellings = [text for text in map(word, label.split("|")) if text in columns]
            if not spellings:
                return block
            field = values.get(place := (LABEL_ROW, columns[spellings[0]] + 1))
            if place in sheet.dates and isinstance(field, float):
                field = f"{calculated.workbook.date(field):%Y-%m-%d}"
            fields.append(None if is_blank(field) else field)
        return block._replace(fields=tuple(fields))
