"""The working: Festwerttabelle, load terms and equation tables."""

from collections.abc import Sequence

import numpy as np

from xl_rahmen.arrays import NOISE, without_noise
from xl_rahmen.cells.cell import Cell
from xl_rahmen.cells.words import Words
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame import equations as guldan
from xl_rahmen.frame import three_moment as clapeyron
from xl_rahmen.frame.equations import Equations, guldan_scale
from xl_rahmen.frame.symmetry import find_mirror
from xl_rahmen.frame.system import System
from xl_rahmen.frame.unknowns import Sway, Unknown, choose
from xl_rahmen.functions.catalogue import Help, function, table
from xl_rahmen.functions.results import S
from xl_rahmen.member.loading import Loads
from xl_rahmen.reading import arguments
from xl_rahmen.reading.equation_table import MOST_CASES
from xl_rahmen.reading.job import TypedJob, read_job, read_structure
from xl_rahmen.showing import terms
from xl_rahmen.showing.equation_table import listed_terms, write_equations
from xl_rahmen.showing.member_values import member_table
from xl_rahmen.showing.table import ResultTable, labels

_AXES = {"": None, " vertical": 0, " horizontal": 1, " lotrecht": 0, " waagrecht": 1}
SYMMETRIES = Words(
    {"none|keine": (0, None)}
    | {
        "|".join(word + suffix for word in words): (parity, axis)
        for suffix, axis in _AXES.items()
        for words, parity in (
            (("symmetric", "symmetrisch"), 1),
            (("antimetric", "antimetrisch", "antisymmetric"), -1),
        )
    }
)
SYMMETRIES.choices = ["symmetric", "antimetric", "either followed by vertical or horizontal"]
TAKABEYA = "Takabeya"
NOTATIONS: Words[Sway | str] = Words(
    {"Guldan": Sway.GULDAN, TAKABEYA: TAKABEYA, "psi|ψ": Sway.ANGLES, "delta|δ": Sway.SHIFTS}
)
FORMS: dict[str, Help | str] = {
    "symmetry": "symmetric or antimetric: that part of the load, on half of the structure.",
    "notation": (
        "Guldan (default) or Takabeya; psi or delta for Guldan's with only that kind of sway."
    ),
}
_METHODS = Words({"Guldan": False, "three moments|Dreimomente|three moment": True})
OF_A_CASE = table(
    "With load_case: for second order or one-way bars, where the system depends on it."
)
ALL_CASES = "A case or a combination. Default: one column for each case."


def _load_columns(job: TypedJob, load_case: Cell) -> tuple[System, dict[Cell, Loads]]:
    """Return an equation table's system and loads: the combination asked for, or else each case."""
    if load_case is not None or not job.superposes():
        system, loads = job.system_under(job.combination(load_case))
        return system, {job.cases[0] if load_case is None else load_case: loads}
    if len(job.cases) > MOST_CASES:
        raise RahmenError(
            f"load_case: {len(job.cases)} cases, and a table shows {MOST_CASES} at most; name one"
        )
    columns = {job.cases[case]: job.loads(job.alone(case).factors) for case in job.basic_cases()}
    return job.structure.system, columns


def guldan_equations(
    job: TypedJob, load_case: Cell, scale: Cell = None, symmetry: Cell = None, notation: Cell = None
) -> tuple[Sequence[Unknown], Equations]:
    parity, axis = arguments.argument("symmetry", SYMMETRIES, symmetry) or (0, None)
    form = arguments.argument("notation", NOTATIONS, notation) or Sway.GULDAN
    usual = 0.5 / job.frame.E[0] if form == TAKABEYA else guldan_scale(job.frame)
    (system, columns), z = _load_columns(job, load_case), arguments.positive("scale", scale, usual)
    if parity and system.is_stressed:
        raise RahmenError(
            "symmetry: in second-order theory the parts of a load do not add up; leave it empty"
        )
    part = (find_mirror(system.freedoms, axis), parity) if parity else None
    sway = form if isinstance(form, Sway) else Sway.ANGLES
    basis = choose(system.freedoms, sway, *((part[0].space(parity), part[0].half) if part else ()))
    equation_table = guldan.equations(system, basis, columns, z, part)
    return (
        guldan.as_takabeya(basis, equation_table)
        if form == TAKABEYA
        else (basis.unknowns, equation_table)
    )


@function("members, nodes", loads=OF_A_CASE)
def member_values(
    members: Cell, nodes: Cell, scale: Cell = None, loads: Cell = None, load_case: Cell = None
) -> ResultTable:
    """The Festwerttabelle: J, l and k; or else a1, a2 and b, with what they follow from."""
    structure = read_structure(members, nodes)
    frame = structure.frame
    z = arguments.positive("scale", scale, guldan_scale(frame))
    if loads is None and load_case is not None:
        raise RahmenError("loads: is empty; a load_case needs the loads table")
    if loads is None or load_case is None:
        system = structure.system if frame.bars.needs_full_matrix else None
    else:
        job = read_job(members, nodes, loads)
        system, _ = job.system_under(job.combination(load_case))
    return member_table(frame, system, z)


