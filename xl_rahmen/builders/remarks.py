"""The list of remarks beside a template's inputs."""

from xl_rahmen.builders import styles
from xl_rahmen.builders.page import Page

_MOST = 8, 2
"""Rows for the main tables, and for each further one."""


def listed(page: Page, *reviews: str) -> None:
    """`reviews` are calls of RAHMEN_REVIEW or RAHMEN_REVIEW_TABLE, with `{}` for their `most`."""
    builder, lines = page.builder, 2 + (page.width < 800)
    counts = [_MOST[bool(index)] for index in range(len(reviews))]
    row = top = page.band(lines * sum(counts), "Remarks (Hinweise)|Hinweise")
    firsts = []
    for review, most in zip(reviews, counts, strict=True):
        shown = f"RAHMEN_SHOW({review.format(most)},{most + 1},3,,,,TRUE)"
        source = builder.formulas.add(builder.say("Remarks|Hinweise"), shown, most + 1, 3)
        firsts.append(page.cells(row, 0))
        for own in range(1, most + 1):
            table, place, text = (source.cell(own, part) for part in range(3))
            line = f'=IF(TRIM({text})=""," ",{table}&" "&{place}&": "&{text})'
            page.put(row, 0, line, styles.REMARK, page.columns, lines)
            row += lines
    page.when(top, 0, row - top, 1, 'TRIM(@)<>""', styles.AMBER)
    heading, none = builder.say("Remarks (Hinweise)|Hinweise"), builder.say("none|keine")
    page.put(
        top - 1, 0, f'="{heading}"&IF(TRIM({"&".join(firsts)})="",": {none}","")', styles.HEADING
    )
    builder.formulas.remarks += firsts
