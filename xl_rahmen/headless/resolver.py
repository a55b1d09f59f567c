"""What a reference stands for: cells, a defined name, or a part of a table."""

import re

from xl_rahmen.headless.corrections.values import REF, Fault, Place, Unsupported
from xl_rahmen.xlsx.area import Area, Position, split_sheet
from xl_rahmen.xlsx.workbook import ListObject, Sheet, Workbook, translated

_STRUCTURED = re.compile(r"([^\[\]!]*)\[(.*)\]", re.DOTALL)
_ITEM = re.compile(r"\[((?:'.|[^\[\]])*)\]")
_EXTERNAL = re.compile(r"'?[^!]*\[[^\]]+\][^\[\]]*!|[^!]*\.xls[xmb]?'?!", re.IGNORECASE)
_RELATIVE = re.compile(r"![A-Z]+\$?\d|!\$[A-Z]+\d")


class Resolver:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook

    def resolve(self, text: str, here: Sheet, position: Position) -> list[Place] | str | None:
        """Return a reference's cells on each sheet; a name's formula; or None for neither."""
        structured = _STRUCTURED.fullmatch(text)
        if not structured and _EXTERNAL.match(text):
            raise Unsupported(
                f"external link: {text} is in another workbook; copy its values in", REF
            )
        title, rest = split_sheet(text)
        sheets = [here] if title is None else self._sheets(title.lower())
        if area := Area.parse(rest):
            return [Place(sheet, area) for sheet in sheets]
        meaning = self.workbook.name(sheets[0].name if sheets else None, rest)
        if meaning is not None and not structured:
            return translated(meaning, (1, 1), position) if _RELATIVE.search(meaning) else meaning
        name, specifier = structured.groups() if structured else (rest, "")
        if table := self._table(name, here, position):
            return [
                Place(self.workbook.sheets[table.sheet.lower()], _part(table, specifier, position))
            ]
        return None

    def indirect(self, text: str, here: Sheet, position: Position) -> Place:
        """Resolve INDIRECT's text, in which a name counts only if it stands for plain cells."""
        target = self.resolve(text, here, position)
        for _ in range(30):
            if isinstance(target, str):
                target = (
                    None if "(" in split_sheet(target)[1] else self.resolve(target, here, position)
                )
        if not isinstance(target, list) or len(target) != 1:
            if re.search(r"[#@]|\w[:, ]\S*[!_]", split_sheet(text)[1]):
                raise Unsupported(f"INDIRECT is not calculated for {text[:40]}")
            raise Fault(REF)
        return target[0]

    def _sheets(self, title: str) -> list[Sheet]:
        sheets, names = list(self.workbook.sheets.values()), list(self.workbook.sheets)
        ends = title.split(":")
        if not set(ends) <= set(names):
            return []
        first, *_, last = sorted(map(names.index, ends * 2))
        return sheets[first : last + 1]

    def _table(self, name: str, here: Sheet, position: Position) -> ListObject | None:
        if name:
            return self.workbook.tables.get(name.lower())
        on_sheet = (table for table in self.workbook.tables.values() if table.sheet == here.name)
        return next((table for table in on_sheet if table.area.holds(position)), None)


def _part(table: ListObject, specifier: str, position: Position) -> Area:
    """Return the cells of a structured reference such as `[[#Headers],[#Data],[x]:[y]]`."""
    items = ["#this row"] if specifier.startswith("@") else []
    specifier = specifier.removeprefix("@")
    items += [
        re.sub("'(.)", r"\1", item).lower()
        for item in _ITEM.findall(specifier) or [specifier]
        if item
    ]
    top, _, bottom, _ = table.area
    first, last = top + table.header_rows, bottom - table.totals_rows
    bands = {
        "#all": (top, bottom),
        "#data": (first, last),
        "#headers": (top, first - 1),
        "#totals": (last + 1, bottom),
        "#this row": (position[0],) * 2,
    }
    rows = [row for item in items if item in bands for row in bands[item]] or [first, last]
    named = [item for item in items if item not in bands]
    is_outside = "#this row" in items and not first <= position[0] <= last
    if not set(named) <= set(table.columns) or rows[0] > rows[1] or is_outside:
        raise Unsupported(f"the table has no cells [{specifier}]", REF)
    columns = [table.area.left + table.columns.index(item) for item in named] or table.area[1::2]
    return Area(min(rows), min(columns), max(rows), max(columns))
