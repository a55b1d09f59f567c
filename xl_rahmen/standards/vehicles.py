"""The named vehicles, in kN and m. None includes a dynamic factor."""

from xl_rahmen.traffic.vehicles import Train, Vehicle


def _equal(count: int, spacing: float, load: float) -> tuple[Train, ...]:
    return (Train("", tuple((index * spacing, load) for index in range(count))),)


_TRUCK = Train("truck", ((0, 35), (4.3, 145)), ((0, 145),), (4.3, 9.0))
_TANDEM = Train("tandem", ((0, 110), (1.2, 110)))
_NINE_TENTHS = ((0, 0.9 * 35), (4.3, 0.9 * 145), (8.6, 0.9 * 145))
_AASHTO = "AASHTO LRFD Bridge Design Specifications (SI), "

STANDARD = {
    "LM1|LM1 tandem|LM 1|Eurocode LM1|Eurocode LM1 tandem": Vehicle(
        "LM1", _equal(2, 1.2, 300), 27, source="EN 1991-2, 4.3.2: lane 1, 3 m wide, α = 1"
    ),
    "LM71|LM 71|Eurocode LM71": Vehicle(
        "LM71", _equal(4, 1.6, 250), 80, 0.8, True, "EN 1991-2, 6.3.2: α = 1"
    ),
    "SLW 60|SLW60": Vehicle(
        "SLW 60", _equal(3, 1.5, 200), 15, 1.5, source="DIN 1072 (1985): main lane, 3 m wide"
    ),
    "SLW 30|SLW30": Vehicle(
        "SLW 30", _equal(3, 1.5, 100), 15, 1.5, source="DIN 1072 (1985): main lane of class 30/30"
    ),
    "HL-93|HL93": Vehicle(
        "HL-93",
        (_TRUCK, _TANDEM),
        9.3,
        None,
        True,
        _AASHTO + "3.6.1.2: the worse of truck and tandem",
    ),
    "HL-93 truck|HL93 truck": Vehicle(
        "HL-93 truck", (_TRUCK,), 9.3, None, True, _AASHTO + "3.6.1.2.2"
    ),
    "HL-93 tandem|HL93 tandem": Vehicle(
        "HL-93 tandem", (_TANDEM,), 9.3, None, True, _AASHTO + "3.6.1.2.3"
    ),
    "HL-93 two trucks|HL93 two trucks": Vehicle(
        "HL-93 two trucks",
        (Train("trucks", _NINE_TENTHS, _NINE_TENTHS, (15, float("inf"))),),
        0.9 * 9.3,
        None,
        True,
        _AASHTO + "3.6.1.3.1: 90 %, for hogging moments and inner reactions only",
    ),
}