@function(f'{S}, "G"')
def load_terms(members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None) -> ResultTable:
    """The load terms (Stabbelastungsglieder): the end moments while every unknown is held."""
    job = read_job(members, nodes, loads)
    (system, acting), frame = job.system_under(job.combination(load_case)), job.frame
    state = system.restrain(acting)
    start = (
        guldan.start_position(choose(system.freedoms), state) if state.moved.any() else state.moved
    )
    ends = (labels(frame.node_ids, end) for end in frame.ends)
    return ResultTable.of(
        ["Member", "From", "To", "𝔐 from", "𝔐 to"],
        frame.member_ids,
        *ends,
        *guldan.load_terms(system, state, start),
    )


@function(S, load_case=ALL_CASES, **FORMS)
def equations(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    load_case: Cell = None,
    scale: Cell = None,
    symmetry: Cell = None,
    notation: Cell = None,
) -> ResultTable:
    """The Gleichungstabelle A·x + B = 0 in the book's unknowns φ, ψ, Δ and δ."""
    return write_equations(
        guldan_equations(read_job(members, nodes, loads), load_case, scale, symmetry, notation)[1]
    )


@function("members, nodes", loads=OF_A_CASE, **FORMS)
def unknowns(
    members: Cell,
    nodes: Cell,
    symmetry: Cell = None,
    notation: Cell = None,
    loads: Cell = None,
    load_case: Cell = None,
) -> ResultTable:
    """What each unknown of the Gleichungstabelle stands for."""
    job = read_job(members, nodes, [["Type", "Value"]] if load_case is None else loads)
    listed = guldan_equations(job, load_case, None, symmetry, notation)[0]
    meanings = ([unknown.name, unknown.meaning] for unknown in listed)
    return ResultTable.from_grid([["Unknown", "Meaning"], *meanings])


@function(f'{S}, "W"')
def equation_terms(
    members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None, scale: Cell = None
) -> ResultTable:
    """How each diagonal term (d, D) and load term (s, S) of the Gleichungstabelle is made up."""
    job = read_job(members, nodes, loads)
    z = arguments.positive("scale", scale, guldan_scale(job.frame))
    return terms.equation_terms(*job.system_under(job.combination(load_case)), z)


@function(f'{S}, "W"')
def moment_terms(
    members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None, scale: Cell = None
) -> ResultTable:
    """Each end moment written out with its numbers: k(2φ1 + φ2 + 3ψ) plus the load term."""
    job = read_job(members, nodes, loads)
    return terms.moment_terms(
        job.solution(job.combination(load_case)),
        arguments.positive("scale", scale, guldan_scale(job.frame)),
    )


@function(
    "spans, , span_loads",
    load_case=ALL_CASES,
    scale="The factor z on the true angles. Default: 6·EJc, or EJc with haunches.",
)
def three_moment(
    members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None, scale: Cell = None
) -> ResultTable:
    """The three-moment equations (Dreimomentengleichungen) of a beam, for its support moments."""
    return write_equations(
        three_moment_equations(read_job(members, nodes, loads), load_case, scale)
    )


def three_moment_equations(job: TypedJob, load_case: Cell, scale: Cell = None) -> Equations:
    if np.isinf(job.frame.I).any():
        raise RahmenError("three-moment equations need an I on every member; use RAHMEN_EQUATIONS")
    z = arguments.positive("scale", scale, clapeyron.beam_scale(job.frame))
    return clapeyron.three_moment(*_load_columns(job, load_case), z)


@function(
    f'{S}, "W", 3',
    terms="The most terms in one row. Default: 6.",
    method="Guldan (default), or three moments.",
)
def equation_list(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    load_case: Cell = None,
    terms: Cell = None,
    method: Cell = None,
) -> ResultTable:
    """A large Gleichungstabelle as the list of each equation's terms, with its solution."""
    job, width = read_job(members, nodes, loads), arguments.whole_number("terms", terms, 1, 100, 6)
    job.combination(load_case)  # a list has one column of loads, so several cases need a name
    if arguments.choice("method", _METHODS, method, False):
        equation_table = three_moment_equations(job, load_case)
    else:
        equation_table = guldan_equations(job, load_case)[1]
    solved = (
        np.linalg.solve(equation_table.A, -equation_table.B[:, 0])
        if equation_table.names
        else np.zeros(0)
    )
    return listed_terms(
        equation_table, without_noise(solved, NOISE * np.abs(solved).max(initial=0)), width
    )
