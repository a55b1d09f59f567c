"""No command destroys a file."""

import os
import subprocess
import sys

import pytest

from tests.workbooks import run, two_spans


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Two workbooks, a job in CSV files, and variants for a sweep."""
    monkeypatch.chdir(tmp_path)
    for name in ("a.xlsx", "b.xlsx"):
        two_spans()[0].save(name)
    (tmp_path / "job").mkdir()
    (tmp_path / "job/members.csv").write_text("Length,I\n4,1\n")
    (tmp_path / "job/loads.csv").write_text("Type,Member,Value\nline,1,10\n")
    (tmp_path / "variants.csv").write_text("q,moment\n1,\n2,\n")
    (tmp_path / "list.csv").write_text("Task,Status\nroof,done\n")
    for name in ("letter.pdf", "page.html", "notes.json", "notes.xml"):
        (tmp_path / name).write_text("Dear colleague")
    os.link("a.xlsx", "hard.xlsx")
    os.symlink("a.xlsx", "soft.xlsx")
    return tmp_path


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("check --json a.xlsx b.xlsx", "follows --json"),
        ("check --junit a.xlsx b.xlsx", "follows --junit"),
        ("check --json misspelt.xlsx b.xlsx", "follows --json"),
        ("check a.xlsx --json notes.json", "is not JSON"),
        ("check a.xlsx --junit notes.xml", "is not JUnit"),
        ("check a.xlsx --json out --junit ./out", "two outputs"),
        ("check a.xlsx -o b.xlsx", "is not the summary"),
        ("check . -o b.xlsx", "is not the summary"),
        ("solve a.xlsx -o a.xlsx", "is an input"),
        ("solve a.xlsx -o job/../a.xlsx", "is an input"),
        ("solve a.xlsx -o hard.xlsx", "is an input"),
        ("solve soft.xlsx -o a.xlsx", "is an input"),
        ("solve a.xlsx -o b.xlsx", "is not a table of results"),
        ("solve job -o job/loads.csv", "is not a table of results"),
        ("sweep a.xlsx variants.csv -o a.xlsx", "is an input"),
        ("sweep a.xlsx variants.csv -o variants.csv", "is an input"),
        ("sweep a.xlsx variants.csv -o list.csv", "is not the table of a sweep"),
        ("unfold a.xlsx -o soft.xlsx", "is an input"),
        ("unfold a.xlsx -o b.xlsx", "is not an unfolded workbook"),
        ("report a.xlsx -o letter.pdf", "is not a report"),
        ("report a.xlsx -o page.html", "is not a report"),
        ("calc a.xlsx -o list.csv", "is not a workbook"),
    ],
)
def test_an_output_replaces_no_input_and_no_file_of_another_kind(folder, capsys, command, cause):
    before = contents(folder)
    code, said = run(capsys, *command.split())
    assert (code, cause in said) == (2, True), said
    assert contents(folder) == before


@pytest.mark.parametrize(
    "command",
    [
        "calc a.xlsx -o a.xlsx",
        "calc a.xlsx -o out.xlsx",
        "solve a.xlsx -o out.xlsx",
        "solve job -o job/loads-solved.csv",
        "sweep a.xlsx variants.csv -o out.xlsx",
        "sweep a.xlsx variants.csv -o out.csv",
        "check . -j 1 --json out.json --junit out.xml -o out.xlsx",
        "check a.xlsx -o out.csv",
        "unfold job -o job/out.xlsx",
        "report a.xlsx -o out.pdf",
        "report a.xlsx -o out.html",
    ],
)
def test_a_command_replaces_its_own_earlier_output(folder, capsys, command):
    first, second = (run(capsys, *command.split()) for _ in range(2))
    assert first == second
    assert first[0] == 0


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on the size of files")
@pytest.mark.parametrize(
    "command",
    [
        "solve job -o out.xlsx",
        "sweep a.xlsx variants.csv -o out.xlsx",
        "calc a.xlsx -o a.xlsx",
        "new beam",
        "solve job > /dev/full",
    ],
)
def test_a_full_disk_gives_a_message_and_harms_nothing(folder, command):
    before = contents(folder)
    script = f'ulimit -f 0; exec "$0" -B -m xl_rahmen {command}'
    done = subprocess.run(["bash", "-c", script, sys.executable], capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert done.stderr.startswith("xl-rahmen: ")
    assert contents(folder) == before
