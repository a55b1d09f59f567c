"""Writes calculated values into the workbook's own XML, and changes nothing else."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from lxml import etree

from xl_rahmen.xlsx.area import Area, Position, address, column_number, split_sheet
from xl_rahmen.xlsx.links import without_links
from xl_rahmen.xlsx.package import Element, local, to_bytes
from xl_rahmen.xlsx.workbook import ErrorValue, Sheet, Workbook

_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_CHART = re.compile(r"xl/charts/chart[^/]*\.xml")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_MOST_POINTS = 100_000


def xml_text(text: str) -> str:
    return _UNSAFE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def _figure(value: float) -> str:
    return repr(float(value) + 0.0).removesuffix(".0")


class Changes(NamedTuple):
    """What is to be written into one sheet."""

    results: dict[Position, Any]
    """The value of each cell that a formula fills; None empties it."""
    ranges: dict[Position, Area]
    """The formulas whose result now covers another range."""
    constants: Mapping[Position, Any]


def stored(
    workbook: Workbook,
    changes: Mapping[str, Changes],
    value_at: Callable[[Sheet, Position], Any],
    spelled: Callable[[str], str],
    needless_links: re.Pattern[str],
) -> bytes:
    """Return the workbook with the changes by sheet, and each formula as `spelled` gives it."""
    parts = without_links(workbook.package, workbook.main, workbook.root, needless_links)
    if _respell(workbook.root, spelled) or parts:
        parts[workbook.main] = to_bytes(workbook.root)
    for sheet in workbook.sheets.values():
        if any(changed := changes[sheet.name]):
            _SheetWriter(sheet).write(changed)
        if _respell(sheet.root, spelled) or any(changed):
            parts[sheet.part] = to_bytes(sheet.root)
    for part in filter(_CHART.fullmatch, workbook.package.names):
        chart = workbook.package.xml(part)
        for reference in chart.iter("{*}numRef", "{*}strRef"):
            _refresh(workbook, reference, value_at)
        parts[part] = to_bytes(chart)
    return workbook.package.rewritten(parts)


def _respell(root: Element, spelled: Callable[[str], str]) -> bool:
    """Whether that changed any formula."""
    changed = False
    for formula in root.iter("{*}f", "{*}formula", "{*}formula1", "{*}formula2", "{*}definedName"):
        if formula.text and (text := spelled(formula.text)) != formula.text:
            formula.text, changed = text, True
    return changed


class _SheetWriter:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.prefix = sheet, sheet.root.tag.removesuffix("worksheet")
        self.data = sheet.root.find("{*}sheetData")
        self.rows: dict[int, Element] = {}
        self.cells: dict[int, dict[int, Element]] = {}
        self.grown: set[int] = set()
        number = 0
        for row in self.data:
            number, column = int(row.get("r") or number + 1), 0
            row.set("r", str(number))
            self.rows[number], self.cells[number] = row, {}
            for cell in row.iterfind("{*}c"):
                reference = cell.get("r")
                column = column_number(reference.rstrip("0123456789")) if reference else column + 1
                if not reference:
                    cell.set("r", address(number, column))
                self.cells[number][column] = cell

    def cell(self, row: int, column: int) -> Element:
        if row not in self.rows:
            self.rows[row], self.cells[row] = (
                etree.SubElement(self.data, self.prefix + "row", r=str(row)),
                {},
            )
        if column not in self.cells[row]:
            self.cells[row][column] = etree.SubElement(
                self.rows[row], self.prefix + "c", r=address(row, column)
            )
            self.grown.add(row)
        return self.cells[row][column]

    def write(self, changes: Changes) -> None:
        if any(self.sheet.formulas[position].area is None for position in changes.ranges):
            self._unshare()
        for position, area in changes.ranges.items():
            self._drop_stubs(position)
            formula = self.cell(*position).find("{*}f")
            formula.set("t", "array")
            formula.set("ref", str(area))
        for position, value in changes.results.items():
            self._set(self.cell(*position), value)
        for position, value in changes.constants.items():
            self._set(self.cell(*position), value, is_constant=True)
        if self.grown:
            self._put_in_order()

    def _drop_stubs(self, position: Position) -> None:
        """Drop the empty formulas outside a range that has changed, which would be damage there."""
        before = self.sheet.formulas[position].area
        for cell in before.cells() if before else ():
            if cell not in self.sheet.formulas:
                for stub in self.cell(*cell).findall("{*}f"):
                    stub.getparent().remove(stub)

    def _unshare(self) -> None:
        for position, formula in self.sheet.formulas.items():
            element = self.cell(*position).find("{*}f")
            if element.get("t") == "shared":
                element.attrib.clear()
                element.text = formula.text

    def _set(self, cell: Element, value: Any, is_constant: bool = False) -> None:
        for child in [child for child in cell if local(child) in ("v", "is")]:
            cell.remove(child)
        for attribute in ("t", "vm"):
            cell.attrib.pop(attribute, None)
        if value is None:
            return
        if isinstance(value, float) and not math.isfinite(value):
            value = ErrorValue("#NUM!")
        element = etree.Element(self.prefix + "v")
        cell.insert(len(cell.findall("{*}f")), element)
        if isinstance(value, bool):
            cell.set("t", "b")
            element.text = str(int(value))
        elif not isinstance(value, str):
            element.text = _figure(value)
        elif is_constant:
            cell.set("t", "inlineStr")
            element.tag = self.prefix + "is"
            text = etree.SubElement(element, self.prefix + "t")
            text.set(_SPACE, "preserve")
            text.text = xml_text(value)
        else:
            cell.set("t", "e" if isinstance(value, ErrorValue) else "str")
            element.text = xml_text(value)
            if value != value.strip():
                element.set(_SPACE, "preserve")

    def _put_in_order(self) -> None:
        for number in self.grown:
            row = self.rows[number]
            row.attrib.pop("spans", None)
            row[:] = [
                *(cell for _, cell in sorted(self.cells[number].items())),
                *row.findall("{*}extLst"),
            ]
        self.data[:] = [row for _, row in sorted(self.rows.items())]
        columns = [column for row in self.cells.values() for column in row]
        for dimension in self.sheet.root.iterfind("{*}dimension"):
            dimension.set(
                "ref", str(Area(min(self.rows), min(columns), max(self.rows), max(columns)))
            )


def _refresh(
    workbook: Workbook, reference: Element, value_at: Callable[[Sheet, Position], Any]
) -> None:
    """Renew the copy of its cells that a chart keeps for viewers which do not calculate."""
    source = reference.findtext("{*}f") or ""
    place = workbook.find(source) if split_sheet(source)[0] else None
    if place is None or place[1].size > _MOST_POINTS:
        return
    prefix, numeric = reference.tag[:-6], local(reference) == "numRef"
    tag = prefix + ("numCache" if numeric else "strCache")
    if (cache := reference.find(tag)) is None:
        reference.insert(1, cache := etree.Element(tag))
    cache[:] = cache.findall("{*}formatCode")
    etree.SubElement(cache, prefix + "ptCount", val=str(place[1].size))
    for index, position in enumerate(place[1].cells()):
        value = value_at(place[0], position)
        is_number = type(value) in (int, float)
        if is_number or (not numeric and value is not None):
            point = etree.SubElement(cache, prefix + "pt", idx=str(index))
            etree.SubElement(point, prefix + "v").text = (
                _figure(value) if is_number else xml_text(str(value))
            )
