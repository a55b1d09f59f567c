"""The list of remarks beside a template's inputs."""

from xl_rahmen.builders import styles
from xl_rahmen.builders.page import Page

_TOP, _LINES, _WIDTH = 5, 3, 520
_MOST = 8, 2
"""Rows for the main tables, and for each further one."""


def beside(page: Page, *reviews: str) -> None:
    """`reviews` are calls of RAHMEN_REVIEW or RAHMEN_REVIEW_TABLE, with `{}` for their `most`."""
    builder, column, row = page.builder, page.columns + 1, _TOP + 1
    page.sheet.set_column_pixels(column - 1, column - 1, 16)
    page.sheet.set_column_pixels(column, column, _WIDTH)
    firsts = []
    for index, review in enumerate(reviews):
        most = _MOST[bool(index)]
        shown = f"RAHMEN_SHOW({review.format(most)},{most + 1},3,,,,TRUE)"
        source = builder.formulas.add(builder.say("Remarks|Hinweise"), shown, most + 1, 3)
        for own in range(1, most + 1):
            table, place, text = (source.cell(own, part) for part in range(3))
            line = f'IF(TRIM({text})=""," ",{table}&" "&{place}&": "&{text})'
            page.sheet.merge_range(row, column, row + _LINES - 1, column, "")
            page.put(row, column, f"={line}", styles.REMARK)
            firsts += [page.cells(row, column)] * (own == 1)
            row += _LINES
    page.when(_TOP + 1, column, row - _TOP - 1, 1, 'TRIM(@)<>""', styles.AMBER)
    heading, none = builder.say("Remarks (Hinweise)|Hinweise"), builder.say("none|keine")
    title = f'="{heading}"&IF(TRIM({"&".join(firsts)})="",": {none}","")'
    page.put(_TOP, column, title, styles.HEADING)
    builder.formulas.remarks = firsts
