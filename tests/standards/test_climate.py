"""Snow, wind and a hall's loads, against published examples and a sum over the roof's plan."""

import csv
import math
import random
import tomllib
from pathlib import Path

import numpy as np
import pytest

import xl_rahmen
from tests.checks.arithmetic import assert_adds_up
from tests.checks.members import settings
from tests.reading.typed import typed
from tests.sheets import R, column, records, refusal, table
from xl_rahmen.standards.annexes import Code
from xl_rahmen.standards.hall.coefficients import Coefficients
from xl_rahmen.standards.hall.outline import Roof

DATA = Path(__file__).parents[1] / "data"
EXAMPLES = tomllib.loads((DATA / "climate.toml").read_text("utf-8"))
with (DATA / "pressures.csv").open() as file:
    PRESSURES = list(csv.DictReader(file))
for row in PRESSURES:  # three other sources have -0.6 in both rows here
    if list(row.values())[:4] == ["duopitch", "0", "5", "I"]:
        row["greatest"] = "-0.6"
FLAT = {"F": (-1.8, -1.8), "G": (-1.2, -1.2), "H": (-0.7, -0.7), "I": (-0.2, 0.2)}


def values(working):
    return {row["Symbol"]: row["Value"] for row in records(working)}


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_published_example(name):
    example = EXAMPLES[name]
    working = getattr(R, example["function"].removeprefix("RAHMEN_"))(*example["arguments"])
    for symbol, printed in example["printed"].items():
        assert values(working)[symbol] == pytest.approx(printed, rel=example["tolerance"])
    assert assert_adds_up(records(working)) >= 2


@pytest.mark.parametrize(
    ("terrain", "height", "code", "exposure"),
    [
        ("IV", 3, None, (0.19 * 20**0.07 * math.log(10)) ** 2 * (1 + 7 / math.log(10))),
        (2, 10, None, (0.19 * math.log(200)) ** 2 * (1 + 7 / math.log(200))),
        ("inland", 6, "DE", 1.5),
        ("Binnenland", 10, "DE", 1.7),
        ("coast", 100, "DE", 2.6 * 10**0.19),
    ],
)
def test_the_profiles(terrain, height, code, exposure):
    assert xl_rahmen.wind(40, terrain, height, code)["qp"] == pytest.approx(exposure)


@pytest.mark.parametrize(
    ("terrain", "highest"),
    [("I", 50), ("II", 50), ("III", 50), ("IV", 50), ("inland", 200), ("coast", 200)],
)
def test_a_german_profile_is_even_near_the_ground_and_rises_without_a_leap(terrain, highest):
    """Its pieces are rounded to two digits each, so they meet within 3 %."""
    heights = np.geomspace(0.5, highest, 300).round(6)
    pressures = np.array([xl_rahmen.wind(40, terrain, z, "DE")["qp"] for z in heights])
    assert pressures[heights <= 2] == pytest.approx(pressures[0])
    assert pressures[1:] == pytest.approx(pressures[:-1], rel=0.03)
    assert pressures[-1] > 1.5 * pressures[0]


def test_the_settings_of_the_snow():
    assert xl_rahmen.snow(1, 70)["s"] == 0
    assert xl_rahmen.snow(2, 70, {"snow guards": "yes", "Ce": 1.2})["s"] == pytest.approx(1.92)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        ("WIND", (90, "II", 8), "vb: is 90, but must be from 10 to 70 m/s"),
        ("WIND", (25, "V", 8), "terrain"),
        ("WIND", (25, "inland", 8), "belongs to the annex DE"),
        ("WIND", (25, 0, 8, "DE"), "no category 0"),
        ("WIND", (25, "II", 60, "DE"), "up to 50 m"),
        ("WIND", (25, "II", 8, "UK"), "set qp in code"),
        ("SNOW", (850, 10), "kN/m²"),
        ("SNOW", (1, -5), "pitch"),
    ],
)
def test_what_is_not_offered_is_refused(function, arguments, message):
    assert message in refusal(function, *arguments)


