"""Work that no peer does."""

from functools import partial

from benchmarks.work import Tables, call, frame, timed

_ACTIONS = (
    *("permanent", "permanent", "imposed A", "imposed B", "snow", "snow"),
    *("wind", "wind", "wind", "temperature"),
)
CASES = [
    ["Case", "Action", "Group"],
    *(
        [f"L{n}", action, action if action in ("snow", "wind") else None]
        for n, action in enumerate(_ACTIONS)
    ),
]


def _ten_cases(factor: float) -> Tables:
    """104 members. The two imposed loads act on each of the 48 beams or not."""
    members, nodes, loads = frame(factor, 8, 6, True)
    rows = [
        [f"L{n}", kind, member, node, value * (n + 1) / 10, way]
        for n, action in enumerate(_ACTIONS)
        for kind, member, node, value, way in loads[1:]
        if (kind == "point") == (action == "wind")
    ]
    return members, nodes, [["Case", *loads[0]], *rows]


def main() -> None:
    (design,) = timed(_ten_cases, lambda tables: call("DESIGN", *tables, CASES))
    print(f"RAHMEN_DESIGN, 10 cases on 104 members: {design:.0f} ms (goal 100)")
    print(f"{'ms':<12}{'second order':>14}{'buckling':>10}{'three modes':>13}")
    for storeys, bays in ((20, 10), (100, 30)):
        times = timed(
            partial(frame, storeys=storeys, bays=bays, area=True),
            lambda tables: call("END_MOMENTS", *tables, "II: 0.2*all"),
            lambda tables: call("BUCKLING", *tables),
            lambda tables: call("MODES", *tables),
        )
        print(f"{f'{storeys} × {bays}':<12}{times[0]:14.0f}{times[1]:10.0f}{times[2]:13.0f}")
