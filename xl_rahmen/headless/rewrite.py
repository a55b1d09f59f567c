"""A formula of the file, rewritten into what the formula engine understands."""

import re
from dataclasses import dataclass, field
from functools import cache

import formualizer

from xl_rahmen.functions import CATALOGUE
from xl_rahmen.headless.lifting import ADDED, EACH, PASSING, RANGE_VALUED, SINGLE_VALUED
from xl_rahmen.xlsx.area import Area, Position, on_sheet, split_sheet
from xl_rahmen.xlsx.workbook import ListObject, Sheet, Workbook, translated

OURS = re.compile(r"(?:^|[!._])(RAHMEN_[A-Z_]+)$", re.IGNORECASE)
"""Our functions, behind whatever a host puts first: `_xll.`, `_xludf.`, `'add-in.xlam'!`, ..."""
TABLE, SPILL = "XLRAHMEN.TABLE", "XLRAHMEN.SPILL"
_PREFIXES = re.compile(r"^(_xlfn\.|_xlws\.)+", re.IGNORECASE)
_STRUCTURED = re.compile(r"([^\[\]!]*)\[(.*)\]", re.DOTALL)
_ITEM = re.compile(r"\[((?:'.|[^\[\]])*)\]")
_EXTERNAL = re.compile(r"'?[^!]*\[[^\]]+\][^\[\]]*!|[^!]*\.xls[xmb]?'?!", re.IGNORECASE)
_RELATIVE = re.compile(r"![A-Z]+\$?\d|!\$[A-Z]+\d")
_LONGEST = 100_000
_FAR_SIGHTED = {"INDIRECT", "OFFSET"}
VOLATILE = {"NOW", "TODAY", "RAND", "RANDBETWEEN", "RANDARRAY"}


class Unsupported(Exception):
    """Why a formula cannot be calculated here, and the error value that its cell gets."""

    def __init__(self, cause: str, value: str = "#NAME?") -> None:
        super().__init__(cause)
        self.value = value


@dataclass
class Rewritten:
    text: str = ""
    functions: list[str] = field(default_factory=list)
    reads: list[tuple[Sheet, Area]] = field(default_factory=list)
    may_be_array: bool = False

    @property
    def ours(self) -> list[str]:
        return [name for name in self.functions if name in CATALOGUE]

    @property
    def reads_anywhere(self) -> bool:
        return not _FAR_SIGHTED.isdisjoint(self.functions)


@dataclass
class _Group:
    """An open bracket: a call, a parenthesis or an array constant."""

    function: str
    bracket: str
    arguments: list[str] = field(default_factory=lambda: [""])
    ranges: list[bool] = field(default_factory=lambda: [False])

    def add(self, text: str, is_range: bool) -> None:
        self.arguments[-1] += text
        self.ranges[-1] |= is_range


@cache
def _engine_has(function: str) -> bool:
    probe = formualizer.Workbook()
    probe.add_sheet("S")
    try:
        probe.set_formula("S", 1, 1, f"={function}(1)")
        result = probe.evaluate_cell("S", 1, 1)
    except Exception:  # it knows the function, and dislikes the argument
        return True
    return not (isinstance(result, dict) and result.get("kind") == "Name")


