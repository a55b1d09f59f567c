"""Workbooks of the bridge curved in plan: the template, and Gottfeldt's example."""

from xl_rahmen.builders import entries, first_view, structure, template_pages
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.charts import Axes, curves, plan
from xl_rahmen.builders.comparison import TRANSCRIBED, comparison
from xl_rahmen.builders.contents import SHIPPED
from xl_rahmen.builders.page import Page

_SHAPE = "spans,angle,inner,outer"
_LOADED = f"{_SHAPE},load,radius"
_FORCES = f"RAHMEN_CURVED_FORCES({_LOADED})"
_INFLUENCE = f"RAHMEN_CURVED_INFLUENCE({_SHAPE},quantity,place,radius)"
_FORCE_TABLE = (
    "Moments [{m}], shears and reactions [{f}]|Momente [{m}], Querkräfte und Auflagerdrücke [{f}]"
)
_FRAMES = SHIPPED["curved"] + 1
"""The cross-frames that there is room for."""
_CURVES = {
    "M": ("Bending moments [{m}]|Biegemomente [{m}]", _FORCES),
    "Q": ("Shear forces [{f}]|Querkräfte [{f}]", _FORCES),
    "η": ("Influence lines|Einflusslinien", _INFLUENCE),
}


def curved(builder: Builder) -> None:
    room, spans = builder.contents.room, builder.contents.value("spans", [[8, 8, 8]])[0]
    frames, count = (
        room.members + 1 if room else _FRAMES,
        max(5, len(builder.contents.given.get("spans", [[]])[0]) * 3 // 2),
    )
    title = "Bridge curved in plan|Im Grundriss gekrümmte Brücke"
    page = first_view.input_page(builder, title, max(15, count + 2))
    _input(page, [*spans, *[None] * (count - len(spans))])
    _pictures(page, frames)
    pane = page.beside(15, 60)
    _curves(pane, "M", frames)
    results(pane, Block(_FORCE_TABLE, _FORCES, room=frames))
    page = Page(builder, template_pages.RESULTS, max(15, 2 * count))
    _checks(page)
    heading = "Equations of the support moments|Gleichungen der Stützmomente"
    table = f'IF(COUNT(spans)>1,RAHMEN_CURVED_EQUATIONS({_LOADED}),"–")'
    results(page, Block(heading, table, room=2 * count, width=page.columns, matrix=True))
    _tables(page, frames)


def gottfeldt(builder: Builder) -> None:
    tell = builder.tell
    builder.title = tell("Beispiel 1: a curved single span")
    builder.subtitle = builder.say(
        "Gottfeldt, Der Stahlbau 6 (1933). Units: {u}.|"
        "Gottfeldt, Der Stahlbau 6 (1933). Einheiten: {u}."
    )
    page = Page(builder, "System")
    _input(page, [8, None, None])
    _pictures(page, _FRAMES)
    page = Page(builder, template_pages.RESULTS)
    printed = (
        ("Reaction, inner girder", 1.173, "2,6"),
        ("Reaction, outer girder", 2.827, "2,7"),
        ("Midspan moment, inner", 7.02, "6,2"),
        ("Midspan moment, outer", 24.51, "6,3"),
    )
    rows = [(label, value, f"INDEX({_FORCES},{cell})") for label, value, cell in printed]
    comparison(page, "Dead load, printed and computed", rows)
    page.note(tell(f"Nothing is inferred. {TRANSCRIBED}"))
    approximate = "RAHMEN_CURVED_APPROXIMATION(SUM(spans),angle,inner,outer,load)"
    results(page, Block(tell("The approximations (23) and (24)"), approximate, spare=0))
    _checks(page)
    _tables(page, 29)


def _input(page: Page, spans: list[int | None]) -> None:
    heading = "Panels in each span|Felder je Öffnung"
    entries.table(page, "spans", heading, [spans], spare=0, header=False)
    entries.fields(
        page,
        "Geometry and load|Abmessungen und Last",
        ("inner", "Radius r, inner girder [{l}]|Radius r, Innenträger [{l}]", 75),
        ("outer", "Radius r′, outer girder [{l}]|Radius r′, Außenträger [{l}]", 80),
        ("angle", "Angle φ of a panel [rad]|Winkel φ eines Feldes [rad]", 0.05),
        ("radius", "Radius r₀ of the load [{l}]|Radius r₀ der Last [{l}]", 77.5),
        ("load", "Load on each cross-frame [{f}]|Last je Querrahmen [{f}]", 1),
        ("quantity", "Influence line of|Einflusslinie für", "M", ("M", "Q", "A")),
        ("place", "at cross-frame|am Querrahmen", 4),
    )


def _pictures(page: Page, frames: int) -> None:
    heading = "Plan, with supports and loads [{f}]|Grundriss mit Lagern und Lasten [{f}]"
    plan(page, heading, _LOADED, frames)
    for symbol in _CURVES:
        _curves(page, symbol, frames)


def _curves(page: Page, symbol: str, frames: int) -> None:
    titles, steps = f"Frame, {symbol} inner, {symbol} outer", symbol == "Q"
    axes = Axes("Cross-frame|Querrahmen", symbol)
    curves(
        page, *_CURVES[symbol], titles, 2 * frames if steps else frames, axes, rows=12, steps=steps
    )


def _checks(page: Page) -> None:
    balance = f"RAHMEN_CURVED_EQUILIBRIUM({_LOADED})"
    (cells,) = results(page, Block("Checks (Proben)|Gleichgewichtsproben", balance, spare=0))
    structure.watch_checks(page, cells)
    page.builder.verdict = (
        "No input errors; the reactions balance the loads|"
        "Keine Eingabefehler; Auflagerkräfte und Lasten im Gleichgewicht"
    )


def _tables(page: Page, frames: int) -> None:
    results(
        page,
        Block(_FORCE_TABLE, _FORCES, room=frames),
        Block("Influence lines|Einflusslinien", _INFLUENCE, room=frames),
    )
