"""What lies on top of a sheet's cells: comments, pictures and shapes."""

from collections.abc import Iterator

from xl_rahmen.xlsx.package import Element
from xl_rahmen.xlsx.workbook import Sheet, Workbook


def _parts(workbook: Workbook, sheet: Sheet, wanted: str) -> Iterator[Element]:
    related = workbook.package.related(sheet.part).values()
    return (workbook.package.xml(part) for kind, part in related if kind == wanted)


def comments(workbook: Workbook, sheet: Sheet) -> Iterator[tuple[str, str]]:
    """Yield the address and the text of each note. Excel keeps a thread as a note too."""
    for part in _parts(workbook, sheet, "comments"):
        for comment in part.iter("{*}comment"):
            yield comment.get("ref"), "".join(text.text or "" for text in comment.iter("{*}t"))


def count_drawings(workbook: Workbook, sheet: Sheet) -> int:
    """Count the pictures, text boxes and other shapes. Charts do not count."""
    parts = _parts(workbook, sheet, "drawing")
    return sum(1 for part in parts for _ in part.iter("{*}pic", "{*}sp", "{*}cxnSp"))