def test_every_coefficient_of_a_pitched_roof_against_an_independent_table():
    sides = {"0": "", "180": " high", "90": " along"}
    corners = {"F_low": "F", "F_up": "F high"}
    assert len(PRESSURES) == 20 * 6  # zones and pitches
    for row in PRESSURES:
        ours = Coefficients(Roof[row["roof"].upper()], float(row["pitch"]), 1, Code(), {})
        zone = corners.get(row["zone"], row["zone"]) + sides[row["wind"]]
        assert ours[zone] == pytest.approx((float(row["least"]), float(row["greatest"]))), row


@pytest.mark.parametrize(
    ("slenderness", "windward", "leeward"),
    [(0.1, 0.7, -0.3), (0.625, 0.75, -0.4), (1, 0.8, -0.5), (3, 0.8, -0.6), (8, 0.8, -0.7)],
)
def test_the_walls_coefficients_follow_the_height_over_the_depth(slenderness, windward, leeward):
    ours = Coefficients(Roof.FLAT, 0, slenderness, Code(), {})
    assert ours["D"] == pytest.approx((windward, windward))
    assert ours["E"] == pytest.approx((leeward, leeward))


def hall(span=20.0, eaves=6.0, left=10.0, right=10.0, rng=None):
    """A frame whose rafters rise and fall by these degrees. With `rng` they are cut and turned."""
    ridge = eaves + span / 2 * math.tan(math.radians(left))
    far = ridge - span / 2 * math.tan(math.radians(right))
    lift = max(0.0, eaves - far)
    places = [(0, -lift), (0, eaves), (span / 2, ridge), (span, far), (span, -lift)]
    if rng:
        share = rng.uniform(0.05, 0.9)
        places.insert(2, (share * span / 2, eaves + share * (ridge - eaves)))
    nodes = [
        {"Node": node, "x": x, "y": y, "Support": "pinned" if y == -lift else None}
        for node, (x, y) in enumerate(places)
    ]
    ends = [
        (node, node + 1)[:: rng.choice((1, -1)) if rng else 1] for node in range(len(places) - 1)
    ]
    members = [{"From": a, "To": b, "Section": "IPE 400", "Material": "S235"} for a, b in ends]
    return table(*members), table(*nodes)


def cpe(roof, wind, pitch, zone, which):
    if roof == "flat":
        return FLAT[zone[0]][which]
    rows = [
        row for row in PRESSURES if (row["roof"], row["wind"], row["zone"]) == (roof, wind, zone)
    ]
    return np.interp(
        pitch,
        *np.array([(row["pitch"], row[("least", "greatest")[which]]) for row in rows], float).T,
    )


def across(roof, pitch, x, y, span, length, e, sets, is_high):
    """The cpe at x from the windward eaves and y from a gable."""
    edge = "F" if min(y, length - y) < e / 4 else "G"
    if roof == "duopitch" and x > span / 2:
        return cpe(roof, "0", pitch, "J" if x < span / 2 + e / 10 else "I", sets[1])
    zone = edge if x < e / 10 else "I" if roof == "flat" and x > e / 2 else "H"
    return cpe(roof, "180" if is_high else "0", pitch, zone, sets[0])


def along(roof, pitch, x, y, span, e, which, rises):
    corner = "F" if roof != "monopitch" else "F_up" if (x > span / 2) == rises else "F_low"
    zone = corner if min(x, span - x) < e / 4 else "G"
    return cpe(roof, "90", pitch, zone if y < e / 10 else "H" if y < e / 2 else "I", which)


def resultants(frame, loads, case):
    """What acts on the frame, to the right and upward, and its clockwise moment about node 0."""
    rows = records(R.REACTIONS(*frame, loads, case))
    return [
        -sum(row["RH"] for row in rows),
        -sum(row["RV"] for row in rows),
        rows[1]["RV"] * frame[1][-1][1],
    ]


