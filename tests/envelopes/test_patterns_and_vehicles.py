"""Envelopes against brute force, and vehicles against PyCBA and placed axles."""

from itertools import product

import numpy as np
import pytest

from tests.random_frames import sample
from tests.sheets import (
    R,
    beam,
    by_id,
    close,
    column,
    point,
    records,
    refusal,
    supports,
    table,
    uniform,
)


@pytest.mark.parametrize("seed", range(5))
def test_patterns_against_all_of_them(seed):
    frame = sample(seed)
    tables = frame.tables()
    shares = list(
        dict.fromkeys(
            load.get("Member") or f"node {load['Node']}"
            for load in frame.loads
            if load["Case"] == "Q"
        )
    )
    apart = table(
        *(
            load
            | {"Case": "G" if load["Case"] == "G" else load.get("Member") or f"node {load['Node']}"}
            for load in frame.loads
        )
    )
    texts = [
        " + ".join(
            [
                f"{factor}*G",
                *(f"1.5*{share}" for share, on in zip(shares, pattern, strict=True) if on),
            ]
        )
        for factor in (1.35, 1)
        for pattern in product((0, 1), repeat=len(shares))
    ]
    for ours, brute, forces in (
        (
            R.ENVELOPE(*tables, "1.35*G", "1.5*Q", None, 3, 1),
            R.COMBINATIONS(*tables[:2], apart, texts, None, 3),
            "MQN",
        ),
        (
            R.ENVELOPE_REACTIONS(*tables, "1.35*G", "1.5*Q", "G"),
            R.COMBINATION_REACTIONS(*tables[:2], apart, texts),
            ("RH", "RV", "RM"),
        ),
    ):
        for title in (f"{side} {force}" for side in ("max", "min") for force in forces):
            close(column(ours, title), column(brute, title))

    row = records(R.ENVELOPE(*tables, "1.35*G", "1.5*Q", "m1", 3))[1]
    governing = " + ".join(
        [
            "1.35*G",
            *(f"1.5*{share}" for share in row["Pattern min M"].split("; ") if share != "none"),
        ]
    )
    placed = [R.VALUE(*tables[:2], apart, force, "m1", row["x"], governing) for force in "MN"]
    close([row["min M"], row["N at min M"]], placed)


def test_the_list_of_combinations_against_single_ones():
    tables, texts = sample(3).tables(), ["1.35*G", "G + 1.5*Q", "G - Q"]
    rows = R.COMBINATIONS(*tables, texts)
    single = np.array([column(R.DIAGRAM(*tables, f"{text} + 1e-15*all"), "M") for text in texts])
    close([column(rows, "max M"), column(rows, "min M")], [single.max(0), single.min(0)])
    assert records(rows)[5]["Combination max M"] == texts[single[:, 5].argmax()]


def test_uplift_and_its_pattern():
    loads = table(uniform(1, Case="G"), uniform(4, Case="Q"))
    end = by_id(
        R.ENVELOPE_REACTIONS(
            beam(4, 2), supports("pinned", "roller", "free"), loads, "1.35*G", "1.5*Q", 0.9
        )
    )[0]
    assert end["min RV"] == pytest.approx(0.9 * 1.5 - 6 * 0.5)
    assert end["Pattern min RV"] == "G × 0.9; 2"


@pytest.mark.parametrize("seed", [1, 2, 5])
def test_partial_loading_against_many_short_strips(seed):
    frame = sample(seed)
    members, nodes, _ = frame.tables()
    ways = dict(zip(("m0", "m2"), ("right", "down"), strict=True))
    whole = table(*(uniform(5, member, Direction=way) for member, way in ways.items()))
    lengths = {member["Member"]: frame.length(member) for member in frame.members}
    strips = [
        uniform(
            5,
            member,
            Direction=way,
            Start=lengths[member] * k / 60,
            End=lengths[member] * (k + 1) / 60,
        )
        for member, way in ways.items()
        for k in range(60)
    ]
    each = [R.DIAGRAM(members, nodes, table(strip), None, "m0; m1; m2", 4) for strip in strips]
    ours = R.ENVELOPE(members, nodes, whole, None, "B", "m0; m1; m2", 4, None, True)
    for force in "MQN":
        effects = np.array([column(rows, force) for rows in each])
        close(column(ours, f"max {force}"), effects.clip(0).sum(0), 1e-3)
        close(column(ours, f"max {force}") + column(ours, f"min {force}"), effects.sum(0), 1e-7)
    effects = np.array(
        [column(R.REACTIONS(members, nodes, table(strip)), "RM") for strip in strips]
    )
    close(
        column(R.ENVELOPE_REACTIONS(members, nodes, whole, None, "B", None, "yes"), "max RM"),
        effects.clip(0).sum(0),
        0,
        1e-3 * np.abs(effects).sum(0).max(),
    )


