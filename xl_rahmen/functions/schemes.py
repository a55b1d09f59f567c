"""Solving the equations, directly and by hand."""

from dataclasses import replace

import numpy as np

from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.cells.words import Words
from xl_rahmen.errors import PREFIX, RahmenError, listing, name, quoted
from xl_rahmen.frame.equations import Equations, guldan_scale
from xl_rahmen.frame.model import PHI
from xl_rahmen.frame.unknowns import choose
from xl_rahmen.functions.catalogue import Help, function, table
from xl_rahmen.functions.results import FAILED, S
from xl_rahmen.reading import arguments
from xl_rahmen.reading.equation_table import read_equations
from xl_rahmen.reading.job import read_job
from xl_rahmen.schemes import direct
from xl_rahmen.schemes import distribution as cross
from xl_rahmen.schemes import groups as beyer
from xl_rahmen.schemes import iteration as takabeya
from xl_rahmen.schemes.elimination import eliminate
from xl_rahmen.showing.columns import typed_column
from xl_rahmen.showing.equation_table import blank_zeros, write_equations
from xl_rahmen.showing.table import ResultTable, labels, padded

MUSTER = Words({"I|1": 1, "II|2": 2, "III|3": 3})
KINDS = Words({"mirror|Spiegelung": False, "cyclic|zyklisch": True})
GROUPS: dict[str, Help | str] = {
    "groups": table(
        "A row for each set of like unknowns: 2 columns for one axis, 4 for two. -X3 turns a sign."
    ),
    "symmetry": "mirror (default), or cyclic: each row then lists one unknown all the way round.",
}
EQUATIONS = f"RAHMEN_EQUATIONS({S})"
_MOST_CELLS = 1_000_000


def _with_unknowns(value: Cell, needs_loads: bool = True) -> Equations:
    equations = read_equations(value, needs_loads)
    if not equations.names:
        raise RahmenError("table: it has no equations, so there is nothing to work through")
    return equations


@function(EQUATIONS)
def solve(table: Cell) -> ResultTable:
    """The solution of an equation table: a row for each unknown, a column for each load case."""
    equations = read_equations(table)
    return ResultTable.of(
        ["Unknown", *map(typed_column, equations.cases)],
        equations.names,
        *direct.solve(equations).T + 0.0,
    )


@function("typed")
def solution_check(table: Cell) -> ResultTable:
    """The solution put back into each equation (Probe): A·x beside the load term B."""
    equations = _with_unknowns(table)
    x = direct.solve(equations)
    left = equations.A @ x
    passed = np.abs(left + equations.B) <= 1e-9 * (np.abs(equations.A) @ np.abs(x)).max(0)
    left = without_noise(left, 1e-13 * np.abs(left).max(0))
    return ResultTable.of(
        ["Equation", "Case", "A·x", "B", "Result"],
        equations.names * len(equations.cases),
        [case for case in equations.cases for _ in equations.names],
        left.T.ravel(),
        equations.written.T.ravel() + 0.0,
        ["ok" if balances else FAILED for balances in passed.T.ravel()],
    )


@function("typed", muster="I or II for a symmetric table, III for any. Default: I if it fits.")
def elimination(table: Cell, muster: Cell = None) -> Grid:
    """Gauss elimination line by line in Guldan's Muster I, II or III, with a check sum."""
    equations = _with_unknowns(table)
    form = arguments.choice("muster", MUSTER, muster, 1 if equations.symmetric else 3)
    size = len(equations.names)
    grid: Grid = [
        [
            "Line",
            "Equation",
            "Factor",
            "Operation",
            *equations.names,
            *equations.cases,
            "Sum",
            "Check",
        ]
    ]
    for line in eliminate(equations, form):
        values = (
            [""] * line.first
            + blank_zeros(line.values[line.first : size])
            + (line.values[size:] + 0.0).tolist()
        )
        factor, check = (
            "" if value is None else float(value) for value in (line.factor, line.check)
        )
        grid.append(
            [line.number, equations.names[line.equation], factor, line.operation, *values, check]
        )
    return grid


