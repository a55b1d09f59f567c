"""Input that keeps its released reading, and is pointed out."""

import numpy as np
import pytest

from tests.reading.typed import PORTAL, PORTAL_MEMBERS, TWO_SPANS, job, remarks, typed
from tests.sheets import R
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.vocabulary import MEMBERS, NODES
from xl_rahmen.reading.geometry import read_geometry
from xl_rahmen.reading.neighbours import nodes_inside, nodes_together, on_a_grid

LEFT = ("RV", 0)
TIE = "Member|From|To|I|Type|Note; a|1|2|1; b|2|3|1; tie|1|3||truss|"
THREE = "Node|x|Support; 1|0|pinned; 2|4; 3|8|roller"
POST = {"members": "From|To|I; 1|2|1", "nodes": "Node|x|y|Support; 1|0|0|fixed; 2|0|4"}
ON_TOP = "Type|Member|Value; line|top|3"


def swap(text, old, new, place, **others):
    """The tables that get the remark, and the same with the remark's remedy."""
    return job(**{place: text}, **others), job(**{place: text.replace(old, new)}, **others)


# The doubtful tables and the silenced ones, what is asked, its value, and words of the remark.
CASES = {
    "factor": (
        swap("Type|Member|Value|Factor; line|1|3|2", "Factor", "# Factor", "loads"),
        LEFT,
        12,
        '"Factor"',
    ),
    "German": (
        swap("Länge|J|Einflussbreite; 8|1|2", "Einf", "#Einf", "members"),
        LEFT,
        12,
        "Einflussbreite",
    ),
    "no header": (swap("Length|I|; 8|1|2.5", "I|", "I|#", "members"), LEFT, 12, '"2.5"'),
    "in nodes": (
        swap("Node|Support|Senkung; 1|roll|1", "Senkung", "Note", "nodes"),
        LEFT,
        12,
        "Senkung",
    ),
    "two loads": (
        swap("Type|Member|Value|q; line|1|3|7", "|q", "|#q", "loads"),
        LEFT,
        12,
        '"Value" is read',
    ),
    "EI": (
        swap("Length|E|I|EI; 8|2|3|7", "|7", "|6", "members"),
        ("deflection", 1, 4),
        160 / 6,
        "give 6",
    ),
    "materials": (
        swap("Length|I|Material; 8|1|S235; 8|1|C24", "C24", "S235", "members"),
        LEFT,
        9,
        "C24",
    ),
    "bare E": (
        swap("Length|I [cm4]|E; 8|1e4|210000", "|E", "|E [MPa]", "members"),
        LEFT,
        12,
        "210000",
    ),
    "bare A": (
        swap("Length|I [cm4]|E [GPa]|A; 8|8356|210|53.8", "|A", "|A [cm2]", "members"),
        LEFT,
        12,
        "53.8",
    ),
    "bare I": (swap("Length|E|I; 8|2e8|8356", "|I", "|I [cm4]", "members"), LEFT, 12, "8356"),
    "bare length": (
        swap("Length|I [cm4]; 8000|1", "Length", "Length [m]", "members"),
        LEFT,
        12000,
        "8000",
    ),
    "bare depth": (swap("Length [m]|b|h; 8|0.3|50", "|50", "|0.5", "members"), LEFT, 12, "50 m"),
    "alpha": (
        swap("Length|I|alpha; 8|1|12", "alpha", "alpha [1e-6/K]", "members"),
        LEFT,
        12,
        "12 per K",
    ),
    "Gelenk": (
        swap("Knoten|Lager; 1|Gelenk", "Gelenk", "Festlager", "nodes", members=TWO_SPANS),
        LEFT,
        9,
        "Gelenk",
    ),
    "listed node": (
        swap("Node|x; 1|8", "x; 1|8", "x|Support; 1|8|free", "nodes", members=TWO_SPANS),
        LEFT,
        24,
        "free",
    ),
    "Position": (
        swap("Position|Art|Stab|Wert; 1|Gleichlast|1|16", "Position", "Anfang", "loads"),
        LEFT,
        49,
        "Position",
    ),
    "From and To": (
        swap("Type|Member|From|To|Value; line|1|0|1|16", "From|To", "Start|End", "loads"),
        LEFT,
        15,
        "member's nodes",
    ),
    "letter case": (
        swap("Case|Type|Member|Value; Wind|line|1|3; wind|line|1|1", "wind", "Snow", "loads"),
        (*LEFT, None, "Wind"),
        12,
        '"wind" and "Wind"',
    ),
    "sum of loads": (
        swap(
            "Text|Type|Member|Value; a|line|1|1; b|line|1|2; Summe|line|1|3",
            "Summe",
            "Summe #ok",
            "loads",
        ),
        LEFT,
        24,
        "Summe",
    ),
    "sum of spans": (
        swap("Note|Length|I; a|4|1; b|4|1; |8|1", "; |8", "; c|8", "members"),
        ("RV", 3),
        12 - 408 / 23 / 8,
        "sum of those above",
    ),
    "upward": (swap("Type|Member|w1; line|1|-3", "w1", "Value", "loads"), LEFT, -12, "upward"),
    "down a column": (
        swap("Type|Member|Value|Direction; line|1-2|3|", "3|", "3|down", "loads", **POST),
        ("RV", 1),
        12,
        "Direction",
    ),
    "tie": (
        swap(
            TIE,
            "truss|",
            "truss|#ok",
            "members",
            nodes=THREE,
            loads="Type|Member|Value; line|a b|3",
        ),
        ("RV", 1),
        12,
        '"tie" passes node "2"',
    ),
    "twin members": (
        swap(
            f"{PORTAL_MEMBERS}; twin|c|b|1|".replace("|I", "|I|Note"),
            "b|1|",
            "b|1|#ok",
            "members",
            nodes=PORTAL,
            loads=ON_TOP,
        ),
        ("RV", "a"),
        12,
        '"top" and "twin"',
    ),
    "twin nodes": (
        swap(
            PORTAL_MEMBERS.replace("d|c", "d|e"),
            "d|e",
            "d|c",
            "members",
            nodes=f"{PORTAL}; e|8.001|3",
            loads=ON_TOP,
        ),
        ("RV", "a"),
        24,
        '"c" and "e"',
    ),
    "idle support": (
        swap(
            f"{PORTAL}; e|4|0|fixed",
            "4|0|fixed",
            "4|0",
            "nodes",
            members=PORTAL_MEMBERS,
            loads=ON_TOP,
        ),
        ("RV", "a"),
        12,
        'node "e"',
    ),
}


