"""The sheets of envelopes: by the cases table, by a beam's own pattern, and under a vehicle."""

from xl_rahmen.builders import entries, input_tables, template_pages
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.charts import Drawing, drawings
from xl_rahmen.builders.contents import Room
from xl_rahmen.builders.data import TEMPLATES
from xl_rahmen.builders.first_view import MANY, Analysis, summary
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.structure import S
from xl_rahmen.builders.styles import COLUMN
from xl_rahmen.builders.template_pages import page_for
from xl_rahmen.cells.cell import Grid
from xl_rahmen.cells.vocabulary import SITUATIONS
from xl_rahmen.errors import PREFIX
from xl_rahmen.headless.captions import DESIGN_STATE

_HAS_USERS_ENVELOPE = 'permanent&variable<>""'
_HEADINGS = {
    "M": "Moment envelope [{m}]|Momentengrenzlinien [{m}]",
    "Q": "Shear envelope [{f}]|Querkraftgrenzlinien [{f}]",
    "N": "Axial force envelope [{f}]|Normalkraftgrenzlinien [{f}]",
}
_GOVERNING = "Member, max M, x max M, min M, x min M, max Q, min Q"


def name_design(builder: Builder, situation: str, offers_envelope: bool = False) -> None:
    """Names a cell that says, after a dash, why there are no design values.

    That is a remark and no error, as the load case on the first sheet is right all the same.
    """
    missing = builder.say("– fill in the load cases|– Lastfälle eintragen")
    reactions = f"RAHMEN_DESIGN_REACTIONS({S},cases,{situation},code)"
    tried = f'SUBSTITUTE(INDEX({reactions},1,1),"{PREFIX}","–")'
    is_filled = "COUNTA(cases)>COLUMNS(cases)"
    formula = f'IF({is_filled},{tried},"{missing}")'
    source = builder.formulas.add(
        "Design", f'IF({_HAS_USERS_ENVELOPE},"ok",{formula})' if offers_envelope else formula, 1, 1
    )
    builder.name(DESIGN_STATE, source.cells)
    none = builder.say("no design values|keine Bemessungswerte")
    remark = f'IF(AND({is_filled},LEFT({DESIGN_STATE},1)="–"),"{none} "&{DESIGN_STATE}," ")'
    builder.formulas.remarks.append(builder.formulas.helper(remark))


def _by_cases(formula: str, users_envelope: str = "") -> str:
    """Return the formula by `cases`; `users_envelope` replaces it where the user has typed one."""
    by_cases = f'IF(LEFT({DESIGN_STATE},1)="–",{DESIGN_STATE},{formula})'
    return f"IF({_HAS_USERS_ENVELOPE},{users_envelope},{by_cases})" if users_envelope else by_cases


def verdict(job: Analysis, situation: str) -> str:
    """Return the call that judges a job with its cases, unless a beam has its own envelope."""
    by_cases = f"RAHMEN_VERDICT({S},{job.case},cases,{situation},{{0}},code)"
    return (
        f"IF({_HAS_USERS_ENVELOPE},{job.verdict},{by_cases})" if job.offers_envelope else by_cases
    )


def by_cases_alone(job: Analysis, formula: str) -> str:
    """Return a formula that has no counterpart for a beam's own envelope."""
    reason = job.builder.say('"– not for an own envelope"|"– nicht bei eigenen Grenzlinien"')
    return _by_cases(formula, reason if job.offers_envelope else "")


def design_summary(job: Analysis, situation: str, width: int = 4) -> Block:
    formula = by_cases_alone(job, f'RAHMEN_SUMMARY({S},,cases,{situation},"{{u}}",code,TRUE)')
    return summary("Design values (EN 1990)|Bemessungswerte (EN 1990)", formula, width)


def _name_of_cases(builder: Builder) -> str:
    """Where a function works the cases out, the table that is typed holds only further ones."""
    return "more_cases" if "more_loads" in TEMPLATES.get(builder.contents.name, {}) else "cases"


def _typed(builder: Builder) -> list[Grid]:
    """Return the tables cases and code."""
    samples = TEMPLATES["shared"] | TEMPLATES.get(builder.contents.name, {})
    cases = samples["cases"][:1] if "more_loads" in samples else samples["cases"]
    return [
        input_tables.typed_in(builder, _name_of_cases(builder), cases),
        input_tables.typed_in(builder, "code", samples["code"]),
    ]


