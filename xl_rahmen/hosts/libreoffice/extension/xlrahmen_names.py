"""The defined names that call `[1]!RAHMEN_X`. Calc drops them, so the file is asked."""

import re
import zipfile
from xml.etree import ElementTree

_LINKED = re.compile(r"\[\d+\]!?RAHMEN_", re.IGNORECASE)
_PIECE = re.compile(r"""\"(?:[^"]|"")*"|\[\d+\]!|((?:'(?:[^']|'')*'|\w+))!|.""", re.DOTALL)


def linked_names(path: str) -> dict:
    """Return linked names' formulas in Calc's spelling, by sheet (-1 for the workbook) and name."""
    try:
        with zipfile.ZipFile(path) as package:
            root = ElementTree.fromstring(package.read("xl/workbook.xml"))
    except (OSError, KeyError, zipfile.BadZipFile, ElementTree.ParseError):
        return {}
    return {
        (int(name.get("localSheetId", -1)), name.get("name")): _for_calc(name.text or "")
        for name in root.iterfind("{*}definedNames/{*}definedName")
        if _LINKED.search(name.text or "")
    }


def _for_calc(formula: str) -> str:
    separators = {",": ";", ";": "|"}
    return _PIECE.sub(
        lambda piece: f"${piece[1]}." if piece[1] else separators.get(piece[0], piece[0]), formula
    )
