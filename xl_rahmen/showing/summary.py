"""The governing values of a whole structure as a table."""

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.envelopes.governing import Limit, NotFound, Summary
from xl_rahmen.errors import first_few
from xl_rahmen.frame.model import Model
from xl_rahmen.showing.columns import COLUMNS, Dimension
from xl_rahmen.showing.table import ResultTable
from xl_rahmen.showing.units import ResultUnits

_NAMES = {
    Limit.MAX_M: ("max M", "Moment max M"),
    Limit.MIN_M: ("min M", "Moment min M"),
    Limit.Q: ("Q", "Shear force Q|Querkraft Q"),
    Limit.MAX_N: ("max N", "Tension N|Zugkraft N"),
    Limit.MIN_N: ("min N", "Compression N|Druckkraft N"),
    Limit.MAX_RV: ("max RV", "Reaction max RV|Auflager max RV"),
    Limit.MIN_RV: ("min RV", "Reaction min RV|Auflager min RV"),
    Limit.RH: ("RH", "Reaction RH|Auflager RH"),
    Limit.RM: ("RM", "Reaction RM|Auflager RM"),
    Limit.DEFLECTION: ("deflection", "Deflection w|Durchbiegung w"),
    Limit.U: ("u", "Sway u|Verschiebung u"),
}
"""The key of each limit, and its name in a report."""
_MOST_MEMBERS = 4
_SOIL = "soil pressure", "Soil pressure σ|Sohldruck σ"
_CRITICAL = "Critical factor", "Critical factor αcr|Verzweigungsfaktor αcr"


def _members(frame: Model, members: list[int]) -> Cell:
    """Return the id of one member as it was typed, or a list of the first few."""
    ids = [frame.member_ids[member] for member in members]
    return ids[0] if len(ids) == 1 else first_few(ids, _MOST_MEMBERS)


def summary_table(
    frame: Model, summary: Summary, units: ResultUnits | None, in_full: bool = False
) -> ResultTable:
    """Return a row for each governing value; `in_full` names them as `English|Deutsch`."""
    grid: Grid = [["Quantity", "Value", "Unit", "Member", "x", "Node", "Combination"]]
    for limit, value, cause, member, x, node in summary.worst():
        key, long_name = _NAMES[limit]
        factor, unit = units.unit(COLUMNS[key].dimension) if units else (1.0, "")
        place = (
            "" if member is None else frame.member_ids[member],
            "" if x is None else x,
            "" if node is None else frame.node_ids[node],
        )
        grid.append([long_name if in_full else key, value * factor, unit, *place, str(cause)])
    if largest := summary.largest_pressure:
        unit = units.unit(Dimension.PRESSURE)[1] if units else ""
        place = frame.member_ids[largest.member], largest.x, ""
        grid.append([_SOIL[in_full], largest.value, unit, *place, str(largest.cause)])
    title = _CRITICAL[1] if in_full else _CRITICAL[0]
    if reasons := [each.reason for each in summary.critical if isinstance(each, NotFound)]:
        grid.append([title, "–", "", "", "", "", reasons[0]])
    elif lowest := summary.lowest:
        grid.append(
            [
                title,
                lowest.factor,
                "",
                _members(frame, lowest.members),
                "",
                "",
                lowest.combination.name,
            ]
        )
    if not in_full:
        grid += [["Note", "–", "", "", "", "", note] for note in summary.notes]
    return ResultTable.from_grid(grid)
