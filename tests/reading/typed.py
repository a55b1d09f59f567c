"""Small tables written as text: rows end at `;` and cells at `|`."""

from tests.sheets import R


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text.strip() or None


def typed(text):
    if text is None:
        return None
    rows = [[_cell(part) for part in row.split("|")] for row in text.split(";")]
    return [row + [None] * (max(map(len, rows)) - len(row)) for row in rows]


def job(members="Length|I; 8|1", nodes=None, loads="Type|Member|Value; line|all|3"):
    """By default a span of 8 under q = 3: 12 at each support, and M = 24."""
    return typed(members), typed(nodes), typed(loads)


def remarks(tables):
    return [" ".join(row) for row in R.REVIEW(*tables)[1:]]


TWO_SPANS = "Length|I; 8|1; 8|1"
PORTAL = "Node|x|y|Support; a|0|0|fixed; b|0|3; c|8|3; d|8|0|fixed"
PORTAL_MEMBERS = "Member|From|To|I; left|a|b|1; top|b|c|1; right|d|c|1"
APEX = {
    "nodes": "Node|x|y|Support; 1|0|0|pinned; 2|6|0|pinned; 3|3|4",
    "loads": "Type|Node|Value; point|3|16",
}
"""Two bars of length 5 with N = -10: the apex sinks by 62.5 / EA."""
