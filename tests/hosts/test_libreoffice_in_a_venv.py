"""With the extension installed, LibreOffice works whichever Python is first on the PATH."""

import os
import subprocess
import sys
import venv
from pathlib import Path

import openpyxl
import pytest

from tests.workbooks import formulas_in, run
from xl_rahmen.hosts.libreoffice import setup, system_python


@pytest.fixture
def converted(libreoffice, tmp_path):
    """Converts a workbook of one formula to text, with some folder first on the PATH."""
    if not setup.uses_system_python():
        pytest.skip("this LibreOffice has a Python of its own")
    libreoffice()  # its first start registers the extension

    def convert(formula, folder):
        book = openpyxl.Workbook()
        book.active["A1"] = formula
        book.save(path := tmp_path / "book.xlsx")
        path.with_suffix(".csv").unlink(missing_ok=True)
        command = [setup.find_program("soffice"), *setup.profile_arguments(), "--headless"]
        environment = os.environ | {"PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
        subprocess.run(
            [*command, "--convert-to", "csv", path],
            cwd=tmp_path,
            env=environment,
            check=True,
            timeout=90,
        )
        return path.with_suffix(".csv").read_text().strip()

    return convert


def test_our_functions_work_in_the_environment_they_were_installed_from(converted):
    assert converted("=RAHMEN_J(12,2)", Path(sys.executable).parent) == "8"


@pytest.mark.thorough
def test_in_another_environment_only_they_fail_and_doctor_says_why(
    converted, tmp_path, monkeypatch, capsys
):
    venv.create(other := tmp_path / "other", symlinks=True)
    assert converted("=6*7", other / "bin") == "42"
    assert converted("=ORG.XLRAHMEN.CALC.RAHMEN_J(12,2)", other / "bin").startswith(("#", "Err"))
    monkeypatch.setenv("PATH", f"{other / 'bin'}{os.pathsep}{os.environ['PATH']}")
    code, said = run(capsys, "doctor")
    assert (code, f"takes {other / 'bin/python3'} for its Python" in said) == (1, True)


def test_doctor_passes_over_what_pyenv_adds_to_the_path_of_one_command(
    converted, tmp_path, monkeypatch
):
    venv.create(version := tmp_path / "versions" / "3", symlinks=True)
    monkeypatch.setenv("PATH", os.pathsep.join((str(version / "bin"), "/usr/bin")))
    monkeypatch.delenv("PYENV_DIR", raising=False)
    assert not system_python.starts()
    monkeypatch.setenv("PYENV_DIR", str(tmp_path))
    monkeypatch.setenv("PYENV_ROOT", str(tmp_path))
    assert system_python.starts()


@pytest.mark.parametrize("user", [0, 1000])
def test_root_is_told_that_it_installs_for_all(monkeypatch, user):
    monkeypatch.setattr(os, "geteuid", lambda: user, raising=False)
    monkeypatch.setattr(setup, "_unopkg", lambda *_: (0, ""))
    monkeypatch.delenv(setup.PROFILE_VARIABLE, raising=False)
    assert ("for all users of this machine" in setup.install()) == (user == 0)


def test_the_extension_as_it_is_built_for_windows_and_macos(libreoffice, tmp_path, monkeypatch):
    monkeypatch.setenv(setup.PROFILE_VARIABLE, str(tmp_path / "profile"))
    monkeypatch.setattr(setup, "uses_system_python", lambda: False)
    setup.install()
    book = openpyxl.Workbook()
    texts = '="org.xlrahmen.calc.RAHMEN_J(1,2)"&RAHMEN_J(12,2)', "=MY_RAHMEN_J(12,2)"
    book.active.append(texts)
    book.save(path := tmp_path / "book.xlsx")
    (shown,) = libreoffice(
        ("open", path), ("shown", "Sheet"), ("save", out := tmp_path / "out.xlsx")
    )
    assert shown[0][0] == "org.xlrahmen.calc.RAHMEN_J(1,2)8"
    saved = [f"={text}".replace("&quot;", '"').replace("&amp;", "&") for text in formulas_in(out)]
    assert (saved[0], saved[1].upper()) == texts