def test_build_up_and_snow_press_down_whichever_way_the_members_run():
    members, nodes = hall()
    turned = [members[0], *([end, start, *rest] for start, end, *rest in members[1:])]
    for frame in ((members, nodes), (turned, nodes)):
        loads = R.HALL_LOADS(*frame, 8, 40, 5, 0.3, 1, 25, "II")
        rafters = 20 / math.cos(math.radians(10))
        steel = 78.5 * 84.46e-4 * (rafters + 12)
        assert -resultants(frame, loads, "G")[1] == pytest.approx(0.3 * 5 * rafters + steel, 1e-3)
        assert -resultants(frame, loads, "S")[1] == pytest.approx(0.8 * 5 * 20)


def test_the_edge_zone_of_a_narrow_hall_ends_at_the_ridge():
    """Here e/10 is 2 m, and a slope is 1.5 m wide."""
    frame = hall(span=3, eaves=9.5)
    loads = records(R.HALL_LOADS(*frame, 10, 40, 5, 0.3, 1, 25, "II", None, None, None, 20))
    zones = {(row["Member"], row["Note"]) for row in loads if row["Case"] == "WL1"}
    assert zones == {("0-1", "D"), ("1-2", "G"), ("2-3", "J"), ("3-4", "E")}


def test_wind_along_the_hall_changes_from_zone_h_to_i_at_half_of_e():
    """Here e is 16 m, and the frame carries the roof from 4 to 9 m behind the gable."""
    loads = records(R.HALL_LOADS(*hall(), 8, 40, 5, 0.3, 1, 25, "II", None, None, None, 6.5))
    assert "0.80 H + 0.20 I" in {row["Note"] for row in loads}


def test_a_roof_that_stops_short_of_the_far_wall_is_refused():
    members, nodes = hall()
    del members[3]
    assert "no roof from one side" in refusal("HALL_LOADS", members, nodes, 8, 40, 5, 0.3, 1, 25, 2)


@pytest.mark.parametrize("seed", range(9))
def test_each_wind_against_a_sum_over_small_patches(seed):
    rng, roof = random.Random(seed), ("duopitch", "monopitch", "flat")[seed % 3]
    pitch, span = rng.uniform(0, 4) if roof == "flat" else rng.uniform(6, 32), rng.uniform(8, 16)
    slope = pitch * (1 if roof == "duopitch" else rng.choice((1, -1)))
    frame = hall(span, 4.0, slope, slope if roof == "duopitch" else -slope, rng)
    x, y = (column(frame[1], key) for key in "xy")
    height, length, spacing = np.ptp(y), rng.uniform(14, 40), rng.uniform(1, 5)
    position = rng.choice((spacing / 2, spacing, length / 3))
    loads = R.HALL_LOADS(
        *frame, height, length, spacing, 0.3, 1, None, None, settings(qp=1), None, None, position
    )
    walls = y[1] - y[0], y[-2] - y[-1]
    strip, spots = (
        (np.arange(400) + 0.5) / 400 * spacing - spacing / 2,
        (np.arange(160) + 0.5) / 160 * span,
    )
    tops, slopes = (
        np.interp(spots, x[1:-1], y[1:-1]) - y[0],
        np.where(spots < span / 2, 1, -1 if roof == "duopitch" else 1)
        * math.tan(math.radians(slope)),
    )

    def summed(on_walls, on_roof, cpi):
        sideways = [
            spacing * (on_walls[0] - cpi) * walls[0],
            -spacing * (on_walls[1] - cpi) * walls[1],
        ]
        down = (np.array([np.mean(on_roof(spot)) for spot in spots]) - cpi) * spacing * span / 160
        moment = np.dot(sideways, walls) / 2 + down @ spots + (down * slopes) @ tops
        return [sum(sideways) + down @ slopes, -down.sum(), moment]

    expected, e = [], min(length, 2 * height)
    fronts = [
        np.interp(height / span, (0.25, 1, 5), row) for row in ((0.7, 0.8, 0.8), (-0.3, -0.5, -0.7))
    ]
    pairs = [(0, 0), (1, 1), *[(0, 1), (1, 0)] * (roof == "duopitch")]
    for way, cpi, sets in (
        (way, cpi, sets) for way in (1, -1) for cpi in (0.2, -0.3) for sets in pairs
    ):
        is_high = roof == "monopitch" and slope * way < 0

        def on_roof(spot, way=way, sets=sets, is_high=is_high):
            x = spot if way > 0 else span - spot
            edge, field = (
                across(roof, pitch, x, y, span, length, e, sets, is_high)
                for y in (0, length / 2 if e / 4 < length / 2 else 0)
            )
            return np.where(
                np.minimum(position + strip, length - position - strip) < e / 4, edge, field
            )

        expected.append(summed(fronts[::way], on_roof, cpi))
    e = min(span, 2 * height)
    for cpi, distance, which in ((0.2, position, 0), (-0.3, length - position, 1)):
        places = distance + strip
        wall = np.where(places < e / 5, -1.2, np.where(places < e, -0.8, -0.5)).mean()

        def on_roof(spot, places=places, which=which):
            zones = [along(roof, pitch, spot, y, span, e, which, slope > 0) for y in (0, e / 4, e)]
            return np.where(places < e / 10, zones[0], np.where(places < e / 2, *zones[1:]))

        expected.append(summed((wall, wall), on_roof, cpi))
    cases = [row["Case"] for row in records(R.HALL_CASES(loads)) if row["Action"] == "wind"]
    ours = np.array([resultants(frame, loads, case) for case in cases])
    gaps = np.abs(ours[:, None] - np.array(expected)) / (spacing * span * np.array([1, 1, span]))
    assert gaps.max(2).min(0).max() < 0.006  # each that is expected is there,
    assert gaps.max(2).min(1).max() < 0.006  # and no other


