"""The template of a storey frame, whose tables follow from grids."""

import math

from xl_rahmen.builders import entries, first_view, structure, template_pages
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
        "Beams, I [{l}⁴]|Riegel, J [{l}⁴]",
        [[0.0054, 0.0054], [0.0054, 0.0054], [0.0042, 0]],
    ),
    "posts": (
        "Columns, I [{l}⁴]|Stiele, J [{l}⁴]",
        [[0.0021, 0.0034, 0.0021], [0.0016, 0.0021, 0.0016], [0.0016, 0.0016, 0]],
    ),
    "beam_loads": ("Beams, G [{f}/{l}]|Riegel, G [{f}/{l}]", [[28, 28], [28, 22], [18, 0]]),
}


def _size(builder: Builder) -> tuple[int, int]:
    """Return the storeys and bays that there is room for."""
    contents = builder.contents
    if contents.room is None:
        return 4, 3
    storeys, bays = len(contents.given["heights"]), len(contents.given["bays"][0])
    if contents.given["bays"][0][0] is None:
        bays = max(3, round((contents.room.members / 3) ** 0.5))
    else:
        bays = max(3, math.ceil(GROWTH * bays))
    least = math.ceil(contents.room.members / (2 * bays + 1))
    return max(4, math.ceil(GROWTH * storeys), least), bays


def storeys(builder: Builder) -> None:
    levels, bays = _size(builder)
    room = Room(levels * (2 * bays + 1), (levels + 1) * (bays + 1), levels * (bays + 1), levels + 1)
    job = Analysis(builder, room, "tall")
    page = first_view.input_page(builder, "Storey frame|Stockwerkrahmen", max(15, bays + 9))
    entries.fields(
        page,
        "Calculation|Berechnung",
        first_view.case_field("1.35*G + 1.5*W"),
        ("feet", "Feet|Fußpunkte", "fixed|eingespannt", FEET),
        ("modulus", "E [{f}/{l}²]", 3.1e7),
    )
    page.note(
        "The first row of each grid is the lowest storey; 0 leaves a member out.|"
        "Die erste Zeile jedes Rasters ist das unterste Geschoss; 0 lässt einen Stab weg."
    )
    widths, left = {"heights": 1, "floor_loads": 1, "posts": bays + 1}, 0
    for name, (heading, sample) in GRIDS.items():
        width, rows = widths.get(name, bays), builder.contents.value(name, sample)
        if name == "beams" or left + max(3, width) > page.columns:
            left = 0
        filled = [[*row, *[None] * (width - len(row))] for row in rows]
        spare = 0 if name == "bays" else levels - len(rows)
        entries.table(page, name, heading, filled, spare, left=left, extra=levels + 2, header=False)
        left += max(3, width) + 1
    structure.system(page, job.case, room, "tall")
    first_view.overview(page, job)
    shape, page = "bays,heights,beams,posts", Page(builder, "Tables|Tabellen")
    results(
        page,
        Block(
            "Members|Stäbe",
            f"RAHMEN_STOREY_MEMBERS({shape},modulus)",
            room=room.members,
            name="members",
        ),
        Block("Nodes|Knoten", f"RAHMEN_STOREY_NODES({shape},feet)", room=room.nodes, name="nodes"),
    )
    loads = f"RAHMEN_STOREY_LOADS({shape},beam_loads,floor_loads)"
    results(page, Block("Loads|Lasten", loads, room=room.loads, name="loads"))
    template_pages.results_sheet(job)
    template_pages.frame_working(job)
