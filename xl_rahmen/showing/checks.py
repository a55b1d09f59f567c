"""The checks of the members as tables."""

from collections.abc import Iterable, Mapping

from xl_rahmen.analysis.structure import Structure
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.checks.concrete import reinforcement
from xl_rahmen.checks.concrete.concretework import USUAL_COVER
from xl_rahmen.checks.judgement import Judged, Judgement
from xl_rahmen.checks.names import BENDING, IN_SERVICE
from xl_rahmen.checks.outcomes import Check
from xl_rahmen.showing.table import ResultTable
from xl_rahmen.standards.bars import suggested_bars, suggested_links
from xl_rahmen.standards.sections import Rectangle, Steel, Tee
from xl_rahmen.standards.terms import Line

ASSUMPTIONS = "assumptions"
_OF_CHECKS = (
    "Member, Section, Check, Clause, x, Combination, Ed, Rd, Utilisation, Status, Unit, Remark"
)
OF_TERMS = "Check, Symbol, Formula, With numbers, Value, Unit, Clause"


def _or_empty(value: Cell) -> Cell:
    return "" if value is None else value


def section_name(structure: Structure, member: int) -> str:
    """Return nothing for sizes without a material, whose units are not known."""
    section = structure.sections[member]
    return (
        section.name
        if section and (isinstance(section, Steel) or structure.materials[member])
        else ""
    )


def _row(judgement: Judgement, judged: Judged, check: Check, remarks: Iterable[str]) -> list[Cell]:
    effect, resistance, unit = check.sides()
    return [
        judgement.frame.member_ids[judged.member],
        section_name(judgement.job.structure, judged.member),
        check.name,
        check.clause,
        _or_empty(check.x),
        check.combination,
        *map(_or_empty, (effect, resistance, check.utilisation)),
        check.status,
        unit,
        "; ".join(remarks),
    ]


def checks_table(judgement: Judgement, members: Iterable[int] | None = None) -> ResultTable:
    """Return each member's governing check, or all checks of some members."""
    rows: Grid = []
    for judged in (
        judgement.members if members is None else map(judgement.members.__getitem__, members)
    ):
        governing = judged.governing
        for check in [governing] if members is None else judged.checks:
            rows.append(
                _row(judgement, judged, check, judged.remarks if check is governing else ())
            )
    return ResultTable.from_grid([_OF_CHECKS.split(", "), *rows])


def _lines_of(check: Check, latest: dict[str, Line]) -> list[Line]:
    """Return a check's working, without the lines that still hold from an earlier check."""
    *steps, last = check.working()
    fresh = []
    for line in steps:
        rounded = line._replace(value=f"{line.value:.9g}")
        if latest.get(line.symbol) != rounded:
            latest[line.symbol] = rounded
            fresh.append(line)
    if check.x is None:
        return [*fresh, last]
    return [Line("x", "under", check.combination, check.x, "m", check.clause), *fresh, last]


def terms_table(judgement: Judgement, member: int, only_governing: bool = False) -> ResultTable:
    """Return a member's assumptions, and the working of its checks."""
    judged = judgement.members[member]
    rows: Grid = [[ASSUMPTIONS, *line] for line in judgement.assumptions(member)]
    latest: dict[str, Line] = {}
    checks = judged.checks
    if only_governing:  # and the worst for strength, where a deflection governs
        ultimate = [check for check in checks if check.name not in IN_SERVICE]
        worst = max(ultimate, key=lambda check: check.severity, default=judged.governing)
        shown = [worst, judged.governing]
        material = judgement.job.structure.materials[member]
        if material and material.is_concrete:  # whose bending gives the steel, if it never governs
            bending = [check for check in ultimate if check.name.startswith(BENDING)]
            shown.append(max(bending, key=lambda check: check.severity, default=worst))
        checks = [check for check in checks if any(check is other for other in shown)]
    for check in checks:
        rows += [[check.name, *line] for line in _lines_of(check, latest)]
    return ResultTable.from_grid([OF_TERMS.split(", "), *rows])


def sizes_table(judgement: Judgement, notes: Mapping[int, str]) -> ResultTable:
    """Return each member's section, with its weight in kN/m and its mass in kg, haunches aside."""
    rows: Grid = [
        ["Member", "Section", "Utilisation", "Weight", "Mass", "b", "h", "Status", "Remark"]
    ]
    structure = judgement.job.structure
    for judged, section, length in zip(
        judgement.members, structure.sections, structure.frame.length.tolist(), strict=True
    ):
        weight = (
            section.area * material.weight
            if section and (material := structure.materials[judged.member])
            else None
        )
        sides = section[:2] if isinstance(section, Rectangle | Tee) and weight else ("", "")
        remarks = [notes[judged.member]] if judged.member in notes else []
        rows.append(
            [
                structure.frame.member_ids[judged.member],
                section_name(structure, judged.member),
                _or_empty(judged.governing.utilisation),
                _or_empty(weight),
                _or_empty(weight and 100 * weight * length),
                *sides,
                judged.governing.status,
                "; ".join(remarks + judged.remarks),
            ]
        )
    return ResultTable.from_grid(rows)


def reinforcement_table(
    judgement: Judgement, needs: Mapping[int, reinforcement.Steel | None]
) -> ResultTable:
    """Return the steel along some members. One that is not covered has a row that says why."""
    structure = judgement.job.structure
    rows: Grid = [
        ["Member", "x", "As top", "As bottom", "Asw", "Bars top", "Bars bottom", "Links", "Status"]
    ]
    for member, steel in needs.items():
        label, status = (
            structure.frame.member_ids[member],
            judgement.members[member].governing.status,
        )
        section, typed = structure.sections[member], structure.detailing[member]
        if steel is None or section is None:
            rows.append([label, *[""] * 7, status])
            continue
        covers = typed.top_cover or USUAL_COVER, typed.bottom_cover or USUAL_COVER
        for x, top, bottom, links, d in zip(*(values.tolist() for values in steel), strict=True):
            bars = (
                suggested_bars(area, section.width, cover)
                for area, cover in zip((top, bottom), covers, strict=True)
            )
            rows.append(
                [
                    label,
                    x,
                    1e4 * top,
                    1e4 * bottom,
                    1e4 * links,
                    *bars,
                    suggested_links(links, section.width, d),
                    status,
                ]
            )
    return ResultTable.from_grid(rows)
