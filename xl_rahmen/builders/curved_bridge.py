"""Workbooks of the bridge curved in plan: the template, and Gottfeldt's example."""

from xl_rahmen.builders import structure, template_pages
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.charts import Axes, curves, plan
from xl_rahmen.builders.comparison import TRANSCRIBED, comparison
from xl_rahmen.builders.page import Page

_SHAPE = "spans,angle,inner,outer"
_LOADED = f"{_SHAPE},load,radius"
_FORCES = f"RAHMEN_CURVED_FORCES({_LOADED})"
_INFLUENCE = f"RAHMEN_CURVED_INFLUENCE({_SHAPE},quantity,place,radius)"
_FRAMES = 61
"""The cross-frames that there is room for."""
_CURVES = {
    "M": ("Bending moments [kNm]|Biegemomente [kNm]", _FORCES),
    "Q": ("Shear forces [kN]|Querkräfte [kN]", _FORCES),
    "η": ("Influence lines|Einflusslinien", _INFLUENCE),
}


def curved(builder: Builder) -> None:
    title = "Bridge curved in plan|Im Grundriss gekrümmte Brücke"
    page = template_pages.input_page(builder, title, reviews=())
    _input(page, [8, 8, 8, None, None])
    _pictures(page)
    page = Page(builder, template_pages.RESULTS)
    _checks(page)
    heading = "Equations of the support moments|Gleichungen der Stützmomente"
    table = f'IF(COUNT(spans)>1,RAHMEN_CURVED_EQUATIONS({_LOADED}),"–")'
    results(page, Block(heading, table, spare=4, width=10, matrix=True))
    _tables(page, spare=_FRAMES - 25)


def gottfeldt(builder: Builder) -> None:
    builder.title = "Beispiel 1: a curved single span"
    builder.subtitle = "Gottfeldt, Der Stahlbau 6 (1933). Units: kN, m."
    page = Page(builder, "System")
    _input(page, [8, None, None])
    _pictures(page)
    page = Page(builder, "Results")
    printed = (
        ("Reaction, inner girder", 1.173, "2,6"),
        ("Reaction, outer girder", 2.827, "2,7"),
        ("Midspan moment, inner", 7.02, "6,2"),
        ("Midspan moment, outer", 24.51, "6,3"),
    )
    rows = [(label, value, f"INDEX({_FORCES},{cell})") for label, value, cell in printed]
    comparison(page, "Dead load, printed and computed", rows)
    page.note(f"Nothing is inferred. {TRANSCRIBED}")
    approximate = "RAHMEN_CURVED_APPROXIMATION(SUM(spans),angle,inner,outer,load)"
    results(page, Block("The approximations (23) and (24)", approximate, spare=0))
    _checks(page)
    _tables(page, spare=20)


def _input(page: Page, spans: list[int | None]) -> None:
    heading = "Panels in each span|Felder je Öffnung"
    page.table("spans", heading, [spans], spare=0, header=False)
    page.fields(
        "Geometry and load|Abmessungen und Last",
        ("inner", "Radius r, inner girder [m]|Radius r, Innenträger [m]", 75),
        ("outer", "Radius r′, outer girder [m]|Radius r′, Außenträger [m]", 80),
        ("angle", "Angle φ of a panel [rad]|Winkel φ eines Feldes [rad]", 0.05),
        ("radius", "Radius r₀ of the load [m]|Radius r₀ der Last [m]", 77.5),
        ("load", "Load on each cross-frame [kN]|Last je Querrahmen [kN]", 1),
        ("quantity", "Influence line of|Einflusslinie für", "M", ("M", "Q", "A")),
        ("place", "at cross-frame|am Querrahmen", 4),
    )


def _pictures(page: Page) -> None:
    heading = "Plan, with supports and loads [kN]|Grundriss mit Lagern und Lasten [kN]"
    plan(page, heading, _LOADED, _FRAMES)
    for symbol, (heading, formula) in _CURVES.items():
        titles, steps = f"Frame, {symbol} inner, {symbol} outer", symbol == "Q"
        axes = Axes("Cross-frame|Querrahmen", symbol)
        curves(page, heading, formula, titles, _FRAMES * (1 + steps), axes, rows=12, steps=steps)


def _checks(page: Page) -> None:
    balance = f"RAHMEN_CURVED_EQUILIBRIUM({_LOADED})"
    (cells,) = results(page, Block("Checks (Proben)|Gleichgewichtsproben", balance, spare=0))
    structure.watch_checks(page, cells)
    page.builder.verdict = (
        "No input errors; the reactions balance the loads|"
        "Keine Eingabefehler; Auflagerkräfte und Lasten im Gleichgewicht"
    )


def _tables(page: Page, spare: int) -> None:
    heading = (
        "Moments [kNm], shears and reactions [kN]|Momente [kNm], Querkräfte und Auflagerdrücke [kN]"
    )
    results(
        page,
        Block(heading, _FORCES, spare=spare),
        Block("Influence lines|Einflusslinien", _INFLUENCE, spare=spare),
    )
