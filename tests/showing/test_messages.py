"""A job with German headers gets its messages, remarks and working in German."""

import ast
import re
import tomllib
from pathlib import Path

import pytest

from tests.reading.typed import typed
from tests.sheets import R, records, refusal
from xl_rahmen.showing.messages import in_german

PACKAGE = Path(__file__).parents[2] / "xl_rahmen"
ENGLISH = re.compile(
    r"\b(the|of|is|are|not|for|at|as|and|to|with|by|no|from|it|on|or|has|must|use|row|but|this|"
    r"member|members|node|nodes|load|loads|give|enter|write|empty)\b(?!_)"
)
SPEAKING = (
    "cells reading frame member stability schemes traffic curved standards analysis envelopes"
)
SPEAKING += " checks drawing functions showing headless sources xlsx report unfolding builders cli"
PUT_TOGETHER = {
    "7 acts on a 7; name it in that column",
    "7 has no 7; leave it empty",
    "7 is no 7",
    "is 7, but 7; correct it or leave it empty",
    "the stretch overlaps 7 of the member",
}
"""These are translated with the words that fill them."""
MEMBERS = "Stab|Von|Nach|Profil|Material; 1|1|2|IPE 200|S235"
NODES = "Knoten|x|y|Lager; 1|0|0|gelenkig; 2|6|0|verschieblich"
LOADS = "Lastfall|Art|Stab|Wert; G|Gleichlast|1|9"
CASES = "Lastfall|Einwirkung; G|ständig"


def english_in(text):
    return ENGLISH.findall(
        re.sub(r'"[^"]*"|\(does not fit\)|\(equilibrium fails\)|--from|^at:', "", text)
    )


def written_out(node):
    """A text of the source, with 7 for whatever is filled in; None for any other expression."""
    if isinstance(node, ast.Constant):
        return node.value if isinstance(node.value, str) else None
    if isinstance(node, ast.JoinedStr):
        return "".join(
            part.value if isinstance(part, ast.Constant) else "7" for part in node.values
        )
    return None


def raised_texts():
    for package in SPEAKING.split():
        for path in PACKAGE.glob(f"{package}/**/*.py"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "cause":
                    yield written_out(node.value)
                called = ast.unparse(node.func) if isinstance(node, ast.Call) else ""
                if re.search(
                    r"(RahmenError|CellError|FileError|Unsupported|Remark|remark|\.error|refuse)$",
                    called,
                ):
                    yield written_out(node.args[-1]) if node.args else None


def test_every_message_that_is_written_in_one_piece_has_its_german():
    texts = {text for text in raised_texts() if text}
    assert len(texts) > 280
    assert {text for text in texts if english_in(in_german(text))} == PUT_TOGETHER


@pytest.mark.parametrize("file", ["german_messages.toml", "german_files.toml"])
def test_german_stays_as_it_is(file):
    known = tomllib.loads((PACKAGE / "showing" / file).read_text("utf-8"))
    for english, german in known.items():
        text = re.sub(r"\{[kc]?\}", "7", german)
        assert in_german(text) == text
        assert english.count("{}") == german.count("{")


@pytest.mark.parametrize(
    ("right", "wrong", "expected"),
    [
        ("1|1|2", "1|1|the end", 'Stäbe Zeile 2, Nach: kein Knoten "the end"'),
        ("IPE 200", "IPE 201", 'kein Profil heißt "IPE 201"'),
        ("IPE 200", "RHS 200", "ist kein Hohlprofil"),
        ("verschieblich", "frei", 'kinematisch: Knoten "1" ist drehbar'),
        ("gelenkig", "gelenkik", "verwenden Sie frei, eingespannt, gelenkig"),
        ("Gleichlast", "Senkung", "die Lastart Senkung wirkt auf einen Knoten"),
        ("Gleichlast", "Einzellast", "Lasten Zeile 2, Anfang: ist leer"),
        (
            "G|Gleichlast",
            "wind|Gleichlast",
            'kein Lastfall "G" in der Tabelle Lasten; sie enthält "wind"',
        ),
    ],
)
def test_a_refusal(right, wrong, expected):
    tables = (typed(text.replace(right, wrong)) for text in (MEMBERS, NODES, LOADS))
    message = refusal("END_MOMENTS", *tables, "G")
    assert expected in message
    assert english_in(message) == []


def test_one_german_word_among_english_headers_changes_nothing():
    members = typed("Member|Length|J; 1|-3|1")
    assert "members row 2" in refusal(
        "END_MOMENTS", members, None, typed("Type|Feld|Value; line|1|2")
    )


def test_the_verdict_and_the_working_keep_their_headers_and_their_keywords():
    given = list(map(typed, (MEMBERS, NODES, LOADS)))
    said = records(R.VERDICT(*given, None, typed(CASES)))
    assert "nicht erfüllt: Biegedrillknicken" in said[0]["Remark"]
    assert said[0]["Remark"].endswith("unter 1.35*G")
    (row,) = records(R.CHECKS(*given, typed(CASES)))
    assert (row["Check"], row["Status"]) == ("Biegedrillknicken", "fails")
    working = records(R.CHECK_TERMS(*given, typed(CASES), 1))
    assert working[-1]["Symbol"] == "utilisation"
    assert [line for line in working if english_in(line["Formula"] + line["With numbers"])] == []


def test_a_german_pattern_can_be_typed_as_the_load_case():
    given = typed("Länge|J; 4|1; 4|1"), None, typed("Lastfall|Art|Stab|Wert; Q|Gleichlast|alle|10")
    cases = typed("Lastfall|Einwirkung; Q|Nutzlast A")
    shown = R.SHOW(R.DESIGN(*given, cases), 30, 40, "de")
    (pattern,) = {cell for row in shown for cell in row if str(cell).startswith("Q: a")}
    assert pattern == "Q: alle"
    assert R.VALUE(*given, "M", 1, 4, f"1.5*Q ({pattern})") == pytest.approx(-1.5 * 10 * 4**2 / 8)
