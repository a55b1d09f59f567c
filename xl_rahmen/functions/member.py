"""One member, and the Hilfstafeln."""

from itertools import product

import numpy as np

from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.cells.cell import Cell, Grid, is_blank
from xl_rahmen.errors import RahmenError
from xl_rahmen.functions.catalogue import Help, function, table
from xl_rahmen.member import tafeln
from xl_rahmen.member.bars import Bars
from xl_rahmen.member.loading import Loads, Rows
from xl_rahmen.member.profile import MemberHaunch, Profiles, Shape
from xl_rahmen.member.simple_beam import SimpleBeams
from xl_rahmen.reading import arguments
from xl_rahmen.reading.arguments import argument, positive
from xl_rahmen.reading.loads import read_member_loads
from xl_rahmen.reading.profiles import check_together, make_haunch, read_shape

BAR: dict[str, Help | str] = {
    "length": "The length l of the member.",
    "EI": "E times the smallest moment of inertia Jc.",
    "shape": "straight (default) or parabolic. For unlike haunches, both: straight/parabolic.",
    "lambda_from": "λ of the haunch at the From end: its length over l.",
    "n_from": "n = Jc / JA at the From end; 0 is rigid, above 1 is weakened.",
    "lambda_to": "λ of the haunch at the To end.",
    "n_to": "n = Jc / JA at the To end.",
    "loads": table("A uniform load q, or a loads table with Type, Value, Value 2, Start and End."),
}
_MOST_GRID = 60


def _bar(length: Cell, EI: Cell, shape: Cell, *ends: Cell, rigid_allowed: bool = False) -> Bars:
    span, bending = positive("length", length), positive("EI", EI)
    words = shape.split("/", 1) if isinstance(shape, str) else [shape]
    shapes = [argument("shape", read_shape, word) for word in (words[0], words[-1])]
    haunches: list[MemberHaunch] = []
    for end, end_shape, share, n in zip(("from", "to"), shapes, ends[::2], ends[1::2], strict=True):
        if arguments.number(f"lambda_{end}", share, 0) == 0 and (
            share is not None or not arguments.number(f"n_{end}", n, 0)
        ):
            continue
        if end_shape is None and not is_blank(shape):
            raise RahmenError(f"shape: says there is no haunch, but lambda_{end} is given")
        values = arguments.number(f"lambda_{end}", share), arguments.number(f"n_{end}", n)
        haunch = argument(
            f"lambda_{end}, n_{end}",
            make_haunch,
            0,
            end == "from",
            end_shape or Shape.STRAIGHT,
            *values,
        )
        haunches += [haunch] if haunch else []
    argument("lambda_from, lambda_to", check_together, haunches, rigid_allowed)
    return Bars(Profiles(np.array([span]), haunches), np.array([bending]), np.array([np.inf]))


def _rotations(bar: Bars, loads: Cell) -> Array:
    if isinstance(loads, list | tuple):
        acting = read_member_loads(float(bar.length[0]), loads)
    else:
        q = arguments.number("loads", loads)
        acting = Loads(lines=Rows.single(0, [0, bar.length[0]], [q, q, 0, 0]))
    return SimpleBeams(bar, acting).end_rotations()


def _row(values: Array) -> Grid:
    return [without_noise(values[:, 0], 1e-14 * np.abs(values).max()).tolist()]


@function(
    "0.3, 0.8, 1.5, 0.15",
    width="The width b of the rectangle, or of the web.",
    depth="The whole depth h, with the flange.",
    flange_width="The whole width of the flange of a T-beam.",
    flange_depth="The thickness of the flange.",
)
def j(width: Cell, depth: Cell, flange_width: Cell = None, flange_depth: Cell = None) -> float:
    """The moment of inertia J of a rectangle or T-beam (Plattenbalken), about its centroid."""
    b, h = positive("width", width), positive("depth", depth)
    if not arguments.number("flange_width", flange_width, 0) and not arguments.number(
        "flange_depth", flange_depth, 0
    ):
        return b * h**3 / 12
    wings, d = positive("flange_width", flange_width) - b, positive("flange_depth", flange_depth)
    if wings < 0:
        raise RahmenError(
            "flange_width: is less than the width; enter the whole width of the flange"
        )
    if d > h:
        raise RahmenError("flange_depth: is more than the depth; enter the whole depth as depth")
    web, flange = b * h, wings * d
    return (web * h * h + flange * d * d) / 12 + web * flange / (web + flange) * ((h - d) / 2) ** 2


@function('1, 1, "straight", 0.25, 0.2', **BAR)
def stiffness(
    length: Cell,
    EI: Cell,
    shape: Cell = None,
    lambda_from: Cell = None,
    n_from: Cell = None,
    lambda_to: Cell = None,
    n_to: Cell = None,
) -> Grid:
    """The stiffness values (Stabfestwerte) a1, a2, b in one row; prismatic: 4, 4, 2 times EI/l."""
    return _row(_bar(length, EI, shape, lambda_from, n_from, lambda_to, n_to).stiffness)