def test_weights_and_snow_with_its_drifts():
    frame, layers = hall(left=36, right=36), typed("Layer|kN/m²; tiles|0.5; boards|0.25")
    loads = R.HALL_LOADS(*frame, 14, 40, 5, layers, 2, 25, "II", None, 0.4, 0.1)
    slope, snow = 20 / math.cos(math.radians(36)), 0.8 * 24 / 30 * 2 * 5 * 10
    weights = {
        "G": 0.75 * 5 * slope + 0.1 * 5 * 12 + 0.663 * (slope + 12),
        "Q": 0.4 * 5 * 20,
        "S": 2 * snow,
    }
    for case, weight in weights.items():
        assert -resultants(frame, loads, case)[1] == pytest.approx(weight, rel=1e-3)
    assert resultants(frame, loads, "SL")[1:] == pytest.approx([-1.5 * snow, snow * (5 + 7.5)])
    assert resultants(frame, loads, "SR")[1:] == pytest.approx([-1.5 * snow, snow * (2.5 + 15)])
    combined = [row[1] for row in R.COMBINE(R.HALL_CASES(loads))[1:]]
    assert all(text.count("*S") <= 1 and text.count("*W") <= 1 for text in combined)
    assert any("*SL" in text and "*WA1" in text for text in combined)


def test_the_default_covers_every_inner_frame():
    frame = hall()

    def moments(position):
        loads = R.HALL_LOADS(*frame, 8, 42, 6, 0.3, 0.85, 25, "II", None, None, None, position)
        limits = R.DESIGN_MEMBERS(*frame, loads, R.HALL_CASES(loads))
        return np.concatenate((column(limits, "max M"), -column(limits, "min M")))

    usual = moments(None)
    assert (
        np.max([moments(position) for position in (6, 12, 18)], 0) <= usual + 0.02 * usual.max()
    ).all()