def _widths(builder: Builder) -> dict[int, int]:
    cases, code = _typed(builder)
    needed = input_tables.widths(builder, ("cases", cases, 0), ("code", code, len(cases[0]) + 1))
    return {column: pixels for column, pixels in needed.items() if pixels > COLUMN}


def _cases(page: Page, *more: tuple) -> None:
    builder = page.builder
    situation = "situation", "Design situation|Bemessungssituation", "ULS|GZT", SITUATIONS.choices
    rows, settings = _typed(builder)
    room = max(7, len(rows) * 3 // 2, len(settings) + 2)
    input_tables.input_table(page, _name_of_cases(builder), rows, room)
    top = input_tables.input_table(page, "code", settings, room, left=len(rows[0]) + 1)
    builder.name("annex", page.cells(top + 1, len(rows[0]) + 2))
    entries.fields(page, "Envelope|Grenzlinien", situation, *more)


def _columns(builder: Builder, least: int) -> int:
    return max(least, len(builder.contents.given.get("cases", [[]])[0]) + 4)


def beam_envelope(job: Analysis) -> None:
    builder, room = job.builder, job.room
    about = builder.say(
        'Own envelope: "&permanent&", and span by span "&variable|'
        'Eigene Grenzlinien: "&permanent&", und feldweise "&variable'
    )
    standard = '"EN 1990, "&situation&", "&annex'
    subtitle = f'=IF({_HAS_USERS_ENVELOPE},"{about},{standard})&". {builder.subtitle}"'
    page = Page(builder, "Envelope|Grenzlinien", _columns(builder, 15), _widths(builder), subtitle)
    _cases(
        page,
        ("permanent", "Or your own: what always acts|Oder eigene: ständige Lasten", None),
        ("variable", "Your own: what acts span by span|Eigene: feldweise Lasten", None),
    )
    pattern = f"{S},permanent,variable"
    users_envelope = f'RAHMEN_ENVELOPE({pattern},,"peaks")'
    for force in "MQ" if room.members <= MANY else "M":
        by_cases = f'RAHMEN_DESIGN_PLOT({S},cases,"{force}",situation,#,code)'
        call = _by_cases(
            by_cases, f'RAHMEN_ENVELOPE_PLOT(members,nodes,{users_envelope},"{force}",#)'
        )
        drawings(page, room, 10 if force == "M" else 11, Drawing(_HEADINGS[force], force, call))
    governing = _by_cases(
        f"RAHMEN_DESIGN_MEMBERS({S},cases,situation,code)", f"RAHMEN_GOVERNING({users_envelope})"
    )
    reactions = _by_cases(
        f"RAHMEN_DESIGN_REACTIONS({S},cases,situation,code)",
        f"RAHMEN_ENVELOPE_REACTIONS({pattern})",
    )
    results(
        page,
        Block(
            "Governing values [{m}, {f}, {l}]|Maßgebende Werte [{m}, {f}, {l}]",
            governing,
            _GOVERNING,
            room=room.members,
        ),
        Block(
            "Reactions [{f}], and the loaded spans|Auflagerkräfte [{f}] und belastete Felder",
            reactions,
            "Node, max RV, min RV, Pattern max RV, Pattern min RV",
            room=room.nodes,
            spans=(1, 1, 1, 2, 2),
        ),
    )
    pane = page.beside(15, 60)
    if room.members <= MANY:
        limits = _by_cases(
            f"RAHMEN_DESIGN({S},cases,situation,,4,code)", f"RAHMEN_ENVELOPE({pattern},,4)"
        )
        heading = (
            "Limits [{m}, {f}] at the quarter points, and the loaded spans|"
            "Grenzwerte [{m}, {f}] in den Viertelspunkten und belastete Felder"
        )
        titles = "Member, x, max M, min M, max Q, min Q, Pattern max M, Pattern min M"
        results(
            pane,
            Block(
                heading,
                limits,
                titles,
                room=5 * room.members + 2 * room.loads,
                spans=(1,) * 6 + (3, 3),
            ),
        )
    template_pages.influence(page, page.beside(15, 60), room.members)


def frame_design(job: Analysis) -> None:
    builder, room, given = job.builder, job.room, f"{S},cases"
    page = page_for(
        builder,
        "Design|Bemessung",
        "EN 1990, <acting_situation>, <annex>",
        _columns(builder, 18),
        _widths(builder),
    )
    _cases(page)
    if job.has_pictures:
        results(page, design_summary(job, "acting_situation", 8))
    main, *others = (
        Drawing(
            heading,
            force,
            _by_cases(f'RAHMEN_DESIGN_PLOT({given},"{force}",acting_situation,#,code)'),
        )
        for force, heading in sorted(_HEADINGS.items(), key=lambda entry: entry[0] != job.force)
    )
    is_flat = job.shape == "flat"
    drawings(page, room, 11 if is_flat else 18 if job.has_pictures else 30, main)
    if is_flat:
        drawings(page, room, 11, others[0])
    elif job.has_pictures:
        drawings(page, room, 15, *others)
    force = job.force or "M"
    results(
        page,
        Block(
            "Governing values [{m}, {f}, {l}]|Maßgebende Werte [{m}, {f}, {l}]",
            _by_cases(f"RAHMEN_DESIGN_MEMBERS({given},acting_situation,code)"),
            f"{_GOVERNING}, max N, min N, Combination max {force}, Combination min {force}",
            room=room.members,
            spans=(1,) * 9 + (4, 4),
        ),
    )
    if not is_flat:  # which here is a beam on soil
        _design_reactions(page, room)


def _design_reactions(page: Page, room: Room) -> None:
    reactions = _by_cases(f"RAHMEN_DESIGN_REACTIONS({S},cases,acting_situation,code)")
    results(
        page,
        Block(
            "Reactions [{f}, {m}]|Auflagerkräfte [{f}, {m}]",
            reactions,
            "Node, max RH, min RH, max RV, min RV, max RM, min RM",
            room=room.nodes,
        ),
    )
    results(
        page,
        Block(
            "Their combinations, and the loaded members|Ihre Kombinationen und belasteten Stäbe",
            reactions,
            "Node, Combination max RV, Pattern max RV, Combination min RV, Pattern min RV",
            room=room.nodes,
            spans=(1, 5, 3, 5, 3),
        ),
    )


def vehicle(job: Analysis) -> None:
    builder, room = job.builder, job.room
    page = page_for(
        builder,
        "Vehicle|Fahrzeug",
        "Vehicle: <vehicle>. Lane load: <lane_load>|Fahrzeug: <vehicle>. Streckenlast: <lane_load>",
    )
    moving = 'members,nodes,IF(OR(vehicle="own",vehicle="eigenes"),axles,vehicle),,lane_load'
    envelope = f"RAHMEN_MOVING_LOAD({moving},10)"
    peaks = f'RAHMEN_MOVING_LOAD({moving},"peaks")'
    for force in "MQ":
        call = f'RAHMEN_ENVELOPE_PLOT(members,nodes,{peaks},"{force}",#)'
        drawings(page, room, 12, Drawing(_HEADINGS[force], force, call))
    heading = (
        "Governing values under the vehicle alone [{m}, {f}, {l}]|"
        "Maßgebende Werte aus dem Fahrzeug allein [{m}, {f}, {l}]"
    )
    results(page, Block(heading, f"RAHMEN_GOVERNING({peaks})", _GOVERNING, room=room.members))
    results(
        page,
        Block(
            "Reactions under the vehicle alone [{f}]|Auflagerkräfte aus dem Fahrzeug allein [{f}]",
            f"RAHMEN_MOVING_REACTIONS({moving})",
            "Node, max RV, min RV, Position max RV, Position min RV, Loading",
            room=room.nodes,
        ),
    )
    results(
        page,
        Block(
            "Limits under the vehicle alone [{m}, {f}], and its position [{l}]|"
            "Grenzwerte aus dem Fahrzeug allein [{m}, {f}] und seine Stellung [{l}]",
            envelope,
            "Member, x, max M, min M, max Q, min Q, Position max M, Direction max M, "
            "Position min M, Direction min M",
            room=11 * room.members,
        ),
    )
