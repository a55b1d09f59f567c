"""Printed and computed values side by side."""

from collections.abc import Sequence

from xlsxwriter.utility import xl_rowcol_to_cell

from xl_rahmen.builders import styles
from xl_rahmen.builders.page import Page

TRANSCRIBED = "The printed values are a model-labelled transcription of a scan."
_TITLES = "Printed", "Computed", "Deviation", "of largest"
_SHARE = styles.CELL | {"num_format": "0.0%"}


def comparison(
    page: Page, heading: str, rows: Sequence[tuple[str, float, str]], suffix: str = ""
) -> None:
    """Add rows of label, printed value and formula, with the deviation from the largest value."""
    half = (len(rows) + 1) // 2
    tell = page.builder.tell
    top = page.band(half + 1, tell(heading) + suffix)
    least = 2 if styles.largest_of(row[1] for row in rows) < 1000 else 0
    decimals = max(least, *(len(f"{row[1]:g}".partition(".")[2]) for row in rows))
    number = styles.CELL | styles.fixed(decimals)
    printed = ",".join(page.cells(top + 1, left + 3, half).split("!")[1] for left in (0, 8))
    largest = f"MAX(MAX({printed}),-MIN({printed}))"
    for left, part in ((0, rows[:half]), (8, rows[half:])):
        if part:
            page.put(top, left, tell("Quantity"), styles.HEADER | {"align": "left"}, 3)
            for column, title in enumerate(_TITLES, left + 3):
                page.put(
                    top, column, tell(title), styles.HEADER | {"align": "right", "font_size": 8.5}
                )
        for row, (label, value, formula) in enumerate(part, top + 1):
            builder, ours, off = (xl_rowcol_to_cell(row, left + column) for column in (3, 4, 5))
            page.put(row, left, tell(label), styles.CELL, 3)
            page.put(row, left + 3, value, number)
            page.put(row, left + 4, f"={formula}", number | {"bold": True})
            page.put(row, left + 5, f'=IF(ISNUMBER({ours}),{ours}-{builder},"")', number)
            page.put(row, left + 6, f'=IF(ISNUMBER({off}),ABS({off})/{largest},"")', _SHARE)
        page.when(top + 1, left + 6, half, 1, "AND(ISNUMBER(@),@>0.03)", {"bg_color": "#FFE0B2"})
