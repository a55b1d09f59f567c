"""The commands on Windows, for a user with a space and an umlaut in the name."""

import shutil

import pytest
from pypdf import PdfReader

from tests.windows.conftest import ROOT
from xl_rahmen import calculate

POLICIES = r"HKCU\Software\Policies\Microsoft\Office"


@pytest.fixture
def beam(windows, request):
    (folder := windows.documents / request.node.name[:24]).mkdir()
    return shutil.copy(ROOT / "workbooks/templates/beam-de.xlsx", folder / "Träger 1.xlsx")


def test_doctor_calculates_through_the_dll_where_excel_is_absent(windows):
    assert windows.command("uninstall", "excel")[0] == 0
    assert not windows.add_in.exists()
    code, printed = windows.command("install", "excel")
    assert (code, windows.name(windows.add_in) in printed) == (0, True)
    code, printed = windows.command("doctor")
    assert code == 0, printed
    assert "the add-in is ready" in printed
    assert "xlwings' DLL: version" in printed


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ([(r"Excel\Security", "RequireAddinSig", "1")], "must be signed, and ours is not"),
        (
            [
                (r"Excel\Security", "VBAWarnings", "4"),
                (r"Excel\Security\Trusted Locations", "AllLocationsDisabled", "1"),
            ],
            "no folder is trusted, and macros are disabled",
        ),
    ],
)
def test_doctor_names_the_policy_that_blocks_the_add_in(windows, settings, cause):
    for folder, name, value in settings:
        key = rf"{POLICIES}\16.0\{folder}"
        windows.run("reg", "add", key, "/v", name, "/t", "REG_DWORD", "/d", value, "/f")
    code, printed = windows.command("doctor")
    windows.run("reg", "delete", POLICIES, "/f")
    assert code == 1
    assert f"{cause} ({POLICIES}" in printed


def test_calc_saves_what_linux_calculates(windows, beam):
    saved = beam.with_name("größer.xlsx")
    assert windows.command("calc", beam, "-q", "-o", saved)[0] == 0
    calculated = calculate(saved)
    assert not calculated.errors
    assert not calculated.outdated


def test_check_expands_a_wildcard_and_uses_several_processes(windows, beam):
    shutil.copy(ROOT / "workbooks/examples/guldan-02.xlsx", beam.parent)
    beam.with_name("zerstört.xlsx").write_text("no workbook")
    code, printed = windows.command("check", beam.with_name("*.xlsx"), "-j", "2")
    assert code == 2
    assert "zerstört.xlsx: unusable" in printed
    assert "2 passed, 1 unusable" in printed


def test_a_console_of_an_old_code_page_shows_greek_and_umlauts(windows, beam):
    example = windows.name(ROOT / "workbooks/examples/guldan-02.xlsx")
    saved = windows.name(beam.with_name("Lösung.xlsx"))
    code, screen = windows.do("in_a_console", ["calc", example, "-o", saved], 850)
    assert code == 0
    assert "φ" in screen
    assert "Lösung.xlsx" in screen


def test_a_workbook_that_is_open_is_read_but_not_replaced(windows, beam):
    command, path = [windows.name(windows.python), "-m", "xl_rahmen"], windows.name(beam)
    before, report = beam.read_bytes(), beam.with_suffix(".pdf")
    code, printed = windows.do("while_held", path, [*command, "calc", path, "-q", "-o", path])
    assert (code, "falls sie offen ist" in printed) == (2, True)
    reporting = [*command, "report", path, "-o", windows.name(report)]
    assert windows.do("while_held", path, reporting)[0] == 0
    assert "Träger 1.xlsx" in PdfReader(report).pages[0].extract_text()
    assert beam.read_bytes() == before
    assert set(beam.parent.iterdir()) == {beam, report}
