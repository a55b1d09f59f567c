"""The sheet of the member checks, and their verdict in the status line."""

from xl_rahmen.builders import entries
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.charts import Drawing, drawings
from xl_rahmen.builders.design_pages import by_cases_alone
from xl_rahmen.builders.first_view import Analysis
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.structure import S
from xl_rahmen.builders.template_pages import page_for

_COLUMNS, _MOST_CHECKS, _MOST_LINES, _POINTS = 22, 13, 200, 10
_CHOSEN = 'IF(checked_member="",INDEX(RAHMEN_MEMBER_VALUES(members,nodes),2,1),checked_member)'


def _call(job: Analysis, function: str, *arguments: str) -> str:
    return by_cases_alone(job, f"RAHMEN_{function}({','.join((S, 'cases', *arguments))})")


def _block(heading: str, formula: str, spans: dict[str, int], room: int) -> Block:
    """Return a block that may not apply. `spans` gives the page's columns under each title."""
    return Block(
        heading,
        formula,
        ", ".join(spans),
        spare=0,
        room=room,
        decimals=2,
        spans=tuple(spans.values()),
        optional=True,
    )


def in_brief(job: Analysis, situation: str) -> Block:
    """Return the verdict on each member, for the first screen."""
    spans = {"Member": 1, "Section": 3, "Check": 5, "Utilisation": 2, "Status": 8}
    if job.sizes:  # which stand beside it
        spans = {"Member": 1, "Section": 2, "Check": 3, "Utilisation": 2, "Status": 2}
    formula = _call(job, "CHECKS", situation, "code")
    return _block("Member checks (Nachweise)|Nachweise", formula, spans, job.room.members)


def _sized(job: Analysis, situation: str) -> str:
    off, call = (
        job.builder.say("– switched off|– ausgeschaltet"),
        _call(job, "SIZE", situation, "code"),
    )
    return f'IF(OR(sizing="yes",sizing="ja"),{call},"{off}")'


def sizes_in_brief(job: Analysis, situation: str) -> Block:
    spans = {"Member": 1, "Section": 2, "Utilisation": 2, "Status": 3}
    heading = "Lightest sections, to type in|Leichteste Profile, zum Eintragen"
    return _block(heading, _sized(job, situation), spans, job.room.members)


def _in_status_line(page: Page, cells: str) -> None:
    """Let the status line give the highest utilisation, and turn red if a member fails."""
    say, helper = page.builder.say, page.builder.formulas.helper
    used, status = f"INDEX({cells},0,7)", f"INDEX({cells},0,8)"
    fails, unchecked = say("fails|nicht erfüllt"), say("not checked|nicht nachgewiesen")
    # LibreOffice 7.4 finds a text of an add-in's array only once a function has copied it.
    failing, left_out = (
        helper(f'SUMPRODUCT(--(LEFT({status},{len(words)})="{words}"))')
        for words in (fails, unchecked)
    )
    highest = f'"{say("Highest utilisation|Höchste Ausnutzung")} "&FIXED(MAX({used}),2)'
    counts = f'"; {fails}: "&{failing}&"; {unchecked}: "&{left_out}'
    none = say("No member is checked|Kein Stab ist nachgewiesen")
    verdict = helper(f'IF(COUNT({used})=0,"{none}",{highest}&{counts})')
    page.builder.formulas.of_members = verdict, failing


def _drawing(page: Page, job: Analysis, situation: str, heading: str, quantity: str) -> None:
    if job.has_pictures:
        function = "CHECKS_PLOT" if quantity == "utilisation" else "REINFORCEMENT_PLOT"
        drawn = Drawing(heading, quantity, _call(job, function, situation, "code", "#"), True)
        drawings(page, job.room, 10 if job.shape == "flat" else 17, drawn)


def _of_every_member(page: Page, job: Analysis, situation: str) -> None:
    _drawing(page, job, situation, "Utilisations|Ausnutzungen", "utilisation")
    spans = {"Member": 1, "Section": 3, "Check": 4, "Clause": 2, "x": 1, "Combination": 5}
    spans |= {"Utilisation": 2, "Status": 4}
    heading = "The check that governs each member|Maßgebender Nachweis je Stab"
    formula = _call(job, "CHECKS", situation, "code")
    _in_status_line(page, *results(page, _block(heading, formula, spans, job.room.members)))


def _sizing(page: Page, job: Analysis, situation: str) -> None:
    builder, label = job.builder, "Seek the lightest sections|Leichteste Profile suchen"
    shows_its_shape = builder.drafts is None and builder.contents.holds_the_sample
    switch = "yes|ja" if shows_its_shape or job.sizes else "no|nein"
    entries.fields(page, "Sizing|Bemessung", ("sizing", label, switch, ("yes", "no")))
    heading = "Sections to type in, with their mass [kg]|Profile zum Eintragen, mit Masse [kg]"
    spans = {"Member": 1, "Section": 3, "Utilisation": 2, "Mass": 2, "Status": 5, "Remark": 9}
    results(page, _block(heading, _sized(job, situation), spans, job.room.members))


def _of_one_member(page: Page, job: Analysis, situation: str, has_concrete: bool) -> None:
    entries.fields(
        page,
        "One member in full|Ein Stab im Einzelnen",
        ("checked_member", "Member; if empty, the first|Stab; wenn leer, der erste", None),
    )
    chosen = page.builder.formulas.single("Member", _CHOSEN)
    spans = {"Member": 1, "Check": 4, "Clause": 2, "x": 1, "Combination": 5, "Ed": 1, "Rd": 1}
    spans |= {"Unit": 1, "Utilisation": 2, "Status": 4}
    formula = _call(job, "CHECKS", situation, "code", chosen)
    results(page, _block("All its checks|Alle seine Nachweise", formula, spans, _MOST_CHECKS))
    if has_concrete:
        heading = (
            "Its steel [cm², cm²/m], with minima and the shift rule|"
            "Seine Bewehrung [cm², cm²/m], mit Mindestwerten und Versatzmaß"
        )
        spans = {"Member": 1, "x": 1, "As top": 2, "As bottom": 2, "Asw": 1}
        spans |= {"Bars top": 3, "Bars bottom": 3, "Links": 2}
        formula = _call(job, "REINFORCEMENT", situation, "code", chosen, str(_POINTS))
        results(page, _block(heading, formula, spans, _POINTS + 1))
    page.end_printing()
    heading = "Its working, which the report prints|Sein Rechengang, den der Bericht druckt"
    formula = _call(job, "CHECK_TERMS", chosen, situation, "code")
    working = Block(heading, formula, spare=0, room=_MOST_LINES, spans=(3, 2, 6, 7, 1, 1, 2))
    results(page, working._replace(optional=True, is_working=True, wraps=True))


def checks_sheet(job: Analysis, situation: str, has_concrete: bool = True) -> None:
    about = (
        f"EN 1990, <{situation}>, <annex>. In the drawing: ! = fails, ? = not checked|"
        f"EN 1990, <{situation}>, <annex>. Im Bild: ! = nicht erfüllt, ? = nicht nachgewiesen"
    )
    page = page_for(job.builder, "Checks|Nachweise", about, _COLUMNS)
    _of_every_member(page, job, situation)
    if has_concrete:
        heading = "Steel that concrete members need [cm²]|Erforderliche Bewehrung [cm²]"
        _drawing(page, job, situation, heading, "reinforcement")
    _sizing(page, job, situation)
    _of_one_member(page, job, situation, has_concrete)
