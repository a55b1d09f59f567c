"""Small helpers to write input tables and to read result tables."""

import numpy as np

from xl_rahmen.functions import CATALOGUE


class _Functions:
    """`R.VALUE(...)` is RAHMEN_VALUE, and fails the test if it returns a message."""

    def __getattr__(self, name):
        def call(*args, **kwargs):
            result = CATALOGUE[f"RAHMEN_{name}"].call(*args, **kwargs)
            assert not (isinstance(result, str) and result.startswith("#RAHMEN:")), result
            return result

        return call


R = _Functions()


def refusal(name, *args, **kwargs):
    result = CATALOGUE[f"RAHMEN_{name}"].call(*args, **kwargs)
    assert isinstance(result, str), f"expected a message, got {result}"
    assert result.startswith("#RAHMEN: ")
    return result


def table(*records):
    """Dictionaries as a table with a header row; `Value_2` becomes `Value 2`."""
    header = list(dict.fromkeys(key for record in records for key in record))
    rows = [[record.get(key) for key in header] for record in records]
    return [[key.replace("_", " ") for key in header], *rows]


def records(grid):
    return [dict(zip(grid[0], row, strict=True)) for row in grid[1:]]


def column(grid, title):
    return np.array([row[title] or 0.0 for row in records(grid)], dtype=float)


def by_id(grid):
    return {row[0]: record for row, record in zip(grid[1:], records(grid), strict=True)}


def block(grid, left=1):
    """The numbers below the header and right of the first columns; empty is 0."""
    return np.array([[cell or 0.0 for cell in row[left:]] for row in grid[1:]], dtype=float)


def beam(*spans, **columns):
    """A members table of spans with I = 1; a list gives a column one value for each span."""
    columns = {"I": 1} | columns
    return table(
        *(
            {"Length": span}
            | {
                key: value[i] if isinstance(value, list) else value
                for key, value in columns.items()
            }
            for i, span in enumerate(spans)
        )
    )


def supports(*kinds):
    return [["Node", "Support"], *([node, kind] for node, kind in enumerate(kinds))]


def uniform(q, member="all", **more):
    return {"Type": "line", "Member": member, "Value": q} | more


def point(force, member, at, **more):
    return {"Type": "point", "Member": member, "Value": force, "Start": at} | more


def close(actual, expected, share=1e-9, floor=0.0):
    """Equal within a share of the largest expected value."""
    expected = np.asarray(expected, dtype=float)
    tolerance = share * np.abs(expected).max(initial=0) + floor
    np.testing.assert_allclose(np.asarray(actual, dtype=float), expected, rtol=0, atol=tolerance)