def test_partial_loading_keeps_point_loads_with_their_own_case():
    """At midspan, a point load there gives P·l/4 and a uniform one q·l²/8."""
    loads = table(point(10, 1, 4, Case="G"), point(30, 1, 4, Case="Q"), uniform(2, 1, Case="Q"))
    middle = records(R.ENVELOPE(beam(8), None, loads, "G", "Q", None, 2, None, True))[1]
    assert (middle["x"], middle["min M"], middle["max M"]) == pytest.approx((4, 20, 20 + 60 + 16))


def test_partial_loading_keeps_a_load_that_is_not_uniform():
    """A triangle gives q·l²/16 at midspan."""
    loads = table(uniform(0, 1) | {"Value 2": 6})
    middle = records(R.ENVELOPE(beam(8), None, loads, None, "B", None, 2, None, True))[1]
    assert (middle["x"], middle["min M"], middle["max M"]) == pytest.approx((4, 0, 24))


def axles(*pairs):
    return [["Position", "Value"], *map(list, pairs)]


def test_a_vehicle_against_pycba():
    import pycba

    spans, loads, gaps = [20, 28, 30], [60, 120, 90], [3.0, 1.5]
    envelopes = []
    for order in (1, -1):
        analysis = pycba.BeamAnalysis(spans, 1e6, [-1, 0] * 4)
        analysis.npts = 20
        vehicle = pycba.Vehicle(np.array(gaps[::order]), np.array(loads[::order]))
        envelopes.append(pycba.BridgeAnalysis(analysis, vehicle).run_vehicle(0.1))
    ours = R.MOVING_LOAD(beam(*spans), None, axles((0, 60), (3, 120), (4.5, 90)), None, None, 20)
    inner = np.arange(3 * 23).reshape(3, 23)[:, 1:-1].ravel()  # it pads each span with its two ends
    close(column(ours, "max M"), np.maximum(*(one.Mmax for one in envelopes))[inner], 1e-4)
    close(column(ours, "min M"), np.minimum(*(one.Mmin for one in envelopes))[inner], 1e-4)
    # its step misses the jump
    close(column(ours, "max Q"), np.maximum(*(one.Vmax for one in envelopes))[inner], 6e-3)
    reactions = R.MOVING_REACTIONS(beam(*spans), None, axles((0, 60), (3, 120), (4.5, 90)))
    close(column(reactions, "max RV"), np.maximum(*(one.Rmaxval for one in envelopes)), 1e-4)


def test_the_maximum_is_the_true_one_between_any_steps():
    """Over the middle support of two equal spans: P·l / (6√3), with P at l / √3."""
    row = records(R.MOVING_LOAD(beam(10, 10), None, axles((0, 1)), None, None, 1))[1]
    assert row["min M"] == pytest.approx(-10 / 6 / np.sqrt(3), rel=1e-10)
    assert min(row["Position min M"], 20 - row["Position min M"]) == pytest.approx(10 / np.sqrt(3))
    assert (row["max M"], row["Position max M"]) == (0, "")


def test_the_governing_position_gives_the_value_on_a_haunched_beam_with_overhang():
    spans, train = [12, 15, 3], [(0, 50), (2.2, 130), (7, 80)]
    structure = beam(*spans, Lambda_to=0.3, n_to=0.1), supports("fixed", "roller", "roller", "free")
    starts = np.cumsum([0, *spans])

    def placed(position, sense, member, x):
        places = [(position + sense * offset, load) for offset, load in train]
        spans_of = [
            (min(int(starts.searchsorted(s, "right")), 3), s, load)
            for s, load in places
            if -1e-9 <= s <= 30 + 1e-9
        ]
        loads = [
            point(load, max(span, 1), s - starts[max(span, 1) - 1]) for span, s, load in spans_of
        ]
        return R.VALUE(*structure, table(*loads), "M", member, x) if loads else 0.0

    for row in records(R.MOVING_LOAD(*structure, axles(*train), None, None, 2)):
        for side in ("max", "min"):
            if row[f"Position {side} M"] != "":
                sense = 1 if row[f"Direction {side} M"] == "as listed" else -1
                assert placed(
                    row[f"Position {side} M"], sense, row["Member"], row["x"]
                ) == pytest.approx(row[f"{side} M"], rel=2e-7)
        stepped = [
            placed(p, sense, row["Member"], row["x"])
            for p in np.arange(-7, 37, 0.7)
            for sense in (1, -1)
        ]
        assert row["min M"] - 1e-4 <= min(stepped) <= max(stepped) <= row["max M"] + 1e-4


@pytest.mark.parametrize(
    ("name", "alone", "with_lane"),
    [
        ("LM1", 300 * (5 + 4.4), 27 * 50),
        ("LM71", 250 * (5 + 2 * 4.2 + 3.4), 80 * (7.6**2 + 6**2) / 4),
        ("SLW 60", 200 * (5 + 2 * 4.25), 15 * 49 / 2),
        ("slw30", 100 * (5 + 2 * 4.25), 15 * 49 / 2),
        ("HL-93", 145 * (5 + 2.85) + 35 * 2.85, 9.3 * 50),
    ],
)
def test_named_vehicles_at_the_middle_of_20_m(name, alone, with_lane):
    found = [
        records(R.MOVING_LOAD(beam(20), None, name, None, lane, 2))[1]["max M"]
        for lane in (None, "standard")
    ]
    close(found, [alone, alone + with_lane])


