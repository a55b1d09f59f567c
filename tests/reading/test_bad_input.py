"""Each fault in the tables gets one message that names its place and cause."""

import datetime

import pytest

from tests.sheets import R, beam, point, refusal, supports, table, uniform

MEMBERS = [
    {"Member": "a", "From": 1, "To": 2, "I": 1, "E": 1e4, "alpha": 1e-5},
    {"Member": "b", "From": 2, "To": 3, "I": 1, "E": 1e4, "alpha": 1e-5},
]
NODES = [
    {"Node": 1, "x": 0, "y": 0, "Support": "fixed"},
    {"Node": 2, "x": 0, "y": 3},
    {"Node": 3, "x": 4, "y": 3, "Support": "pinned"},
]


def changed(member=(), node=(), load=()):
    members, nodes = [MEMBERS[0], MEMBERS[1] | dict(member)], [*NODES[:2], NODES[2] | dict(node)]
    return table(*members), table(*nodes), table(uniform(1, "b") | dict(load))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"To": 7}, 'members row 3, To: no node "7" in nodes'),
        ({"Member": "a"}, 'members row 3, Member: duplicate id "a", also in row 2'),
        ({"Member": " a\u00a0"}, "duplicate id"),
        ({"To": 2}, "members row 3, To: zero length"),
        ({"I": 0}, "members row 3, I: must be greater than 0"),
        ({"I": -1}, "members row 3, I: must be greater than 0"),
        ({"I": ""}, "members row 3, I: no section"),
        ({"I": "big"}, 'members row 3, I: "big" is not a number'),
        ({"I": True}, 'members row 3, I: "True" is not a number'),
        ({"I": float("nan")}, "members row 3, I:"),
        ({"I": "#REF!"}, "members row 3, I: the cell holds the error #REF!"),
        ({"Remark": "#N/A"}, "members row 3, column 7: the cell holds the error #N/A"),
        ({"I": "1,234"}, "may mean 1.234 or 1234"),
        ({"E": None}, "members row 3, E: is empty; give E on all members or on none"),
        ({"Length": 4.1}, "members row 3, Length: is 4.1, but its nodes are 4 apart"),
        ({"Lenght": 4}, "members row 1, Lenght: no such column; is it Length?"),
        ({"Lambda": 0.2}, "is it Lambda from or Lambda to?"),
        ({"Hinge": "yes"}, 'members row 3, Hinge: "yes" is unknown; use from, to, both'),
        (
            {"Lambda_from": 0.6, "n_from": 0.2, "Lambda_to": 0.5, "n_to": 0.2},
            "the haunches overlap",
        ),
        ({"Lambda_from": 0.2}, "members row 3, n from: is empty"),
        ({"Lambda_from": 1, "n_from": 0}, "infinitely stiff"),
        ({"Lambda_from": 0.2, "n_from": -1}, "members row 3, n from: n = -1"),
        ({"h [furlong]": 1}, 'unknown unit "furlong"'),
        ({"h [kN]": 1}, "kN is no unit of h"),
        ({"b": 0.3, "h [cm]": 50}, "members, b: has no unit"),
        (
            {"Member": datetime.datetime(2026, 2, 1)},
            "members row 3, Member: the entry has become the date 2026-02-01",
        ),
    ],
)
def test_members(change, message):
    assert message in refusal("END_MOMENTS", *changed(member=change))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"Node": "2"}, 'nodes row 4, Node: duplicate id "2"'),
        ({"y": None}, "nodes row 4, y: is empty"),
        ({"Support": "glued"}, 'nodes row 4, Support: "glued" is unknown'),
        ({"kw": 100}, "nodes row 4, kw: Support already holds"),
        ({"kphi": -1}, "cannot be negative"),
    ],
)
def test_nodes(change, message):
    assert message in refusal("END_MOMENTS", *changed(node=change))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"Member": "c"}, 'loads row 2, Member: no member "c" in members'),
        ({"Member": "a, a"}, "names a member twice"),
        ({"Member": None}, "enter the Member or Node"),
        ({"Node": 2}, "names a Member too"),
        ({"Value": ""}, "loads row 2, Value: is empty"),
        ({"Value": "#DIV/0!"}, "loads row 2, Value: the cell holds the error #DIV/0!"),
        ({"End": 4.5}, "loads row 2, End: 4.5 is off the member, which runs from 0 to 4"),
        ({"Start": -1}, "loads row 2, Start: -1 is off the member"),
        ({"Start": 3, "End": 2}, "must be greater than Start"),
        ({"Type": "point"}, "loads row 2, Start: is empty"),
        ({"Type": "point", "Start": 1, "End": 2}, "a point load has no End"),
        ({"Type": "snow"}, '"snow" is unknown'),
        ({"Direction": "rotation"}, "a line load takes down, up"),
        ({"Type": "gradient"}, "enter the depth here"),
        ({"Type": "settlement"}, "a settlement load acts on a Node"),
        ({"Type": "settlement", "Member": None, "Node": 2}, 'no support holds w at node "2"'),
        ({"Unit": "kN"}, "kN is no unit for this line load"),
    ],
)
def test_loads(change, message):
    assert message in refusal("END_MOMENTS", *changed(load=change))


