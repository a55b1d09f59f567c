"""The curved bridge and its loads, from cells."""

from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell
from xl_rahmen.cells.ids import read_labels
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.units import FORCE, LENGTH, PURE
from xl_rahmen.cells.words import Schema, Words
from xl_rahmen.curved.bridge import MOST_FRAMES, Bridge, Flexibility
from xl_rahmen.errors import RahmenError
from xl_rahmen.reading import arguments, combination
from xl_rahmen.reading.structure import check_units

_FRAME = "Frame|Querrahmen|Punkt"
FRAMES = Schema.of(
    "spans",
    MOST_FRAMES + 1,
    {
        _FRAME: PURE,
        "Type|Art": None,
        "J inner|J innen": (0, 4),
        "J outer|J außen": (0, 4),
        "Jq": (0, 4),
        "Jv inner|Jv innen": (0, 4),
        "Jv outer|Jv außen": (0, 4),
        "h": LENGTH,
    },
)
LOADS = Schema.of(
    "loads",
    10_000,
    {_FRAME: PURE, "Case|Lastfall": None, "Value|Wert": FORCE, "Radius": LENGTH},
    synonyms={"Case": "LC|LF|Load case", "Value": "P|F|Load|Last", "Radius": "r|r0"},
)
_TYPES = Words(
    {"support|Lager|Stütze": "support", "hinge|Gelenk": "hinge", "free|frei|end|Ende": "free"}
)


class Curved(NamedTuple):
    bridge: Bridge
    frames: Array
    """The number of each cross-frame."""

    def radius(self, cell: Cell) -> float:
        return arguments.positive("radius", cell, (self.bridge.inner + self.bridge.outer) / 2)

    def loads(self, value: Cell, radius: Cell) -> tuple[list[Cell], Array]:
        """Return the case names, and the loads as [(inner, outer), cross-frame, case]."""
        usual, count = self.radius(radius), len(self.frames)
        if not isinstance(value, list | tuple):
            force = np.full(count, arguments.number("loads", value, 1))
            force[[0, -1]] /= 2
            return ["B"], self.bridge.shared(force, np.full(count, usual))[..., None]
        table = Table(LOADS, value)
        if not table.size:
            raise RahmenError(
                "loads: the table has no rows below its header; enter a Frame and a Value"
            )
        check_units([table])
        frame = table.required("Frame")
        table.refuse(
            ~np.isin(frame, self.frames),
            "Frame",
            f"the cross-frames run from {self.frames[0]} to {self.frames[-1]}",
        )
        labels = read_labels(table, "Case") if "Case" in table else ["B"] * table.size
        cases = {label: index for index, label in enumerate(dict.fromkeys(labels))}
        if len(cases) > 200:
            raise RahmenError(f"loads: {len(cases):,} cases; the limit is 200")
        loads = np.zeros((2, count, len(cases)))
        shares = self.bridge.shared(
            table.required("Value"), np.nan_to_num(table.positive("Radius"), nan=usual)
        )
        np.add.at(
            loads,
            (
                np.arange(2)[:, None],
                (frame - self.frames[0]).astype(int),
                np.array([cases[label] for label in labels]),
            ),
            shares,
        )
        return list(cases), loads

    def combined(self, value: Cell, radius: Cell, load_case: Cell) -> Array:
        """Return the loads of one case or combination, shaped as those of `loads`."""
        cases, acting = self.loads(value, radius)
        factors = arguments.argument("load_case", combination.read_factors, cases, load_case)
        return acting @ factors[:, None]


def read_bridge(spans: Cell, angle: Cell, inner: Cell, outer: Cell) -> Curved:
    phi, r, r_outer = (
        arguments.positive(*pair) for pair in (("angle", angle), ("inner", inner), ("outer", outer))
    )
    if r_outer <= r:
        raise RahmenError(
            f"outer: the radius {r_outer:.6g} must be greater than the inner one, {r:.6g}"
        )
    is_table = any(
        isinstance(cell, str) and cells.word(cell) in FRAMES.headers
        for cell in arguments.filled(spans)
    )
    if not is_table:
        panels = [
            arguments.whole_number("spans", cell, 1, MOST_FRAMES)
            for cell in arguments.in_line("spans", spans) or [None]
        ]
        spans = [
            ["Frame", "Type"],
            *([frame, "support"] for frame in np.cumsum([0, *panels]).tolist()),
        ]
    table = Table(FRAMES, spans)
    if table.size < 2:
        raise RahmenError("spans: list at least the first and the last cross-frame")
    listed = table.required("Frame")
    table.refuse(listed != listed.round(), "Frame", "must be a whole number")
    table.refuse(
        np.append(False, np.diff(listed) <= 0),
        "Frame",
        "the cross-frames must be listed in rising order",
    )
    if listed[-1] - listed[0] > MOST_FRAMES or abs(listed[0]) > 1e9:
        raise RahmenError(
            f"spans: {listed[-1] - listed[0]:,.0f} panels; the limit is {MOST_FRAMES}"
        )
    frames = np.arange(int(listed[0]), int(listed[-1]) + 1)
    kinds = np.array(table.convert("Type", _TYPES), dtype=object)
    supported, hinged = (np.isin(frames, listed[kinds == kind]) for kind in ("support", "hinge"))
    if np.diff(np.union1d(frames[supported], frames[[0, -1]])).max() * phi >= np.pi:
        raise RahmenError(
            "angle: a span turns through 180° or more;"
            " enter the angle between two cross-frames, in radians"
        )
    flexibility = _flexibility(table, listed.searchsorted(frames, "right") - 1, phi, r, r_outer)
    return Curved(Bridge(phi, r, r_outer, supported, hinged, flexibility), frames)


def _flexibility(table: Table, row: Array, angle: float, inner: float, outer: float) -> Flexibility:
    """Apply (21). A value holds from its cross-frame on, until a later row gives another."""

    def carried(key: str, default: Array | float) -> Array:
        if key not in table:
            return np.zeros(len(row)) + default
        values = table.positive(key)
        table.refuse(
            np.isnan(values[:1]), key, "is empty; the first row needs it, as later rows give it"
        )
        return values[np.maximum.accumulate(np.where(np.isnan(values), 0, np.arange(table.size)))][
            row
        ]

    needs = [
        ("J inner", "J outer"),
        ("J outer", "J inner"),
        ("Jq", "J inner"),
        ("Jv inner", "Jv outer"),
        ("Jv outer", "Jv inner"),
        ("Jv inner", "h"),
        ("Jv inner", "J inner"),
    ]
    for given, needed in needs:
        if given in table and needed not in table:
            raise table.error(0, needed, f"is empty, but {given} needs it")
    chord = 2 * np.sin(angle / 2) * np.array([inner, outer])
    girders = np.array(
        [
            length / 6 / carried(key, length / 6)[:-1]
            for key, length in zip(("J inner", "J outer"), chord, strict=True)
        ]
    )
    turn = (chord[0] / inner) ** 2
    posts = np.array(
        [carried("h", 0) * turn / 3 / carried(key, np.inf) for key in ("Jv inner", "Jv outer")]
    )
    return Flexibility(girders, (outer - inner) * turn / 6 / carried("Jq", np.inf), posts)
