"""An equation table, with the hand schemes that solve it."""

from collections.abc import Sequence

from xl_rahmen.api.results import Columns, Rows, by_column, call


class EquationTable(dict):
    """A·x + B = 0 by its columns: `Equation`, one for each unknown, and the load terms."""

    def __init__(self, rows: Rows) -> None:
        (_, *titles), *body = self.rows = rows
        filled = [[cell or 0.0 for cell in row] for row in body]
        super().__init__(by_column([["Equation", *titles], *filled]))

    def solve(self) -> Columns:
        return by_column(call("SOLVE", self.rows))

    def check(self) -> Columns:
        """Put the solution back into each equation (Probe), and return what is left."""
        return by_column(call("SOLUTION_CHECK", self.rows))

    def elimination(self, muster: int | str | None = None) -> Columns:
        """Solve by Gauss elimination, written out in Guldan's Muster I, II or III."""
        return by_column(call("ELIMINATION", self.rows, muster))

    def iteration(self, rounds: int | None = None) -> Columns:
        """Solve by Takabeya's iteration, and return its rounds."""
        return by_column(call("ITERATION", self.rows, rounds))

    def conjugate(self) -> Columns:
        """Return Beyer's conjugate matrix."""
        return by_column(call("CONJUGATE", self.rows))

    def split(
        self,
        groups: Sequence[Sequence[str]],
        part: str | int | None = None,
        symmetry: str | None = None,
    ) -> "EquationTable":
        """Split the table by Beyer's group loads; each group lists like unknowns."""
        return EquationTable(call("SPLIT", self.rows, groups, part, symmetry))

    def split_parts(self, groups: Sequence[Sequence[str]], symmetry: str | None = None) -> Columns:
        return by_column(call("SPLIT_PARTS", self.rows, groups, symmetry))