@function('1, 1, "parabolic", 0.5, 0.05, 0.5, 0.05', **BAR)
def flexibility(
    length: Cell,
    EI: Cell,
    shape: Cell = None,
    lambda_from: Cell = None,
    n_from: Cell = None,
    lambda_to: Cell = None,
    n_to: Cell = None,
) -> Grid:
    """The end rotations α1, α2, β under unit end moments; prismatic: 1/3, 1/3, 1/6 times l/EI."""
    return _row(
        _bar(
            length, EI, shape, lambda_from, n_from, lambda_to, n_to, rigid_allowed=True
        ).flexibility
    )


@function('8, 4, "straight", 0.25, 0.2', **BAR)
def fixed_end(
    length: Cell,
    loads: Cell,
    shape: Cell = None,
    lambda_from: Cell = None,
    n_from: Cell = None,
    lambda_to: Cell = None,
    n_to: Cell = None,
) -> Grid:
    """The two fixed-end moments (Stabbelastungsglieder) in one row, clockwise on the member."""
    bar = _bar(length, 1, shape, lambda_from, n_from, lambda_to, n_to)
    return _row(bar.fixed_end_moments(_rotations(bar, loads)))


@function("6, 1, 2", **BAR)
def end_rotations(
    length: Cell,
    EI: Cell,
    loads: Cell,
    shape: Cell = None,
    lambda_from: Cell = None,
    n_from: Cell = None,
    lambda_to: Cell = None,
    n_to: Cell = None,
) -> Grid:
    """The end rotations α1°, α2° of the loaded simple beam in one row, sagging positive."""
    return _row(
        _rotations(
            _bar(length, EI, shape, lambda_from, n_from, lambda_to, n_to, rigid_allowed=True), loads
        )
    )


@function(
    "5, {0.3, 0.2}, {0.5, 0.2, 0.1}",
    number="The number of the Tafel, 1 to 28.",
    lambdas=table(
        "The values of λ. Tafel 1: widths in cm. Tafeln 2 to 4: s/l. Default: the book's."
    ),
    ns=table("The values of n. Tafel 1: depths in cm. Tafeln 2 to 4: a/l. Default: the book's."),
)
def tafel(number: Cell, lambdas: Cell = None, ns: Cell = None) -> Grid:
    """Guldan's Hilfstafel of this number, computed for l = EJc = q = P = 1, at any λ and n."""
    which = arguments.whole_number("number", number, 1, 28)
    first, second = (
        arguments.numbers("lambdas", lambdas, _MOST_GRID),
        arguments.numbers("ns", ns, _MOST_GRID),
    )
    if which == 1:
        widths = [positive("lambdas", b) for b in first or range(10, 101, 5)]
        depths = [positive("ns", h) for h in second or range(10, 201, 5)]
        return [
            ["b \\ h [cm]", *depths],
            *([b, *(b * h**3 / 12e4 for h in depths)] for b in widths),
        ]
    return (
        _load_cases(which, first, second)
        if which < 5
        else _haunched(tafeln.Tafel.numbered(which), first, second)
    )


def _load_cases(number: int, stretches: list[float], places: list[float]) -> Grid:
    for key, values in (("lambdas", stretches), ("ns", places)):
        if any(not 0 <= value <= 1 for value in values):
            raise RahmenError(f"{key}: s/l and a/l must lie between 0 and 1")
    grid: Grid = [["Nr.", "Load", "s/l", "a/l", "𝔐1", "𝔐2", "α°1", "α°2"]]
    for case in tafeln.LOAD_CASES[number]:
        s_values, a_values = (
            (given or [usual]) if usual else [None]
            for given, usual in ((stretches, case.s), (places, case.a))
        )
        for s, a in product(s_values, a_values):
            terms: Cell = case.terms(s or 0, a or 0) or ["does not fit", "", "", ""]
            grid.append(
                [
                    case.number,
                    case.description,
                    "" if s is None else s,
                    "" if a is None else a,
                    *terms,
                ]
            )
    return grid


def _haunched(chosen: tafeln.Tafel, shares: list[float], ns: list[float]) -> Grid:
    usual = (
        (tafeln.INFLUENCE_LAMBDAS, tafeln.INFLUENCE_NS)
        if chosen.is_influence
        else (tafeln.LAMBDAS, tafeln.NS)
    )
    shares = shares or [share for share in usual[0] if share <= 0.5 or not chosen.both_ends]
    ns = ns or list(usual[1])
    for share in shares:
        haunch = argument("lambdas", make_haunch, 0, True, chosen.shape, share, 0.5)
        argument("lambdas", check_together, [haunch] * (1 + chosen.both_ends) if haunch else [])
    for n in ns:
        argument("ns", make_haunch, 0, True, chosen.shape, 1, n)
    values = without_noise(chosen.values([min(share, 1) for share in shares], ns), 1e-14)

    def shown(row: Array) -> list[Cell]:
        return [
            value if value == value else "∞" if chosen.group == 0 else "–" for value in row.tolist()
        ]

    symbols = chosen.symbols.items()
    if not chosen.is_influence:
        return [
            ["λ", "n →", *ns],
            *(
                [share, symbol, *shown(values[k, i, :, 0])]
                for i, share in enumerate(shares)
                for k, symbol in symbols
            ),
        ]
    cells = product(enumerate(shares), enumerate(ns), symbols)
    return [
        ["λ", "n", "twelfth →", *tafeln.TWELFTHS],
        *([share, n, symbol, *shown(values[k, i, j])] for (i, share), (j, n), (k, symbol) in cells),
    ]