class Rewriter:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook
        self.tables: list[tuple[Sheet, Area]] = []
        """The input ranges with dates or merged cells; `TABLE` calls refer to them by index."""

    def rewrite(self, sheet: Sheet, position: Position, text: str, is_array: bool) -> Rewritten:
        found = Rewritten()
        self._sheet, self._position, self._found, self._spent = sheet, position, found, 0
        found.text, found.may_be_array = self._expression(text, [], not is_array, depth=0)
        return found

    def _expression(
        self, text: str, outer: list[str], intersect: bool, depth: int
    ) -> tuple[str, bool]:
        """The rewritten text, and whether it may stand for a range."""
        self._spent += len(text) + 1
        if depth > 30:
            raise Unsupported("circular reference: a defined name refers to itself", "#REF!")
        if self._spent > _LONGEST:
            raise Unsupported(
                f"with its names written out, the formula passes the limit of {_LONGEST:,} "
                "characters"
            )
        try:
            tokens = [
                (token.value, str(token.token_type), str(token.subtype))
                for token in formualizer.tokenize(f"={text}")
                if token is not None
            ]
        except Exception as error:
            raise Unsupported(f"the formula cannot be read: {error}") from None
        stack = [_Group("", "")]
        for value, kind, subtype in tokens:
            group = stack[-1]
            if subtype == "Open":
                before, function = self._function(value[:-1]) if kind == "Func" else ("", "")
                group.add(before, bool(before))
                stack.append(_Group(function, value[-1]))
                if len(stack) > 100:
                    raise Unsupported("the formula is nested more than 100 deep")
            elif subtype == "Close" and len(stack) > 1:
                stack.pop()
                stack[-1].add(*self._closed(group))
            elif kind == "Sep" and group.function:
                group.arguments.append("")
                group.ranges.append(False)
            elif (kind, subtype) == ("Operand", "Range"):
                calls = outer + [open_group.function for open_group in stack[1:]]
                group.add(*self._operand(value, calls, intersect, depth))
            else:
                group.add(value, False)
        if len(stack) > 1:
            raise Unsupported("the formula cannot be read: a bracket is not closed")
        return stack[0].arguments[0], stack[0].ranges[0]

    def _closed(self, group: "_Group") -> tuple[str, bool]:
        name, arguments, gets_range = group.function, group.arguments, any(group.ranges)
        if not name:
            return (
                (f"{{{arguments[0]}}}", True)
                if group.bracket == "{"
                else (f"({arguments[0]})", gets_range)
            )
        if name in CATALOGUE:  # the engine would pass an empty argument as 0
            listed = [text.strip() or '""' for text in arguments] if arguments != [""] else []
            return f"{name}({','.join(listed)})", True
        call = f"{name}({','.join(arguments)})"
        if name in (SPILL, "@") or name.startswith("_XLPM."):
            return call, name != "@"
        if (
            name in ("ROW", "COLUMN")
            and (area := Area.parse(split_sheet(arguments[0].strip())[1]))
            and area.size > 1
        ):
            shape = (
                f"{area.height},1,{area.top}" if name == "ROW" else f"1,{area.width},{area.left}"
            )
            return f"SEQUENCE({shape})", True
        single = SINGLE_VALUED.get(name, RANGE_VALUED.get(name))
        if single is None:
            if gets_range:
                raise Unsupported(
                    f"the formula engine is not known to calculate {name} over a range "
                    "correctly; use it on single cells"
                )
            return call, True
        if any(is_range and index in single for index, is_range in enumerate(group.ranges)):
            return f'{EACH}("{name}",{",".join(arguments)})', True
        return call, name in RANGE_VALUED and (gets_range or name not in PASSING)

    def _function(self, written: str) -> tuple[str, str]:
        """What stands before the name, as in A1:INDEX(, and the name that the engine knows."""
        match = OURS.search(written)
        before, colon, own = ("", "", written) if match else written.rpartition(":")
        if colon:
            self._found.functions.append("OFFSET")
        return before + colon, self._known((match[1] if match else _PREFIXES.sub("", own)).upper())

    def _known(self, name: str) -> str:
        self._found.functions.append(name)
        if name in ("SUBTOTAL", "AGGREGATE") and self._sheet.hides_rows:
            raise Unsupported(
                f"{name} over hidden rows is not calculated here; use SUM, or show the rows"
            )
        if name in CATALOGUE or name in ADDED or name.startswith("_XLPM."):
            return name
        if name in ("ANCHORARRAY", "SINGLE"):
            return {"ANCHORARRAY": SPILL, "SINGLE": "@"}[name]
        if name.startswith("RAHMEN_"):
            raise Unsupported(f"{name} is no function of this version of xl-rahmen")
        if not _engine_has(name):
            raise Unsupported(
                f"the formula engine lacks the function {name};"
                " calculate it in a spreadsheet program, or enter its value"
            )
        return name

    def _operand(
        self, text: str, calls: list[str], intersect: bool, depth: int
    ) -> tuple[str, bool]:
        structured = _STRUCTURED.fullmatch(text)
        if not structured and _EXTERNAL.match(text):
            raise Unsupported(
                f"external link: {text} is in another workbook; copy its values in", "#REF!"
            )
        sheet_name, rest = split_sheet(text)
        sheet = self._sheet if sheet_name is None else self.workbook.sheets.get(sheet_name.lower())
        area = Area.parse(rest)
        if (
            area is None
            and not structured
            and (meaning := self.workbook.name(sheet.name if sheet else None, rest)) is not None
        ):
            if _RELATIVE.search(meaning):
                meaning = translated(meaning, (1, 1), self._position)
            inner, is_range = self._expression(meaning, calls, intersect, depth + 1)
            return inner if Area.parse(split_sheet(meaning)[1]) else f"({inner})", is_range
        if area is None and (
            table := self._table(structured[1] if structured else text, bool(structured))
        ):
            sheet, area = (
                self.workbook.sheets[table.sheet.lower()],
                self._part(table, structured[2] if structured else ""),
            )
        if area is None or sheet is None:
            if sheet is None and ":" not in (sheet_name or ""):
                return "#REF!", False
            self._found.functions.append("OFFSET")  # whatever it is, it may read any cell
            return text, True

        self._found.reads.append((sheet, area))
        reference = on_sheet(sheet.name, rest if Area.parse(rest) else area)
        if calls and calls[-1] == SPILL:
            return (
                f'"{list(self.workbook.sheets).index(sheet.name.lower())} {area.top} '
                f'{area.left}",{reference}',
                True,
            )
        if area.size == 1:
            return reference, False
        if (
            calls
            and calls[-1] in CATALOGUE
            and (
                any(map(area.holds, sheet.dates))
                or any(merge.height > 1 and merge.meets(area) for merge in sheet.merged)
            )
        ):
            self.tables.append((sheet, area))
            return f"{TABLE}({len(self.tables) - 1},{reference})", True
        return (f"@{reference}", False) if intersect and not any(calls) else (reference, True)

    def _table(self, name: str, structured: bool) -> ListObject | None:
        if name or not structured:
            return self.workbook.tables.get(name.lower())
        own = (table for table in self.workbook.tables.values() if table.sheet == self._sheet.name)
        return next((table for table in own if table.area.holds(self._position)), None)

    def _part(self, table: ListObject, specifier: str) -> Area:
        """The cells of a structured reference such as `[[#Headers],[#Data],[x]:[y]]`."""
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
            "#this row": (self._position[0],) * 2,
        }
        rows = [row for item in items if item in bands for row in bands[item]] or [first, last]
        named = [item for item in items if item not in bands]
        if not set(named) <= set(table.columns):
            raise Unsupported(f"the table has no column [{specifier}]", "#REF!")
        columns = [table.area.left + table.columns.index(item) for item in named] or table.area[
            1::2
        ]
        return Area(min(rows), min(columns), max(rows), max(columns))