def test_lengths_in_centimetres_need_units_everywhere():
    members = [["Length [cm]", "I"], [400, 1]]
    assert "members, I: has no unit" in refusal("REACTIONS", members, None, table(uniform(1)))
    members[0][1] = "I [cm4]"
    assert "loads, Value: has no unit" in refusal("REACTIONS", members, None, table(uniform(1)))


@pytest.mark.parametrize(
    "load", [{"Type": "temperature", "Member": 1}, {"Type": "settlement", "Node": 1}]
)
def test_imposed_deformations_need_a_real_modulus(load):
    assert "needs the real E" in refusal(
        "REACTIONS", beam(4, alpha=1e-5), None, table(load | {"Value": 1})
    )


def test_springs_need_a_real_modulus():
    assert "needs the real E" in refusal(
        "REACTIONS", beam(4), [["Node", "kw"], [1, 5]], table(uniform(1))
    )


@pytest.mark.parametrize(
    "load",
    [{"Type": "temperature", "Member": 1}, {"Type": "settlement", "Node": 1, "Direction": "right"}],
)
def test_a_deformation_that_rigid_members_cannot_follow(load):
    tables = supports("pinned", "pinned"), table(load | {"Value": 1e-3})
    assert 'member "1" cannot follow' in refusal("REACTIONS", beam(4, E=1, alpha=1e-5), *tables)
    stretch = 1e-8 if "Member" in load else -1e-3 / 4
    assert R.VALUE(beam(4, E=3, A=2, alpha=1e-5), *tables, "N", 1, 0) == pytest.approx(-6 * stretch)


CASES = beam(4), None, table(uniform(1, Case="G"), point(1, 1, 2, Case="Q"))


@pytest.mark.parametrize(
    ("load_case", "message"),
    [
        (None, 'load_case: there are several load cases: "G", "Q"'),
        ("1.35*G + 1.5*S", 'load_case: no load case "S" in loads, which has "G", "Q"'),
        ("G*Q", "cannot read"),
        ("G +", "cannot read"),
        ("__import__('os')", "no load case"),
        ("(" * 500 + "G" + ")" * 500, "cannot read"),
        ("1e400*G", "cannot read"),
    ],
)
def test_combinations(load_case, message):
    assert message in refusal("REACTIONS", *CASES, load_case)


def test_a_message_passes_through_unchanged():
    message = refusal("EQUATIONS", *changed(member={"To": 7}))
    assert refusal("SOLVE", message) == refusal("SOLVE", [[message] * 2] * 2) == message
    assert refusal("FIT", message, 3, 3) == refusal("J", 1, message) == message
    assert refusal("REACTIONS", *changed(member={"I": message})) == message
    assert refusal("REACTIONS", [[message] * 3] * 3, None, None) == message


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("STIFFNESS", (4, 1, "straight", 0.2), "n_from: is empty"),
        ("STIFFNESS", (4, 1, "straight", None, 0.2), "lambda_from: is empty"),
        ("STIFFNESS", (0, 1), "length: is 0"),
        ("STIFFNESS", ([[1, 2]], 1), "length: takes one value"),
        ("J", (1, 2, 3), "flange_depth: is empty"),
        ("J", (1, 2, 3, 1, 5), "takes 4 arguments at most"),
        ("FIT", ([[1, 2], [3, 4]], 1, 2), "2 rows and 2 columns and does not fit into 1 × 2"),
        ("VALUE", (*CASES, "M", 1, 4.5, "G"), "at: 4.5 is off the member"),
        ("VALUE", (*CASES, "M", 1, None, "G"), "at: is empty"),
        ("VALUE", (*CASES, "torque", 1, 1, "G"), 'quantity: "torque" is unknown'),
        ("DIAGRAM", (*CASES, "G", None, 2.5), "points: is 2.5"),
        ("DIAGRAM", (*CASES, "G", None, 1e6), "the limit is 1,000,000"),
        ("REACTIONS", ([["Length", "I"]] + [[1, 1]] * 100_001, None, None), "the limit is 100,000"),
        ("REACTIONS", ([[1, 2], [3, 4]], None, None), "members: no header row found"),
    ],
)
def test_arguments(name, arguments, message):
    assert message in refusal(name, *arguments)


def test_steps_that_overlap():
    rows = [
        {"Member": 1, "Length": 4, "I": 1},
        *({"Member": 1, "Start": a, "End": a + 2, "I": 2} for a in (0, 1)),
    ]
    assert "members row 4, Start: the stretch overlaps" in refusal(
        "MEMBER_VALUES", table(*rows), None
    )