@function(
    "typed, 4", rounds="The rounds after the starting values. Default: until nothing changes."
)
def iteration(table: Cell, rounds: Cell = None) -> Grid:
    """Takabeya's iteration round by round, from his starting values, with the largest residual."""
    equations = _with_unknowns(table)
    asked = (
        None
        if rounds is None
        else arguments.whole_number("rounds", rounds, 0, takabeya.MOST_ROUNDS)
    )
    if (
        len(equations.names) * len(equations.cases) * (asked or takabeya.MOST_ROUNDS)
        > 5 * _MOST_CELLS
    ):
        raise RahmenError(
            f"table: the rounds could fill more than the limit of {5 * _MOST_CELLS:,} cells;"
            " take fewer load cases or rounds"
        )
    iterated = takabeya.iterate(equations, asked)
    grid: Grid = [["Round", *equations.names, "Residual", "Case", "Remark"]]
    for column, case in enumerate(equations.cases):
        history = zip(
            (iterated.values[:, :, column] + 0.0).tolist(),
            iterated.residuals[:, column].tolist(),
            strict=True,
        )
        block = [
            [number, *values, residual, case, ""]
            for number, (values, residual) in enumerate(history)
        ]
        block[0][-1] = "starting values"
        if iterated.converged[column]:
            block[-1][-1] = "converged"
        elif iterated.diverges:
            block[-1][-1] = (
                f"{PREFIX} the iteration does not converge for this table; use RAHMEN_ELIMINATION"
            )
        elif asked is None:
            block[-1][-1] = (
                f"{PREFIX} the iteration does not converge within {takabeya.MOST_ROUNDS} "
                "rounds; use RAHMEN_ELIMINATION"
            )
        else:
            block[-1][-1] = "not yet converged"
        grid += block
    return grid


def _split(equations: Equations, groups: Cell, symmetry: Cell) -> beyer.Split:
    cyclic = arguments.choice("symmetry", KINDS, symmetry, False)
    known = {label: index for index, label in enumerate(equations.names)}
    orbits: list[beyer.Orbit] = []
    seen: set[int] = set()
    for number, row in enumerate(cells.as_grid(groups), 1):
        place, orbit = f"groups row {number}", []
        for cell in arguments.filled([row]):
            text = arguments.argument(place, cells.identifier, cell)
            label = text if text in known else text.lstrip("+- ")
            index = known.get(label, known.get(f"x{label}"))
            if index is None:
                raise RahmenError(
                    f"{place}: no unknown {quoted(label)} in the table, which has {listing(known)}"
                )
            orbit.append((index, -1.0 if text not in known and text[0] == "-" else 1.0))
        if twice := seen & {index for index, _ in orbit}:
            raise RahmenError(
                f"{place}: {equations.names[twice.pop()]} is in an earlier row too; keep one"
            )
        seen.update(index for index, _ in orbit)
        # a lone unknown lies on the axis, like an unlisted one
        if len(orbit) > 1:
            orbits.append(orbit)
    widths = {len(orbit) for orbit in orbits}
    if len(widths) != 1 or not (cyclic or widths <= {2, 4}):
        raise RahmenError(
            "groups: every row needs 2 unknowns for one axis, 4 for two axes, or the same number "
            'with symmetry "cyclic"; repeat an unknown that lies on one of two axes'
        )
    return beyer.split(equations, orbits, cyclic)


@function(
    'typed, {"X1", "X3"}',
    part=Help("One part alone: symmetric or antimetric; U, V, Y or Z; or a wave number."),
    **GROUPS,
)
def split(table: Cell, groups: Cell, part: Cell = None, symmetry: Cell = None) -> ResultTable:
    """Beyer's splitting of a symmetric equation table into independent parts, by group loads."""
    splitting = _split(_with_unknowns(table), groups, symmetry)
    if part is None:
        return write_equations(splitting.table)
    spellings = {"symmetric": "symmetric|symmetrisch", "antimetric": "antimetric|antimetrisch"}
    wanted = arguments.choice(
        "part",
        Words({spellings.get(group.part, group.part): group.part for group in splitting.groups}),
        part,
    )
    keep = [index for index, group in enumerate(splitting.groups) if group.part == wanted]
    names = [splitting.table.names[index] for index in keep]
    return write_equations(
        replace(
            splitting.table,
            names=names,
            A=splitting.table.A[np.ix_(keep, keep)],
            B=splitting.table.B[keep],
        )
    )


