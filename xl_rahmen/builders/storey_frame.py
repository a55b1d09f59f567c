"""The template of a storey frame, whose tables follow from grids."""

import math

from xl_rahmen.builders import (
    check_pages,
    design_pages,
    entries,
    first_view,
    structure,
    template_pages,
)
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.contents import GROWTH, Room
from xl_rahmen.builders.first_view import Analysis
from xl_rahmen.builders.page import Page
from xl_rahmen.cells.cell import Grid

FEET = "pinned", "fixed"
GRIDS: dict[str, tuple[str, Grid]] = {
    "bays": ("Bays [{l}]|Felder [{l}]", [[6, 5]]),
    "heights": ("Heights [{l}]|Höhen [{l}]", [[4], [3.4], [3.4]]),
    "floor_loads": ("W [{f}]", [[16], [14], [8]]),
    "beams": (
        "Beams|Riegel",
        [["IPE 400", "IPE 400"], ["IPE 400", "IPE 400"], ["IPE 330", 0]],
    ),
    "posts": (
        "Columns|Stiele",
        [["HEB 220"] * 3, ["HEB 220"] * 3, ["HEB 180", "HEB 180", 0]],
    ),
    "bracing": ("Crossed ties|Zugdiagonalen", [[None]]),
    "beam_loads": ("Beams, G [{f}/{l}]|Riegel, G [{f}/{l}]", [[22, 22], [22, 18], [14, 0]]),
    "imposed_loads": ("Beams, Q [{f}/{l}]|Riegel, Q [{f}/{l}]", [[12, 12], [12, 4], [4, 0]]),
}
_YES_OR_NO, _SITUATION = ("yes", "no"), "acting_situation"


def _size(builder: Builder) -> tuple[int, int]:
    """Return the storeys and bays that there is room for."""
    contents = builder.contents
    if contents.room is None:
        return 6, 3
    storeys, bays = len(contents.given["heights"]), len(contents.given["bays"][0])
    if contents.given["bays"][0][0] is None:
        bays = max(3, round((contents.room.members / 3) ** 0.5))
    else:
        bays = max(3, math.ceil(GROWTH * bays))
    least = math.ceil(contents.room.members / (2 * bays + 1))
    return max(4, math.ceil(GROWTH * storeys), least), bays


def storeys(builder: Builder) -> None:
    levels, bays = _size(builder)
    count = levels * (2 * bays + 3)  # with ties in one bay
    room = Room(count, (levels + 1) * (bays + 1), 3 * levels * (bays + 1) + 1, levels + 1)
    job = Analysis(builder, room._replace(points=400 + 20 * count), "tall", "acting_case")
    columns = max(15, bays + 9, 2 * bays + 2)
    page = first_view.input_page(builder, "Storey frame|Stockwerkrahmen", columns)
    entries.fields(
        page,
        "Calculation|Berechnung",
        first_view.case_field("1.35*G + 1.5*W"),
        first_view.theory_field(builder),
        ("feet", "Feet|Fußpunkte", "fixed|eingespannt", FEET),
        ("modulus", "Material, or E [{f}/{l}²]|Material oder E [{f}/{l}²]", "S235"),
        ("weight", "Add the members' weight|Eigengewicht ansetzen", "yes|ja", _YES_OR_NO),
        (
            "slabs",
            "Slabs hold it out of the plane|Decken halten aus der Ebene",
            "yes|ja",
            _YES_OR_NO,
        ),
        ("sway", "Tilt in theory II: 1 over|Schiefstellung bei II: 1 durch", 200),
    )
    design_pages.name_design(builder, _SITUATION)
    page.note(
        "The first row of each grid is the lowest storey. Give a member a section (IPE 400), a size"
        " in mm (300x500) or an I [{l}⁴]; 0 leaves it out. W acts from the left, and as W2 from the"
        " right.|"
        "Die erste Zeile jedes Rasters ist das unterste Geschoss. Ein Stab hat ein Profil"
        " (IPE 400), Maße in mm (300x500) oder ein J [{l}⁴]; 0 lässt ihn weg. W wirkt von links,"
        " als W2 von rechts."
    )
    widths, left = {"heights": 1, "floor_loads": 1, "posts": bays + 1}, 0
    for name, (heading, sample) in GRIDS.items():
        width, rows = widths.get(name, bays), builder.contents.value(name, sample)
        if name in ("beams", "beam_loads") or left + max(3, width) > page.columns:
            left = 0
        filled = [[*row, *[None] * (width - len(row))] for row in rows]
        spare = 0 if name == "bays" else levels - len(rows)
        entries.table(page, name, heading, filled, spare, left=left, extra=levels + 2, header=False)
        left += max(3, width) + 1
    structure.system(page, job.case, job.room, "tower")
    design = design_pages.design_summary(job, _SITUATION)
    first_view.overview(page, job, design, [design_pages.verdict(job, _SITUATION)])
    shape = "bays,heights,beams,posts"
    page = Page(builder, "Tables|Tabellen", wide=dict.fromkeys(range(15), 72))
    members = f"RAHMEN_STOREY_MEMBERS({shape},modulus,bracing,slabs)"
    results(page, Block("Members|Stäbe", members, width=14, room=room.members, name="members"))
    tilt = 'IF(LEFT(TRIM(acting_situation),3)="II:",sway,"")'
    loads = f"RAHMEN_STOREY_LOADS({shape},beam_loads,floor_loads,,imposed_loads,weight,TRUE,{tilt})"
    results(
        page,
        Block("Nodes|Knoten", f"RAHMEN_STOREY_NODES({shape},feet)", room=room.nodes, name="nodes"),
        Block("Loads|Lasten", loads, room=room.loads, name="loads"),
    )
    template_pages.results_sheet(job)
    design_pages.frame_design(job)
    check_pages.checks_sheet(job, _SITUATION)
    template_pages.frame_working(job)
