"""Tries the add-in in Excel as a user would, and keeps an account for a bug report."""

import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from importlib import metadata
from pathlib import Path
from typing import Any

from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.hosts.excel import server, setup
from xl_rahmen.shipped import workbooks_folder
from xl_rahmen.xlsx.area import address

_TEMPLATE, _INPUT, _CHANGED = "templates/portal-en.xlsx", "span", 19.0
_STATUS = "A4"


class Trial:
    def __init__(self, add_in: Path) -> None:
        self.add_in = add_in
        self.account: list[str] = []

    def run(self) -> bool:
        """Whether all steps pass. The account ends with the first one that does not."""
        try:
            self._step("Python starts", _start_python)
            self._step("bridge", _bridge)
            with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
                self._in_excel(Path(shutil.copy(workbooks_folder() / _TEMPLATE, folder)))
        except _Failed:
            return False
        return True

    def _step(self, title: str, do: Callable[[], object]) -> None:
        began = time.monotonic()
        try:
            outcome = do()
        except Exception as error:
            self.account.append(f"{title}: FAILED: {error}")
            raise _Failed from None
        self.account.append(f"{title}: {outcome} ({time.monotonic() - began:.1f} s)")

    def _in_excel(self, template: Path) -> None:
        self._app: Any = None
        try:
            self._step("Excel starts", self._start_excel)
            # Started by a program, Excel skips its startup folder.
            self._step("add-in loads", lambda: self._app.books.open(str(self.add_in)).name)
            self._step("template opens", lambda: self._open(template))
            self._step("result on opening", lambda: self._compare(template, {}))
            self._step(f"result with {_INPUT} = {_CHANGED:g}", lambda: self._change(template))
            self._step("status line", self._status)
        finally:
            if self._app is not None:
                self._app.quit()

    def _start_excel(self) -> str:
        import xlwings

        self._app = xlwings.App(visible=False)
        excel = self._app.api
        return f"version {excel.Version}, build {excel.Build}, {excel.OperatingSystem}"

    def _open(self, template: Path) -> str:
        self._workbook = self._app.books.open(str(template))
        return "unchanged" if self._workbook.api.Saved else "marked as changed"

    def _change(self, template: Path) -> str:
        self._workbook.names[_INPUT].refers_to_range.value = _CHANGED
        return self._compare(template, {_INPUT: _CHANGED})

    def _compare(self, template: Path, inputs: dict[str, float]) -> str:
        """Compare the moment at the first eaves with the headless calculation."""
        results = Recalculation(template, inputs).results
        moments = next(
            result for result in results if "RAHMEN_END_MOMENTS" in result.rewritten.ours
        )
        column, (sheet, area) = moments.grid[0].index("M to"), moments.seen_at
        cell, due = address(area.top + 1, area.left + column), moments.grid[1][column]
        shown = self._workbook.sheets[sheet][cell].options(err_to_str=True).value
        if not isinstance(shown, float) or abs(shown - due) > 1e-7 * abs(due):
            status = self._status_text()
            raise ValueError(f"{sheet}!{cell} is {shown!r}, not {due:.6g}; status line: {status}")
        return f"{sheet}!{cell} = {shown:.6g}"

    def _status_text(self) -> str:
        return str(self._workbook.sheets[0][_STATUS].options(err_to_str=True).value)

    def _status(self) -> str:
        if not (text := self._status_text()).startswith("✓"):
            raise ValueError(text)
        return text


class _Failed(Exception):
    """A step has failed, and the account says how."""


def _start_python() -> str:
    """Run the add-in's command up to the server, here where its last words can be read."""
    done = subprocess.run(
        [*server.interpreter(), server.start_code("server.load()")],
        capture_output=True,
        text=True,
        errors="replace",
        timeout=60,
    )
    if done.returncode:
        raise OSError((done.stderr.strip().splitlines() or [f"code {done.returncode}"])[-1])
    return "ok"


def _bridge() -> str:
    return f"xlwings {metadata.version('xlwings')}, {setup.find_dlls()[64]}"