@function('typed, {"X1", "X3"}', **GROUPS)
def split_parts(table: Cell, groups: Cell, symmetry: Cell = None) -> Grid:
    """What each part of RAHMEN_SPLIT adds to the original unknowns, and their sum."""
    equations = _with_unknowns(table)
    splitting = _split(equations, groups, symmetry)
    solved, states = direct.solve(splitting.table), splitting.states
    part_of = np.array([group.part for group in splitting.groups])
    parts = list(dict.fromkeys(part_of.tolist()))
    shares = (
        np.array([states[:, part_of == part] @ solved[part_of == part] for part in parts]) + 0.0
    )
    grid: Grid = [["Unknown", *parts, "Sum", "Case"]]
    for column, case in enumerate(equations.cases):
        of_case = shares[:, :, column]
        grid += ResultTable.of(
            [], equations.names, *of_case, of_case.sum(0), [case] * len(equations.names)
        ).rows
    return grid


@function("typed")
def conjugate(table: Cell) -> ResultTable:
    """Beyer's conjugate matrix β, the inverse of the coefficients: x = -β·B."""
    equations = _with_unknowns(table, needs_loads=False)
    return ResultTable.of(
        ["β", *equations.names], equations.names, *direct.conjugate(equations).T + 0.0
    )


@function(
    f'{S}, "W", 2', rounds="The balancing rounds of each stage. Default: until nothing is left."
)
def distribution(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    load_case: Cell = None,
    rounds: Cell = None,
    scale: Cell = None,
) -> Grid:
    """Moment distribution (Cross): factors, balancing rounds and the correction for sway."""
    job = read_job(members, nodes, loads)
    frame = job.frame
    if (count := len(frame.length)) > cross.MOST_MEMBERS:
        raise RahmenError(
            f"members: {count:,} members, and the distribution is shown for "
            f"{cross.MOST_MEMBERS} at most; use RAHMEN_END_MOMENTS"
        )
    asked = (
        None if rounds is None else arguments.whole_number("rounds", rounds, 0, cross.MOST_ROUNDS)
    )
    (system, acting), z = (
        job.system_under(job.combination(load_case)),
        arguments.positive("scale", scale, guldan_scale(frame)),
    )
    distributed = cross.distribute(system, choose(system.freedoms), acting, z, asked)
    settled = distributed.loaded.settled and all(
        stage.settled for stage in distributed.sways.values()
    )
    if asked is None and not settled:
        raise RahmenError(
            f"the distribution does not converge within {cross.MOST_ROUNDS} rounds;"
            " use RAHMEN_EQUATIONS"
        )
    joint = system.freedoms.slots[PHI::3].ravel()
    order = np.lexsort((np.tile(np.arange(count), 2), joint, frame.ends.ravel()))

    def line(title: str, values: Array) -> list[Cell]:
        return [title, *blank_zeros(values.ravel()[order])]

    def stage(first: str, last: str, balanced: cross.Stage) -> Grid:
        block = [line(first, balanced.start)]
        for number, (balance, carried) in enumerate(balanced.rounds, 1):
            block += [line(f"Balance {number}", balance), line(f"Carry-over {number}", carried)]
        return [*block, line(last, balanced.total)] if distributed.sways else block

    grid: Grid = [
        ["Node", *labels(frame.node_ids, frame.ends.ravel()[order])],
        ["Member", *labels(frame.member_ids, order % count)],
        line("Stiffness", distributed.stiffness),
        line("Distribution factor", distributed.shares),
        line("Carry-over factor", distributed.carry_over),
    ]
    if distributed.couples.any():
        grid.append(line("Moment on the node", distributed.couples))
    grid += stage("Fixed-end moment", "Sum, sway held", distributed.loaded)
    for label, swayed in distributed.sways.items():
        grid += stage(f"Sway {label} = 1", f"Sum, {label} = 1", swayed)
    if distributed.sways:
        grid.append(["Holding forces", *distributed.sways, "Loads", "Solution"])
        for index, label in enumerate(distributed.sways):
            forces = [
                float(balanced.holding[index])
                for balanced in (*distributed.sways.values(), distributed.loaded)
            ]
            grid.append([f"Holding {label}", *forces, float(distributed.factors[index])])
        grid += [
            line(f"Correction {name(label)}", factor * swayed.total)
            for factor, (label, swayed) in zip(
                distributed.factors, distributed.sways.items(), strict=True
            )
        ]
    grid.append(
        [
            "End moment" if settled else "End moment, not yet converged",
            *(distributed.final.ravel()[order] + 0.0).tolist(),
        ]
    )
    return padded(grid)
