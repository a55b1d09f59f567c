"""Guldan's Hilfstafeln 1 to 28, live, with curves."""

from xl_rahmen.books.blocks import Result, results
from xl_rahmen.books.charts import curves
from xl_rahmen.books.page import Page
from xl_rahmen.books.workbook import Workbook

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


def _heading(number: int) -> str:
    return f"Tafel {number}: {_SUBJECTS[(number - 5) // 4]}, {_SHAPES[(number - 5) % 4]}"


def _is_influence(number: int) -> bool:
    return (number - 5) // 4 % 3 == 2


def fill(book: Workbook) -> None:
    book.title = "Hilfstafeln"
    book.subtitle = (
        "After Guldan, Rahmentragwerke und Durchlaufträger (1940), computed exactly for l = "
        "EJc = q = P = 1."
    )
    _any_haunch(book)
    _curves(book)
    _tables(book)


def _any_haunch(book: Workbook) -> None:
    page = Page(book, "Any λ and n")
    page.fields(
        "Haunch",
        ("share", "λ = haunch length / l (at most 0.5)", 0.25),
        ("ratio", "n = Jc / JA", 0.2),
    )
    for first in range(5, 29, 4):
        formulas = {n: f"RAHMEN_TAFEL({n},share,ratio)" for n in range(first, first + 4)}
        if _is_influence(first):
            for number, formula in formulas.items():
                results(page, Result(_heading(number), formula, "", 0))
        else:
            short = (f"{n}: {_SHAPES[n - first].rpartition(' ')[0]}" for n in formulas)
            results(
                page, *(Result(*pair, "", 0) for pair in zip(short, formulas.values(), strict=True))
            )


def _curves(book: Workbook) -> None:
    page = Page(book, "Curves")
    page.note("The curves follow the λ and n of the first sheet.")
    for number in range(5, 29):
        if _is_influence(number):
            table = (
                f'TRANSPOSE(RAHMEN_SHOW(RAHMEN_TAFEL({number},share,ratio),3,12,,"twelfth '
                '→,1,2,3,4,5,6,7,8,9,10,11"))'
            )
            mark = "°" * (number > 20)
            curves(
                page,
                _heading(number),
                table,
                f"twelfth →, η{mark}1, η{mark}2",
                11,
                ("Twelfths of the span", "η"),
                False,
                15,
            )
        else:
            both = (number - 5) % 4 > 1
            names = (
                ("a1, a2, b", "a, b"),
                ("κ1, κ2", "κ"),
                (),
                ("α1, α2, β", "α, β"),
                ("α°1, α°2", "α°"),
            )[(number - 5) // 4][both]
            table = (
                f"TRANSPOSE(RAHMEN_SHOW(RAHMEN_TAFEL({number},share,{_NS}),"
                f'{names.count(",") + 2},19,,"n →,{_NS[1:-1]}"))'
            )
            curves(page, _heading(number), table, f"n →, {names}", 18, ("n", names), False, 15)


def _tables(book: Workbook) -> None:
    page = Page(book, "1", 23)
    for depths in (range(10, 120, 5), range(120, 201, 5)):
        results(
            page,
            Result(
                "Tafel 1: J of rectangles, in dm⁴",
                f"RAHMEN_TAFEL(1,,{{{','.join(map(str, depths))}}})",
                "",
                0,
                decimals=2,
            ),
        )
    page = Page(book, "2-4", 15, {1: 330})
    for number in (2, 3, 4):
        results(
            page,
            Result(
                f"Tafel {number}: load terms of the prismatic member",
                f"RAHMEN_TAFEL({number})",
                "",
                0,
            ),
        )
    for number in range(5, 29):
        if _is_influence(number):
            page = Page(book, str(number))
            for shares in (
                ("1,0.5,0.4,0.35", "0.3,0.25,0.2")
                if (number - 5) % 4 < 2
                else ("0.5,0.4,0.35", "0.3,0.25,0.2")
            ):
                results(
                    page,
                    Result(
                        _heading(number), f"RAHMEN_TAFEL({number},{{{shares}}})", "", 0, decimals=4
                    ),
                )
        else:
            results(
                Page(book, str(number), 23, dict.fromkeys(range(23), 46)),
                Result(
                    _heading(number),
                    f"RAHMEN_TAFEL({number})",
                    "",
                    0,
                    decimals=2 + (number > 8) + (number > 20),
                ),
            )
