"""Guldan's shortened Gauss elimination, Muster I to III (Tafeln 29 to 31)."""

from dataclasses import dataclass, field

import numpy as np

from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.equations import Equations
from xl_rahmen.frame.unknowns import roman
from xl_rahmen.schemes.direct import solve

MOST_UNKNOWNS = 60


@dataclass
class Line:
    """One line of the scheme: coefficients from column `first` on, load terms and check sum."""

    equation: int
    values: Array
    first: int
    operation: str = ""
    factor: float | None = None
    parts: list["Line"] = field(default_factory=list)
    check: float | None = None
    """The check sum carried along, less the sum of the line itself."""
    number: int = 0


def eliminate(table: Equations, muster: int) -> list[Line]:
    """Return the lines in the order in which they are written down, then the back-substitution."""
    size = len(table.names)
    if size > MOST_UNKNOWNS:
        raise RahmenError(
            f"table: {size} unknowns, and the elimination is shown for {MOST_UNKNOWNS} at "
            "most; use RAHMEN_SOLVE"
        )
    if muster < 3 and not table.symmetric:
        raise RahmenError("muster: I and II need a symmetric table, and this one is not; use III")
    direct = solve(table)
    rows = np.hstack((table.A, table.written))
    rows = np.hstack((rows, rows.sum(1, keepdims=True)))
    given = [Line(i, rows[i].copy(), i if muster < 3 else 0, "given") for i in range(size)]
    partial: list[list[Line]] = [[] for _ in given]  # by the Hauptgleichung that they come from
    main: list[Line] = []
    for i in range(size):
        parts = [given[i], *(line for lines in partial for line in lines if line.equation == i)]
        gross = sum(np.abs(part.values) for part in parts)
        rows[i] = without_noise(rows[i], 1e-14 * gross)
        rows[i, :i] = 0.0
        if abs(rows[i, i]) <= 1e-9 * np.abs(rows[i:, i]).max():
            raise RahmenError(
                f"table: the diagonal term of {table.names[i]} becomes 0 in the elimination;"
                " reorder the equations, or use RAHMEN_SOLVE"
            )
        check = float(without_noise(rows[i, -1] - rows[i, :-1].sum(), 1e-12 * np.sum(gross)))
        main.append(Line(i, rows[i].copy(), i, f"({roman(i + 1)})", parts=parts, check=check))
        for j in range(i + 1, size):
            if factor := -rows[j, i] / rows[i, i]:
                first = j if muster < 3 else i + 1
                partial[i].append(Line(j, factor * rows[i], first, f"× ({roman(i + 1)})", factor))
                rows[j] += factor * rows[i]

    lines = _by_equations(given, main) if muster == 2 else _by_steps(given, main, partial)
    for number, line in enumerate(lines, 1):
        line.number = number
    for line in main:
        line.operation += " = " + " + ".join(f"({part.number or 1})" for part in line.parts)
    back = _substitute(table, rows)
    solved = np.array([line.values[size:-1] for line in reversed(back)])
    if not np.allclose(solved, direct, rtol=1e-6, atol=1e-6 * np.abs(direct).max()):
        raise RahmenError(
            "table: a small diagonal term costs the elimination its accuracy;"
            " reorder the equations, or use RAHMEN_SOLVE"
        )
    for number, line in enumerate(back, len(lines) + 1):
        line.number = number
    return lines + back


def _by_steps(given: list[Line], main: list[Line], partial: list[list[Line]]) -> list[Line]:
    """Write Muster I and III, in which each Hauptgleichung is followed by all its multiples."""
    lines = [main[0], *given[1:], *partial[0]]
    for line, multiples in zip(main[1:], partial[1:], strict=True):
        lines += [line, *multiples]
    return lines


def _by_equations(given: list[Line], main: list[Line]) -> list[Line]:
    """Write Muster II, in which the lines that add up to a Hauptgleichung stand right above it."""
    return [main[0], *(part for line in main[1:] for part in (*line.parts, line))]


def _substitute(table: Equations, rows: Array) -> list[Line]:
    """Substitute back: a line holds the factors on later unknowns, and each case's result."""
    size, sign = len(rows), 1.0 if table.on_the_right else -1.0
    x = np.zeros((size, rows.shape[1] - size))
    lines = []
    for i in reversed(range(size)):
        factors = -rows[i, :size] / rows[i, i]
        factors[i] = 0.0
        x[i] = factors @ x + sign * rows[i, size:] / rows[i, i]
        # The check column solves to the sum of the cases, shifted by one.
        check = float(
            without_noise(x[i, -1] - x[i, :-1].sum() - sign, 1e-10 * (1 + np.abs(x).max()))
        )
        lines.append(
            Line(
                i,
                np.concatenate((factors, x[i])),
                i + 1,
                f"{table.names[i]} from ({roman(i + 1)})",
                check=check,
            )
        )
    return lines
