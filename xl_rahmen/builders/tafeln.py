"""Guldan's Hilfstafeln 1 to 28, live, with curves."""

from xl_rahmen.builders import entries
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.charts import Axes, curves
from xl_rahmen.builders.page import Page

_SUBJECTS = (
    "Stiffness values a, b",
    "Fixed-end moments κ under q",
    "Influence lines η of 𝔐",
    "End rotations α, β",
    "End rotations α° under q",
    "Influence lines η° of α°",
)
_SHAPES = (
    "one straight haunch",
    "one parabolic haunch",
    "two straight haunches",
    "two parabolic haunches",
)
_NS = "{1,0.9,0.8,0.7,0.6,0.5,0.4,0.3,0.2,0.15,0.12,0.1,0.08,0.06,0.05,0.04,0.03,0.02}"
_TWELFTHS = ",".join(map(str, range(1, 12)))
_SYMBOLS = {
    0: ("a1, a2, b", "a, b"),
    1: ("κ1, κ2", "κ"),
    3: ("α1, α2, β", "α, β"),
    4: ("α°1, α°2", "α°"),
}
"""In each group of four Tafeln from the fifth on: with one haunch, and with two."""


def _is_double(number: int) -> bool:
    return (number - 5) % 4 > 1


def _heading(number: int) -> str:
    return f"Tafel {number}: {_SUBJECTS[(number - 5) // 4]}, {_SHAPES[(number - 5) % 4]}"


def _is_influence(number: int) -> bool:
    return (number - 5) // 4 % 3 == 2


def fill(builder: Builder) -> None:
    builder.title = "Hilfstafeln"
    builder.subtitle = builder.tell(
        "After Guldan, Rahmentragwerke und Durchlaufträger (1940), computed exactly for l = "
        "EJc = q = P = 1."
    )
    _any_haunch(builder)
    _curves(builder)
    _tables(builder)


def _any_haunch(builder: Builder) -> None:
    page = Page(builder, "Any λ and n|Beliebiges λ und n")
    entries.fields(
        page,
        "Haunch|Voute",
        ("share", "λ = haunch length / l (at most 0.5)|λ = Voutenlänge / l (höchstens 0,5)", 0.25),
        ("ratio", "n = Jc / JA", 0.2),
    )
    for first in range(5, 29, 4):
        formulas = {n: f"RAHMEN_TAFEL({n},share,ratio)" for n in range(first, first + 4)}
        if _is_influence(first):
            for number, formula in formulas.items():
                results(page, Block(builder.tell(_heading(number)), formula, "", 0))
        else:
            short = (
                f"{n}: {builder.tell(_SHAPES[n - first]).rpartition(' ')[0]}" for n in formulas
            )
            results(
                page, *(Block(*pair, "", 0) for pair in zip(short, formulas.values(), strict=True))
            )


def _curves(builder: Builder) -> None:
    page = Page(builder, "Curves|Kurven")
    page.note(
        "The curves follow the λ and n of the first sheet.|"
        "Die Kurven folgen λ und n des ersten Blatts."
    )
    for number in range(5, 29):
        if _is_influence(number):
            mark = "°" if number > 20 else ""
            first, names, values = "twelfth →", f"η{mark}1, η{mark}2", _TWELFTHS
            ratios, axes = (
                "ratio",
                Axes("Twelfths of the span|Zwölftel der Stützweite", "η", downward=False, end=12),
            )
        else:
            first, names, values = "n →", _SYMBOLS[(number - 5) // 4][_is_double(number)], _NS[1:-1]
            ratios, axes = _NS, Axes("n", names, downward=False, end=1)
        rows, points = names.count(",") + 2, values.count(",") + 1
        tafel = f"RAHMEN_TAFEL({number},share,{ratios})"
        table = f'TRANSPOSE(RAHMEN_SHOW({tafel},{rows},{points + 1},,"{first},{values}"))'
        curves(
            page, builder.tell(_heading(number)), table, f"{first}, {names}", points, axes, rows=15
        )


def _tables(builder: Builder) -> None:
    page = Page(builder, "1", 23)
    for depths in (range(10, 120, 5), range(120, 201, 5)):
        tafel = f"RAHMEN_TAFEL(1,,{{{','.join(map(str, depths))}}})"
        results(
            page,
            Block(
                "Tafel 1: J of rectangles, in dm⁴|Tafel 1: J von Rechtecken, in dm⁴",
                tafel,
                spare=0,
                decimals=2,
            ),
        )
    page = Page(builder, "2-4", 15, {1: 330})
    for number in (2, 3, 4):
        heading = builder.tell(f"Tafel {number}: load terms of the prismatic member")
        results(page, Block(heading, f"RAHMEN_TAFEL({number})", spare=0))
    for number in range(5, 29):
        heading = builder.tell(_heading(number))
        if _is_influence(number):
            page = Page(builder, str(number))
            for shares in (("" if _is_double(number) else "1,") + "0.5,0.4,0.35", "0.3,0.25,0.2"):
                tafel = f"RAHMEN_TAFEL({number},{{{shares}}})"
                results(page, Block(heading, tafel, spare=0, decimals=4))
        else:
            page = Page(builder, str(number), 23, dict.fromkeys(range(23), 46))
            decimals = 4 if number > 20 else 3 if number > 8 else 2
            results(page, Block(heading, f"RAHMEN_TAFEL({number})", spare=0, decimals=decimals))
