"""Sections, materials and the combinations of EN 1990."""

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import RahmenError
from xl_rahmen.functions.catalogue import Help, function, table
from xl_rahmen.functions.results import S
from xl_rahmen.reading import arguments, names
from xl_rahmen.reading.cases import read_rules
from xl_rahmen.reading.design import Where, designed, fine
from xl_rahmen.reading.job import Job, read_job
from xl_rahmen.showing import summary as summaries
from xl_rahmen.showing.envelopes import design_rows, governing_rows
from xl_rahmen.showing.units import ResultUnits
from xl_rahmen.standards import sections
from xl_rahmen.standards.materials import MATERIALS, STEEL_WEIGHT
from xl_rahmen.traffic import design as worst

RULES: dict[str, Help | str] = {
    "cases": table("The cases table with its header row: Case, Action, Group, Pattern, ..."),
    "situation": (
        "ULS (default), ULS ab, EQU, characteristic, frequent or quasi-permanent;"
        " after II: for second order."
    ),
}


@function('"IPE 300"', name="Such as IPE 300, HEB 200 z or RHS 200x100x8. Default: the list.")
def section(name: Cell = None) -> Grid:
    """The properties of a steel section. A trailing z takes the weak axis for I and h."""
    if name is None:
        return [
            ["Section", "h [m]", "b [m]", "A [m²]", "Iy [m⁴]", "Iz [m⁴]", "Weight [kN/m]"],
            *(
                [own.name, own.h, own.b, own.A, own.Iy, own.Iz, own.A * STEEL_WEIGHT]
                for own in map(sections.rolled, sections.dimensions())
            ),
        ]
    own, is_weak = arguments.argument("name", names.section, name)
    return [
        ["Property", "Value", "Unit"],
        ["Section", own.name + " z" * is_weak, own.source],
        ["I", own.Iz if is_weak else own.Iy, "m⁴"],
        ["A", own.A, "m²"],
        ["h", own.b if is_weak else own.h, "m"],
        ["b", own.h if is_weak else own.b, "m"],
        ["Weight", own.A * STEEL_WEIGHT, "kN/m"],
        ["Iy", own.Iy, "m⁴"],
        ["Iz", own.Iz, "m⁴"],
        ["tw", own.tw, "m"],
        ["tf", own.tf, "m"],
    ]


@function('"C30/37"', name="Such as S235, C30/37, C24 or GL24h. Default: the list.")
def material(name: Cell = None) -> Grid:
    """The moduli, thermal expansion and unit weight of a material."""
    units = {"E": "kN/m²", "G": "kN/m²", "alpha": "1/K", "Unit weight": "kN/m³"}
    if name is None:
        titles = (f"{key} [{unit}]" for key, unit in units.items())
        return [["Material", *titles, "Source"], *map(list, MATERIALS)]
    own = arguments.argument("name", names.material, name)
    listed = zip(units, own[1:-1], units.values(), strict=True)
    return [["Property", "Value", "Unit"], ["Material", own.name, own.source], *map(list, listed)]


@function("cases", **RULES)
def combine(cases: Cell, situation: Cell = None) -> Grid:
    """Every combination of EN 1990, as a text for load_case. They load all members alike."""
    name, rules = read_rules(cases, situation)
    acting = worst.whole(rules, "RAHMEN_DESIGN needs no list of them")
    texts = [rules.text(own) for own in acting if any(own)] or [rules.text(acting[0])]
    return [["Name", "Combination"], *([f"{name} {n}", own] for n, own in enumerate(texts, 1))]


def _designed(job: Job, cases: Cell, situation: Cell, where: Where) -> Grid:
    return design_rows(job.frame, *designed(job, cases, situation, where))


@function(f'{S}, cases, , "2-3", 2', **RULES)
def design(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    cases: Cell,
    situation: Cell = None,
    member: Cell = None,
    points: Cell = None,
) -> Grid:
    """The limits of M, Q and N by EN 1990, each with its combination, pattern and other forces."""
    return _designed(read_job(members, nodes, loads), cases, situation, (member, points))


@function(f"{S}, cases", **RULES)
def design_reactions(
    members: Cell, nodes: Cell, loads: Cell, cases: Cell, situation: Cell = None
) -> Grid:
    """The limits of the reactions by EN 1990, each with its combination and pattern."""
    return _designed(read_job(members, nodes, loads), cases, situation, None)


@function(f"{S}, cases", **RULES)
def design_members(
    members: Cell, nodes: Cell, loads: Cell, cases: Cell, situation: Cell = None
) -> Grid:
    """Each member's governing design values, among 40 intervals; 20 above 60 members."""
    job = read_job(members, nodes, loads)
    return governing_rows(job.frame, *designed(job, cases, situation, (None, fine(job))))


@function(
    f'{S}, "1.35*G + 1.5*W", , , "kN, m"',
    load_case="A case or combination. Leave it empty to have the design values of cases.",
    **RULES,
)
def summary(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    load_case: Cell = None,
    cases: Cell = None,
    situation: Cell = None,
    units: Cell = None,
) -> Grid:
    """The governing values of the whole structure, with their places and combinations."""
    job = read_job(members, nodes, loads)
    if cases is None and situation is not None:
        raise RahmenError("cases: is empty; a situation needs the cases table")
    if cases is not None and load_case is not None:
        raise RahmenError("load_case: give either it or cases, not both")
    found = (
        summaries.of_case(job, load_case)
        if cases is None
        else summaries.of_design(job, cases, situation)
    )
    return summaries.summary_rows(found, ResultUnits.of(job, units), units is not None)
