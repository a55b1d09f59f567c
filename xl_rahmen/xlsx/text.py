"""Writes the user's text so that it stays text."""

from typing import Any


def write_text(sheet: Any, row: int, column: int, text: str, cell_format: Any = None) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for XML
        sheet.write_rich_string(row, column, "<", "r", text[2:], *filter(None, [cell_format]))
    else:
        sheet.write_string(row, column, text, cell_format)
