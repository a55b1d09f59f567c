"""A template's first sheet: the inputs, and beside them the moments and governing values."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from xl_rahmen.builders import entries, input_tables, remarks, structure
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.charts import Axes, Drawing, curves, drawings, plot
from xl_rahmen.builders.contents import SHIPPED, Room
from xl_rahmen.builders.data import TEMPLATES
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.structure import DIAGRAMS, S

_WIDTH, _NARROW, _FEW = 54, 44, 12
"""Of a column, and of one that holds little; and the most members whose tables share one pane."""
_PLACES = "Quantity, Value, Unit, Member, x, Node"
ALONG_THE_BEAM = "Distance along the beam [{l}]|Weg entlang des Trägers [{l}]"
MANY = 56
"""The members above which pictures give way to speed."""
_ROWS, _WIDE, _PRINTED_ROWS, _TOWER = 13, 5, 54, 28


class Analysis(NamedTuple):
    """What the sheets of one template have in common."""

    builder: Builder
    room: Room
    shape: str
    case: str = "load_case"
    """What formulas pass as load_case."""
    force: str = "M"
    """The diagram that matters most; empty if that is to follow the structure."""
    sizes: bool = False
    """Whether the sizing is switched on at first."""
    has_soil: bool = False

    @property
    def offers_envelope(self) -> bool:
        """Whether the user may type an envelope of their own in place of the cases."""
        return self.builder.contents.name == "beam"

    @property
    def has_pictures(self) -> bool:
        """Whether it shows all diagrams. In a large frame they give way to speed."""
        return self.room.members <= (2 * MANY if self.force == "N" else MANY)

    def main_diagram(self) -> Drawing:
        if self.force:
            return plot(DIAGRAMS[self.force], self.force, self.case)
        say, formula = self.builder.say, "RAHMEN_MAIN_FORCE(members,nodes)"
        force = self.builder.formulas.single("Main force", formula)
        drawn = plot("Main forces|Maßgebende Schnittgröße", "M", self.case)
        heading = f'=IF({force}="N","{say(DIAGRAMS["N"])}","{say(DIAGRAMS["M"])}")'
        return drawn._replace(call=drawn.call.replace('"M"', force), live_heading=heading)

    @classmethod
    def of(cls, builder: Builder, shape: str) -> "Analysis":
        room = builder.contents.room or Room.of(SHIPPED[builder.contents.name])
        if shape == "flat":  # with a support at every node
            room = room._replace(
                levels=1,
                outline=max(room.outline, 200 + min(40 * room.members, 1600 + 12 * room.members)),
            )
        return cls(builder, room, shape)

    @property
    def verdict(self) -> str:
        """The call that judges the job without design values; `{0}` stands for its `most`."""
        return f"RAHMEN_VERDICT({S},{self.case},,,{{0}})"


def input_page(
    builder: Builder, title: str, columns: int = 15, needed: Mapping[int, int] | None = None
) -> Page:
    """Start a first sheet. `needed` holds the pixels of the columns that must be wide."""
    builder.title = builder.say(title)
    builder.subtitle = builder.say("Units: {u}.|Einheiten: {u}.")
    advice = builder.say(
        "Type into the yellow cells. Loads are positive to the right, downward and clockwise.|"
        "Eingabe in den gelben Zellen. Lasten sind nach rechts, nach unten und im Uhrzeigersinn "
        "positiv."
    )
    least = max(_NARROW if needed else _WIDTH, 900 // columns)
    widths = {column: max(least, (needed or {}).get(column, 0)) for column in range(columns)}
    return Page(
        builder,
        "Input|Eingabe",
        columns,
        widths,
        f"{advice} {builder.subtitle}",
        _PRINTED_ROWS if needed else 0,
    )


def case_field(combination: str) -> tuple[Any, ...]:
    return "load_case", "Load case or combination|Lastfall oder Kombination", combination


def theory_field(builder: Builder) -> tuple[Any, ...]:
    """Add the choice of theory, and the names acting_case and acting_situation that follow it."""
    for name, cell in (("acting_case", "load_case"), ("acting_situation", "situation")):
        prefix = f'IF(AND(TRIM(theory)="II",LEFT(TRIM({cell}),3)<>"II:"),"II: ","")'
        builder.name(name, builder.formulas.helper(f"{prefix}&{cell}"))
    is_known = 'OR(TRIM(theory)="I",TRIM(theory)="II")'
    builder.require("theory", is_known, "enter I or II|I oder II eingeben")
    return "theory", "Theory: first or second order|Theorie: I. oder II. Ordnung", "I", ("I", "II")


def summary(heading: str, formula: str, combination: int = 0) -> Block:
    """Add the governing values. `combination` is the width of that column, if it is wanted."""
    titles, spans = _PLACES + (", Combination" if combination else ""), (2, 1, 1, 1, 1, 1)
    if combination > _WIDE:
        spans = 2, 1, 1, 3, 1, 1  # room for the members that buckle
    return Block(
        heading,
        formula,
        titles,
        0,
        room=_ROWS + 1 if combination else _ROWS,  # design values may end with a note
        spans=spans + ((combination,) if combination else ()),
    )


def _governing(job: Analysis) -> Block:
    return summary(
        "Governing values in this load case|Maßgebende Werte in diesem Lastfall",
        f'RAHMEN_SUMMARY({S},{job.case},,,"{{u}}",,TRUE)',
    )


def soil_pressure(page: Page, job: Analysis, rows: int) -> None:
    along = f"RAHMEN_DIAGRAM({S},{job.case},,40)"
    points, axes = 41 * job.room.members + 2 * job.room.loads, Axes(ALONG_THE_BEAM, "σ [{f}/{l}²]")
    curves(page, "Soil pressure|Sohldruck", along, "s, soil pressure", points, axes, rows)


def overview(
    page: Page,
    job: Analysis,
    design: Block | None = None,
    reviews: Sequence[str] = (),
    checks: Sequence[Block] = (),
) -> None:
    """Add the overview, a pane for the screen alone."""
    pane, checks_lead = (
        page.beside(19, 50, wide={0: 58, 4: 60, 11: 58, 12: 60}),
        job.shape == "flat" or job.sizes,
    )
    rows = 12 if checks_lead else _TOWER if job.builder.contents.name == "storeys" else 16
    if job.has_soil:
        soil_pressure(pane, job, rows)
    else:
        drawings(pane, job.room, rows, job.main_diagram())
    if checks and checks_lead:
        results(pane, *checks)
    results(pane, _governing(job), *[design] if design else [])
    if checks and not checks_lead:
        results(pane, *checks)
    remarks.listed(pane, *reviews or [job.verdict])


def first_sheet(
    job: Analysis,
    title: str,
    fields: Sequence[tuple[Any, ...]],
    design: Block | None = None,
    reviews: Sequence[str] = (),
    checks: Sequence[Block] = (),
) -> Page:
    builder, room, sample = job.builder, job.room, TEMPLATES[job.builder.contents.name]
    members, nodes, loads = (
        input_tables.typed_in(builder, table, sample[table])
        for table in ("members", "nodes", "loads")
    )
    columns = max(
        15,
        *(
            len(builder.contents.given.get(table, sample[table])[0])
            for table in ("members", "nodes", "loads")
        ),
    )
    is_large = room.members > _FEW
    fits = len(nodes[0]) + len(loads[0]) < columns or is_large
    below = [("nodes", nodes, 0), ("loads", loads, len(nodes[0]) + 1 if fits else 0)]
    needed = input_tables.widths(builder, ("members", members, 0), *([] if is_large else below))
    page = input_page(builder, title, columns, needed)
    if is_large:
        structure.system(page, job.case, room, "wide" if job.shape == "tall" else job.shape)
    if fields:
        entries.fields(page, "Calculation|Berechnung", *fields)
    if not is_large:
        input_tables.input_table(page, "members", members, room.members)
        input_tables.side_by_side(page, nodes, loads, (room.nodes, room.loads))
        structure.system(page, job.case, room, job.shape)
        overview(page, job, design, reviews, checks)
        return page
    pane = page.beside(
        max(18, len(nodes[0]) + len(loads[0]) + 1),
        _WIDTH,
        is_printed=True,
        wide=input_tables.widths(builder, *below),
    )
    page.row = max(page.row, pane.row + _ROWS + 4)
    drawings(
        pane,
        room,
        page.row - pane.row - 2,
        job.main_diagram(),
        columns=pane.columns - 7,
    )
    results(pane, _governing(job), left=pane.columns - 7)
    input_tables.input_table(page, "members", members, room.members)
    input_tables.side_by_side(pane, nodes, loads, (room.nodes, room.loads))
    remarks.listed(page.beside(9, 60), *reviews or [job.verdict])
    return page