@pytest.mark.parametrize(("both", "ask", "right", "words"), CASES.values(), ids=CASES)
def test_the_number_stays_and_the_remark_can_be_silenced(both, ask, right, words):
    doubtful, silenced = both
    assert R.VALUE(*doubtful, *ask) == pytest.approx(right)
    (remark,) = remarks(doubtful)
    assert words in remark
    assert len(remark) < 255
    assert remarks(silenced) == []


def test_many_remarks_of_a_kind_are_counted():
    tables = job(**POST, loads="Type|Member|Value" + "; line|1-2|3" * 500)
    assert len(found := remarks(tables)) == 21
    assert "480 in all" in found[-1]
    assert "and 19 more" in R.REVIEW(*tables, None, 2)[-1][-1]


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("axles", "Position|Value|Factor; 0|10|1.2"),
        ("spans", "Frame|Type|Factor; 0|support|2; 4|support"),
        ("curved loads", "Frame|Value|Factor; 1|10|1.2"),
        ("loads", "Type|Value|Factor; line|10|1.2"),
    ],
)
def test_the_other_tables_are_reviewed_too(kind, text):
    assert '"Factor" is not used' in R.REVIEW_TABLE(typed(text), kind)[1][2]
    assert len(R.REVIEW_TABLE(typed(text.replace("Factor", "#")), kind)) == 1


@pytest.mark.parametrize("seed", range(6))
def test_the_searches_find_what_trying_every_pair_finds(seed):
    random = np.random.default_rng(seed)
    side = (3, 9, 25)[seed % 3]
    places = random.permutation(side * side)[: max(6, side * side // 2)]
    x, y = places % side + 0.0, places // side * 1.5
    ends = np.array([random.choice(len(x), 2, replace=False) for _ in range(8 * side)])
    geometry = read_geometry(
        Table(MEMBERS, [["From", "To"], *ends.tolist()]),
        Table(
            NODES, [["Node", "x", "y"], *zip(range(len(x)), x.tolist(), y.tolist(), strict=True)]
        ),
    )
    blocks = nodes_inside(geometry, np.full(len(ends), 1e-3))
    found = {pair for block in blocks for pair in zip(*block, strict=True)}
    points = x + 1j * y
    share = (points - points[ends[:, :1]]) / np.diff(points[ends])
    inside = (abs(share.imag) < 1e-9) & (share.real > 1e-9) & (share.real < 1 - 1e-9)
    assert found == set(zip(*inside.nonzero(), strict=True))
    assert not (found and on_a_grid(geometry))
    shifted = np.append(points, points[:3] + 7e-4 * np.exp(6j * random.random(3)))
    together = nodes_together(shifted.real, shifted.imag, 1e-3)
    assert together.tolist() == [[node, len(x) + node] for node in range(3)]
