"""As close to Excel as can be without it, and one test that needs it."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.workbooks import run
from xl_rahmen import calculate
from xl_rahmen.books.reference import examples_workbook
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.hosts import doctor
from xl_rahmen.hosts.excel import setup, vba
from xl_rahmen.hosts.excel.udf import VBA_NAMES
from xl_rahmen.hosts.headless import engine

ROOT = Path(__file__).parents[2]
MISSING, DIV0, SPILL = -2147352572, -2146826281, -2146826243
RESERVED = set(
    """abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte
    ccur cdate cdbl cdec cdecl cint circle clng clnglng clngptr close const csng cstr
    currency cvar cverr date debug decimal declare dim do doevents double each else elseif
    empty end endif enum eqv erase event exit false fix for friend function get global gosub
    goto if imp implements in input inputb int integer is lbound len lenb let like lock long
    longlong longptr loop lset me mod new next not nothing null on open option optional or
    paramarray preserve print private pset public put raiseevent redim rem resume return
    rset scale seek select set sgn shared single spc static step stop string sub tab then to
    true type typeof ubound unlock until variant wend while with withevents write xor""".split()  # noqa: SIM905
)
"""The reserved identifiers of VBA, after [MS-VBAL] 3.3.5.2."""


def through_xlwings(calls):
    done = subprocess.run(
        [sys.executable, "-m", "tests.hosts.without_com"],
        input=json.dumps(calls),
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.fixture
def examples(monkeypatch):
    """The arguments and the result of each call in the reference's examples."""
    calls, for_host = [], engine.for_host

    def recorded(entry, given):
        calls.append((entry.name, given, for_host(entry, given)))
        return calls[-1][-1]

    monkeypatch.setattr(engine, "for_host", recorded)
    calculate(examples_workbook())
    return calls


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-ins are for systems without COM")
def test_xlwings_converts_and_wraps_the_whole_catalogue(examples):
    def as_sent(name, given):
        given = [MISSING if value is None else value for value in given]
        return name, given + [MISSING] * (len(CATALOGUE[name].arguments) - len(given))

    faults = [("RAHMEN_LIMIT", [[[1.0], [code]], 5.0]) for code in (DIV0, SPILL)]
    found = through_xlwings([as_sent(name, given) for name, given, _ in examples] + faults)
    for (name, _, expected), result in zip(examples, found["results"], strict=False):
        grid = expected if isinstance(expected, list) else [[expected]]
        assert result in (grid, expected), name
    assert all("#RAHMEN: value" in str(result) for result in found["results"][-2:])
    assert "#DIV/0!" in str(found["results"][-2])
    theirs, ours = (
        dict(re.findall(r"^Function (RAHMEN_\w+)\((.*)\)", text, re.MULTILINE))
        for text in (found["vba"], vba.functions_module())
    )
    assert theirs == ours
    assert set(ours) == set(CATALOGUE) == {name for name, _, _ in examples}


@pytest.mark.parametrize("entry", CATALOGUE.values(), ids=CATALOGUE)
def test_names_and_help_keep_excels_rules(entry):
    names = [VBA_NAMES.get(one.name, one.name).lower() for one in entry.arguments]
    assert len(set(names)) == len(names) <= 60
    assert not RESERVED.intersection(names)
    assert all(re.fullmatch(r"[a-z]\w{0,254}", name, re.ASCII) for name in names)
    for text in (entry.help, *(one.help.text for one in entry.arguments)):
        assert 0 < len(text.encode("utf-16-le")) // 2 <= 255


def test_the_add_in_holds_the_functions_and_its_python(tmp_path):
    from pyopenvba import ExcelFile

    with ExcelFile(path := setup.write(tmp_path)) as book:
        module, settings = book.get_module("Module1"), book.get_module("xlwings")
    assert re.findall(r"^Function (\w+)", module, re.MULTILINE) == list(CATALOGUE)
    assert module.isascii()
    assert max(map(len, module.splitlines())) <= 1023
    assert vba.literal(sys.executable) in settings
    assert setup.is_current(path)


def test_install_and_uninstall(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(setup, "startup_folder", lambda: tmp_path / "XLSTART")
    assert run(capsys, "install", "excel")[0] == 0
    assert [path.name for path in (tmp_path / "XLSTART").iterdir()] == ["xl-rahmen.xlam"]
    assert run(capsys, "uninstall", "excel")[0] == 0
    assert not list((tmp_path / "XLSTART").iterdir())


@pytest.mark.skipif(
    sys.platform != "win32" or not doctor._has_excel(), reason="needs Excel on Windows"
)
def test_in_a_real_excel(tmp_path):
    assert doctor.in_excel(setup.write(tmp_path)) == pytest.approx(-20)


def test_the_files_for_xlwings_lite_calculate_with_numpy_and_scipy_alone(tmp_path, capsys):
    assert run(capsys, "install", "lite", "-o", tmp_path)[0] == 0
    (tmp_path / "xlwings.py").write_text("func = lambda f: f\narg = lambda *a, **k: func\n")
    script = """
import sys
sys.path[:0] = [".", "personal"]
sys.modules.update(dict.fromkeys(["openpyxl", "lxml", "formualizer", "reportlab", "xlsxwriter"]))
import main, xl_rahmen
assert "personal" in xl_rahmen.__file__
members = [["Length", "I"], [4, 1], [4, 1]]
loads = [["Type", "Member", "Value"], ["line", "all", 10]]
print(main.RAHMEN_VALUE(members, [[None]], loads, [["M"]], [[1]], [[4]]))
"""
    done = subprocess.run(
        [sys.executable, "-I", "-c", script], cwd=tmp_path, capture_output=True, text=True
    )
    assert float(done.stdout or "nan") == pytest.approx(-20), done.stderr
