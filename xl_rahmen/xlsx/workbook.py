"""What a workbook holds: constants, formulas, stored results, names and tables."""

import datetime
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xl_rahmen.files import FileError
from xl_rahmen.xlsx.area import (
    LAST_COLUMN,
    LAST_ROW,
    Area,
    Position,
    address,
    column_number,
    split_sheet,
)
from xl_rahmen.xlsx.formats import is_date, is_percent, number_formats
from xl_rahmen.xlsx.package import Element, Package, local

MOST_ARRAY_CELLS = 4_000_000
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


class ErrorValue(str):
    """An Excel error such as #REF!, as distinct from a text that reads the same."""


@dataclass(slots=True)
class Formula:
    text: str
    area: Area | None = None
    """The range of an array formula."""
    dynamic: bool = False
    """Whether that range follows the size of the result."""


@dataclass(eq=False)
class Sheet:
    name: str
    part: str
    root: Element
    values: dict[Position, Any] = field(default_factory=dict)
    """Constants, and the results stored with formulas."""
    formulas: dict[Position, Formula] = field(default_factory=dict)
    dates: set[Position] = field(default_factory=set)
    percents: set[Position] = field(default_factory=set)
    merged: list[Area] = field(default_factory=list)
    rich: set[Position] = field(default_factory=set)
    """Stored as #VALUE!, but really a linked data type, a picture or one of the newer errors."""
    hidden_rows: set[int] = field(default_factory=set)
    is_filtered: bool = False
    formats: dict[Position, str] = field(default_factory=dict)
    """Number formats; only where the workbook's precision is as displayed."""


class ListObject(NamedTuple):
    """An Excel table."""

    sheet: str
    area: Area
    columns: list[str]
    header_rows: int
    totals_rows: int


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _rich_text(item: Element) -> str:
    return _unescaped(
        "".join(t.text or "" for t in item.iter("{*}t") if local(t.getparent()) != "rPh")
    )