def test_the_annexes_need_the_values_that_are_not_confirmed():
    given = (
        *hall(left=22.5, right=22.5),
        11,
        40,
        5,
        0.3,
        1,
        None,
        None,
        settings(annex="UK", qp=0.9),
    )
    assert "its own cpe for F, G, H, I, J, H along" in refusal("HALL_LOADS", *given)
    zones = [
        ["Zone", "min", "max"],
        *([zone, -1, 0.3] for zone in (*"FGHIJ", "H along", "I along")),
    ]
    loads = records(R.HALL_LOADS(*given, None, None, None, zones))
    assert [row["Value"] for row in loads if row["Case"] == "SL"] == [1.0]  # and one slope bare
    assert {row["Value"] for row in loads if row["Note"] == "J"} == {-1.08, 0.09, -0.63, 0.54}
    flat = *hall(left=2, right=2), 7, 40, 5, 0.3, 1, 25, "inland", "DE"
    assert "its own cpe for I, I along" in refusal("HALL_LOADS", *flat)


@pytest.mark.parametrize(
    ("frame", "changes", "message"),
    [
        (hall(left=10, right=20), {}, "even duopitch"),
        (hall(left=-10, right=-10), {}, "even duopitch"),
        (hall(), {"height": 6}, "that of the ridge"),
        (hall(), {"height": 20}, "cscd"),
        (hall(), {"length": 8}, "length"),
        (hall(), {"position": 41}, "position"),
        (hall(), {"build_up": typed("tiles|0.5; boards; felt|0.1")}, "build_up row 2: is empty"),
        (hall(), {"build_up": typed("tiles|0.5; Total|0.5")}, "count twice"),
        (hall(), {"coefficients": typed("Zone|min; F high|-2")}, "no zone F high"),
        (hall(), {"coefficients": typed("Zone|min; G|-2; G|-1")}, "twice"),
        (hall(), {"more": typed("Type|Node|Value [N]; point|2|5")}, "in kN and m"),
        (
            (
                typed("From|To|I; 1|2|1; 2|3|1; 3|4|1; 3|5|1"),
                typed("Node|x|y|Support; 1|0|0|fixed; 2|0|4; 3|8|4; 4|9|4; 5|8|0|fixed"),
            ),
            {},
            'beyond the column "3-5"',
        ),
    ],
)
def test_a_building_that_is_not_covered_is_refused(frame, changes, message):
    given = {"height": 12, "length": 40, "spacing": 5, "build_up": 0.3, "sk": 1, "vb": 25}
    assert message in refusal("HALL_LOADS", *frame, terrain="II", **given | changes)


def test_further_loads_keep_their_rows_and_need_their_cases():
    frame, more = hall(), typed("Case|Type|Node|Value; Crane|point|2|50")
    loads = R.HALL_LOADS(*frame, 8, 40, 5, 0.3, 1, 25, "II", more=more)
    assert loads[1][:4] == more[1]
    assert resultants(frame, loads, "Crane")[1] == pytest.approx(-50)
    assert '"Crane"' in refusal("DESIGN_MEMBERS", *frame, loads, R.HALL_CASES(loads))
    assert "enter S" in refusal("HALL_CASES", loads, typed("Case|Action; S|snow high"))
    cases = R.HALL_CASES(loads, typed("Case|Action|Group; Crane|imposed E; S|snow high|S"))
    assert [row[:2] for row in cases if row[0] == "S"] == [["S", "snow high"]]
    assert "Crane" in R.DESIGN_MEMBERS(*frame, loads, cases)[1][-5]


def test_python_gives_the_loads_of_the_sheet():
    truss = xl_rahmen.Frame.truss("Howe", 16, 6, 0, 3, "S235", "SHS 100x5")
    loads, cases, working = truss.hall(9, 30, 4, {"sheets": 0.2, "purlins": 0.1}, 1.5, 25, "II")
    assert truss.main_force == "N"
    assert truss.solve(loads, "S").reactions[1]["RV"] == pytest.approx(0.8 * 1.5 * 4 * 8)
    assert {case.action for case in cases} == {"permanent", "snow", "wind"}
    assert working["Value"][working["Symbol"].index("gk")] == pytest.approx(0.3)