def sampled_line(structure, quantity, place, at, step):
    rows = R.INFLUENCE(*structure, quantity, place, at, None, round(structure[0][1][0] / step))
    return lambda s: np.interp(s, column(rows, "s"), column(rows, "η"), left=0, right=0)


@pytest.mark.parametrize(
    ("name", "span", "front", "back", "spacings"),
    [
        ("HL-93 truck", 8, [(0, 35), (4.3, 145)], [(0, 145)], np.arange(4.3, 9.001, 0.02)),
        (
            "HL-93 two trucks",
            35,
            *[[(0, 31.5), (4.3, 130.5), (8.6, 130.5)]] * 2,
            np.arange(15, 40, 0.05),
        ),
    ],
)
def test_a_variable_spacing_against_a_search_over_both(name, span, front, back, spacings):
    structure = beam(span, span, span), None
    line, p = (
        sampled_line(structure, "M", 1, span, 0.01),
        np.arange(-40, 3 * span + 40, 0.05)[:, None],
    )
    train = front + [(front[-1][0] + spacings + offset, load) for offset, load in back]
    brute = min(
        sum(load * np.minimum(line(p + sense * offset), 0) for offset, load in train).min()
        for sense in (1, -1)
    )
    row = records(R.MOVING_LOAD(*structure, name, None, None, 1))[1]
    assert row["min M"] == pytest.approx(brute, rel=1e-4)
    assert spacings[0] < float(row["Direction min M"].split()[-1]) < spacings[-1]


def test_lm71_keeps_its_lane_load_clear_of_the_axles():
    structure = beam(6, 6, 6), None
    s = np.arange(-8, 26, 0.002)
    for row in records(R.MOVING_LOAD(*structure, "LM71", None, 80, 3))[1:8]:
        line = sampled_line(structure, "M", row["Member"], row["x"], 0.002)
        for side, sign in (("max", 1), ("min", -1)):
            adverse = np.maximum(sign * line(s), 0)
            area = np.cumsum(adverse) * 0.002 - adverse * 0.001
            lane = area[-1] - np.interp(s + 5.6, s, area) + np.interp(s - 0.8, s, area)
            brute = 80 * lane + 250 * sum(np.interp(s + 1.6 * k, s, adverse) for k in range(4))
            assert sign * row[f"{side} M"] == pytest.approx(brute.max(), rel=1e-5)


def test_two_axles_that_just_fit_on_a_cantilever():
    assert R.MOVING_REACTIONS(beam(1.2), supports("fixed", "free"), "LM1")[1][3] == pytest.approx(
        600
    )


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (axles(), "no rows below its header"),
        (axles((0, None)), "axles row 2, Value: is empty"),
        (axles((0, 0)), "no axle has a load"),
        ("bus", '"bus" is unknown; use LM1'),
    ],
)
def test_bad_axles(given, message):
    assert message in refusal("MOVING_LOAD", beam(10), None, given)


def test_the_governing_values_of_two_equal_spans():
    """One span loaded gives 49/512·q·l² at 7/16·l; both give -q·l²/8 and a shear of 5/8·q·l."""
    envelope = R.ENVELOPE(beam(8, 8), None, table(uniform(10, "all")), None, "all", None, 16)
    left, right = records(R.GOVERNING(R.FIT(envelope, 40, 30)))
    assert (left["Member"], right["Member"]) == (1, 2)
    keys = "max M", "x max M", "min M", "x min M", "max Q", "min Q"
    close([left[key] for key in keys], [61.25, 3.5, -80, 8, 35, -50])
    close([right[key] for key in keys], [61.25, 4.5, -80, 0, 50, -35])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ([["Member", "x", "M"], [1, 0, 2]], "table: has no column such as max M"),
        ([["Node", "max RV"], [1, 2]], 'table: no column "Member"'),
        ([["Member", "x", "max M"], [1, 0, "a"]], 'table: "a" is not a number'),
    ],
)
def test_governing_values_need_an_envelope(given, message):
    assert message in refusal("GOVERNING", given)


def test_the_axles_and_lane_loads_of_the_highway_vehicles():
    """As in PyCBA's library; two trucks take 90 % of all."""
    listed = {row["Name"]: (row["Axles"], row["Lane load"]) for row in records(R.VEHICLES())}
    truck = "31.5 at 0, 130.5 at 4.3, 130.5 at 8.6"
    assert listed["HL-93 truck"] == ("35 at 0, 145 at 4.3, then after 4.3 to 9: 145 at 0", 9.3)
    assert listed["HL-93 tandem"] == ("110 at 0, 110 at 1.2", 9.3)
    assert listed["HL-93 two trucks"] == (
        f"{truck}, then after 15 or more: {truck}",
        pytest.approx(0.9 * 9.3),
    )
