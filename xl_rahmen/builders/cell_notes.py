"""The formulas by which a template's status line names the cell that its message is about.

A function knows only its argument, or the row within a range. The message stands in `MESSAGE`.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from xl_rahmen.errors import IN_CELL, PREFIX
from xl_rahmen.showing.messages import message_in

MESSAGE = "A2"
TABLES = "members", "nodes", "loads", "axles", "cases"
_ARGUMENTS = {
    "ground_snow": "sk",
    "wind_speed": "vb",
    "eaves": "height",
    "steel": "material",
    "top_chord": "top",
    "bottom_chord": "bottom",
    "verticals": "posts",
    "heights": "storeys",
    "posts": "columns",
    "modulus": "E",
    "imposed_loads": "imposed",
    "slabs": "held",
    "vehicle": "axles",
    "section": "at",
    "typed": "table",
    "more_cases": "cases",
}
"""The argument that takes each named input, where its name is another."""


class Input(NamedTuple):
    """A named range of yellow cells."""

    name: str
    sheet: str
    label: str = ""
    """Of a single cell that must hold a number."""

    def address(self, down: str = "0", right: str = "0") -> str:
        corner = f"INDEX({self.name},1,1)"
        return f'"{self.sheet}!"&ADDRESS(ROW({corner})+{down},COLUMN({corner})+{right},4)'


def _note(language: str, address: str) -> str:
    return f'" {message_in(language, IN_CELL)}"&{address}&"]"'


def of_table(language: str, typed: Input) -> str:
    """Return the formula for a message on a row of this table, as in `members row 3, Section`."""
    words = message_in(language, f" {typed.name.removeprefix('more_')} row ")
    start = f'FIND("{words}",{MESSAGE})'
    after = f"MID({MESSAGE},{start}+{len(words)},99)"
    place = f'LEFT({after},FIND(":",{after})-1)&", "'
    row = f'LEFT({place},FIND(",",{place})-1)'
    title = f'MID(LEFT({after},FIND(":",{after})-1),FIND(",",{place})+2,99)'
    column = f"IFERROR(MATCH({title},INDEX({typed.name},1,0),0),1)"
    is_typed = f"COUNTA(INDEX({typed.name},0+{row},0))>0"  # a function may have added rows
    is_meant = (
        f'AND({start}<FIND(":",{MESSAGE},{len(PREFIX) + 1}),0+{row}<=ROWS({typed.name}),{is_typed})'
    )
    return (
        f'IFERROR(IF({is_meant},{_note(language, typed.address(f"{row}-1", f"{column}-1"))},""),"")'
    )


def of_argument(language: str, inputs: Sequence[Input], helper: Callable[[str], str]) -> str:
    """Return the formula for a message that starts as `sk:` or `bracing row 1, column 2:` does.

    `helper` puts a formula into a cell of its own, and returns that cell.
    """
    others = [each for each in inputs if each.name.removeprefix("more_") not in TABLES[:-1]]
    if not others:
        return '""'
    text = f'MID({MESSAGE},IF(LEFT({MESSAGE},1)="#",{len(PREFIX) + 1},2),200)'
    before_colon = f'LEFT({text},FIND(":",{text}&":")-1)'
    place = helper(f'TRIM(RIGHT(SUBSTITUTE({before_colon},"–",REPT(" ",200)),200))&","')
    row_word, column_word = (message_in(language, f" {word} ") for word in ("row", "column"))

    def number_after(words: str, otherwise: str) -> str:
        rest = f'MID({place},FIND("{words}",{place})+{len(words)},9)'
        return f'IFERROR(LEFT({rest},FIND(",",{rest})-1)-1,{otherwise})'

    subject = helper(f'LEFT({place},FIND(",",SUBSTITUTE({place},"{row_word}",","))-1)')
    down = helper(number_after(row_word, "0"))
    right = helper(number_after(column_word, f'IF({subject}="build_up",5,0)'))
    keys = (message_in(language, _ARGUMENTS.get(each.name, each.name)) for each in others)
    listed = ",".join(f'"{key}"' for key in keys)
    addresses = ",".join(each.address(down, right) for each in others)
    address = f"CHOOSE(MATCH({subject},{{{listed}}},0),{addresses})"
    is_of_a_table = f'AND({subject}="{message_in(language, "cases")}",{down}>0)'
    return f'IFERROR(IF({is_of_a_table},"",{_note(language, address)}),"")'


def why_not_recalculated(language: str, inputs: Sequence[Input], otherwise: str) -> str:
    """Return the formula that names a text in a cell for a number, on which formulas fail."""
    opening = otherwise.rpartition(": ")[0]
    formula = f'"{otherwise}"'
    for each in reversed([each for each in inputs if each.label]):
        cause = message_in(language, "is no number; type its figure alone, without a unit")
        note = _note(language, each.address())
        formula = f'IF(ISTEXT({each.name}),"{opening}: {each.label} {cause}"&{note},{formula})'
    return formula