class Workbook:
    def __init__(self, data: bytes) -> None:
        self.package = Package(data)
        self.sheets: dict[str, Sheet] = {}
        """By name in lower case, as are `names` and `tables`."""
        self.names: dict[tuple[str | None, str], str] = {}
        self.tables: dict[str, ListObject] = {}
        try:
            self._read()
        except (ValueError, KeyError, IndexError, TypeError, AttributeError) as error:
            raise FileError(f"is damaged: {type(error).__name__}: {error}") from None
        arrays = (
            formula.area for sheet in self.sheets.values() for formula in sheet.formulas.values()
        )
        if sum(area.size for area in arrays if area) > MOST_ARRAY_CELLS:
            raise FileError(
                f"its array formulas cover more than the limit of {MOST_ARRAY_CELLS:,} cells"
            )

    def _read(self) -> None:
        package = self.package
        main = next(
            (part for kind, part in package.related("").values() if kind == "officeDocument"), ""
        )
        if not main or local(root := package.xml(main)) != "workbook":
            raise FileError("is not an .xlsx workbook")
        self.main, self.root, links = main, root, package.related(main)
        parts = dict(links.values())
        self._strings = (
            [_rich_text(item) for item in package.xml(parts["sharedStrings"])]
            if "sharedStrings" in parts
            else []
        )
        self.formats = number_formats(package.xml(parts["styles"])) if "styles" in parts else {}
        """The number format of each style that has one."""
        self._date_styles = {style for style, code in self.formats.items() if is_date(code)}
        self._percent_styles = {style for style, code in self.formats.items() if is_percent(code)}
        self.from_1904 = any(
            pr.get("date1904") in ("1", "true") for pr in root.iterfind("{*}workbookPr")
        )
        self.is_as_displayed = any(
            settings.get("fullPrecision") in ("0", "false")
            for settings in root.iterfind("{*}calcPr")
        )
        listed = root.findall("{*}sheets/{*}sheet")
        for entry in listed:
            kind, part = links[next(value for key, value in entry.items() if key.endswith("}id"))]
            if kind == "worksheet":
                sheet = Sheet(entry.get("name"), part, package.xml(part))
                self.sheets[sheet.name.lower()] = sheet
                self._read_cells(sheet)
                for link, target in package.related(part).values():
                    if link == "table":
                        self._read_table(sheet, package.xml(target))
        for name in root.iterfind("{*}definedNames/{*}definedName"):
            scope = name.get("localSheetId")
            self.names[
                scope and listed[int(scope)].get("name").lower(), name.get("name").lower()
            ] = name.text or ""

    def _read_table(self, sheet: Sheet, root: Element) -> None:
        sheet.is_filtered |= root.find("{*}autoFilter/{*}filterColumn/*") is not None
        columns = [_unescaped(column.get("name")).lower() for column in root.iter("{*}tableColumn")]
        rows = int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0))
        self.tables[root.get("displayName").lower()] = ListObject(
            sheet.name, _area(root.get("ref")), columns, *rows
        )

    def _read_cells(self, sheet: Sheet) -> None:
        prefix = sheet.root.tag.removesuffix("worksheet")
        value_tag, formula_tag = prefix + "v", prefix + "f"
        shared: dict[str, tuple[Position, str]] = {}
        values, number = sheet.values, 0
        formats = self.formats if self.is_as_displayed else {}
        sheet.is_filtered = sheet.root.find("{*}autoFilter/{*}filterColumn/*") is not None
        for row in sheet.root.iterfind("{*}sheetData/{*}row"):
            number, column = int(row.get("r") or number + 1), 0
            if row.get("hidden") in ("1", "true"):
                sheet.hidden_rows.add(number)
            for cell in row:
                reference = cell.get("r")
                column = column_number(reference.rstrip("0123456789")) if reference else column + 1
                if formats and cell.get("s") in formats:
                    sheet.formats[number, column] = formats[cell.get("s")]
                for child in cell:
                    tag = child.tag
                    if tag == value_tag:
                        kind, text = cell.get("t"), child.text
                        if kind is None or kind == "n":
                            if text:
                                values[number, column] = float(text)
                                if (style := cell.get("s")) in self._date_styles:
                                    sheet.dates.add((number, column))
                                elif style in self._percent_styles:
                                    sheet.percents.add((number, column))
                        else:
                            if kind == "e" and cell.get("vm") and len(cell) == 1:
                                sheet.rich.add((number, column))
                            values[number, column] = self._typed(
                                sheet, (number, column), kind, text or ""
                            )
                    elif tag == formula_tag:
                        if not child.text and child.get("t") not in ("shared", "dataTable"):
                            continue  # Excel's mark on the rest of a volatile array
                        sheet.formulas[number, column] = _formula(
                            cell, child, (number, column), shared
                        )
                    elif local(child) == "is":
                        values[number, column] = _rich_text(child)
            if not 0 < number <= LAST_ROW or column > LAST_COLUMN:
                raise FileError(f"is damaged: {sheet.name} has cells beyond the end of a sheet")
        sheet.merged = [
            _area(merge.get("ref")) for merge in sheet.root.iterfind("{*}mergeCells/{*}mergeCell")
        ]

    def _typed(self, sheet: Sheet, position: Position, kind: str, text: str) -> Any:
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return text in ("1", "true")
        if kind == "d":
            sheet.dates.add(position)
            moment = datetime.datetime.fromisoformat(text).replace(tzinfo=None)
            return (moment - self._epoch) / datetime.timedelta(days=1)
        return ErrorValue(text) if kind == "e" else _unescaped(text)

    @property
    def _epoch(self) -> datetime.datetime:
        return datetime.datetime(1904, 1, 1) if self.from_1904 else datetime.datetime(1899, 12, 30)

    def date(self, serial: float) -> datetime.datetime:
        return self._epoch + datetime.timedelta(days=min(max(serial, 0), 2e6))

    def respell(self, spelled: Callable[[str], str]) -> None:
        """Pass the text of every formula and name through a function."""
        self.names = {key: spelled(text) for key, text in self.names.items()}
        for sheet in self.sheets.values():
            for formula in sheet.formulas.values():
                formula.text = spelled(formula.text)

    def name(self, sheet: str | None, name: str) -> str | None:
        """Return what a defined name stands for, as seen from a sheet."""
        return self.names.get(
            (sheet and sheet.lower(), name.lower()), self.names.get((None, name.lower()))
        )

    def find(self, reference: str) -> tuple[Sheet, Area] | None:
        """Return the cells of a defined name, or of an address such as `Input!B4`."""
        sheet, rest = split_sheet(reference)
        scoped = [text for (_, name), text in self.names.items() if name == rest.lower()]
        if target := self.name(sheet, rest) or (
            scoped[0] if len(scoped) == 1 and not sheet else None
        ):
            sheet, rest = split_sheet(target)
        elif table := self.tables.get(reference.lower()):
            return self.sheets[table.sheet.lower()], table.area
        if sheet is None and len(self.sheets) == 1:
            (sheet,) = self.sheets
        area = Area.parse(rest)
        return (
            (self.sheets[sheet.lower()], area)
            if area and sheet and sheet.lower() in self.sheets
            else None
        )


def _area(text: str) -> Area:
    if area := Area.parse(text):
        return area
    raise ValueError(f"{text} is no range")


def translated(text: str, origin: Position, target: Position) -> str:
    """Return a formula as it reads when copied to another cell."""
    from openpyxl.formula.tokenizer import TokenizerError
    from openpyxl.formula.translate import Translator, TranslatorError

    try:
        return Translator(f"={text}", address(*origin)).translate_formula(address(*target))[1:]
    except (TokenizerError, TranslatorError):
        return "#REF!"


def _formula(
    cell: Element, element: Element, position: Position, shared: dict[str, tuple[Position, str]]
) -> Formula:
    kind, text = element.get("t"), element.text or ""
    if kind is None:
        return Formula(text)
    if kind == "shared":
        origin, master = shared.setdefault(element.get("si"), (position, text))
        return Formula(text or translated(master, origin, position))
    if kind == "dataTable":
        return Formula("TABLE()", _area(element.get("ref")))
    if kind == "array":
        area = _area(element.get("ref") or address(*position))
        return Formula(text, Area.at(position, area.height, area.width), cell.get("cm") is not None)
    return Formula(text)
