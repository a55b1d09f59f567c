"""`xl-rahmen check`."""

import json
import os
import sys
from argparse import Namespace
from collections import Counter
from dataclasses import asdict
from pathlib import Path
from xml.etree import ElementTree

from xl_rahmen import __version__
from xl_rahmen.cli.outputs import is_same_file
from xl_rahmen.files import FileError, write_atomically
from xl_rahmen.headless.batch import (
    FAILED,
    NOTHING,
    PASSED,
    UNUSABLE,
    Verdict,
    check_all,
    workbooks,
)

_STATES = (PASSED, FAILED, UNUSABLE, NOTHING)
_MOST_SHOWN = 10


def check(options: Namespace) -> int:
    files = workbooks(options.paths)
    if options.output:  # an earlier summary in a checked folder
        files = [file for file in files if not is_same_file(file, options.output)]
    if not files:
        raise FileError("found no workbook there")
    verdicts = []
    for verdict in check_all(
        files, max(1, int(options.jobs or os.cpu_count() or 1)), options.timeout
    ):
        if options.strict and verdict.remarks:
            verdict.status = FAILED
        verdicts.append(verdict)
        _progress(len(verdicts), len(files))
    verdicts.sort(key=lambda verdict: verdict.file)
    counts = Counter(verdict.status for verdict in verdicts)

    if options.json:
        summary = {state: counts[state] for state in _STATES}
        text = json.dumps(
            {"version": __version__, "summary": summary, "files": list(map(asdict, verdicts))},
            indent=1,
        )
        print(text) if options.json == "-" else write_atomically(Path(options.json), text.encode())
    if options.json != "-":
        for verdict in verdicts:
            lines = _lines(verdict)
            more = [f"and {len(lines) - _MOST_SHOWN} more; see --json"] * (len(lines) > _MOST_SHOWN)
            for line in lines[:_MOST_SHOWN] + more:
                print(f"{verdict.file}: {line}")
        print(
            ", ".join(
                f"{counts[state]} {state}" for state in _STATES if counts[state] or state == PASSED
            )
        )
    if options.junit:
        write_atomically(options.junit, _junit(verdicts, counts))
    if options.output:
        _write_summary(options.output, verdicts)
    return 2 if counts[UNUSABLE] else 1 if counts[FAILED] else 0 if counts[PASSED] else 2


def _progress(done: int, total: int) -> None:
    if sys.stderr.isatty():
        bar = f"[{'#' * (30 * done // total):.<30}] {done}/{total}"
        print(
            "\r" + (bar if done < total else " " * len(bar) + "\r"),
            end="",
            file=sys.stderr,
            flush=True,
        )


def _lines(verdict: Verdict) -> list[str]:
    lines = [f"{found['sheet']}!{found['cell']}: {found['message']}" for found in verdict.findings]
    lines += [f"remark: {found['message']}" for found in verdict.remarks]
    lines += [f"{verdict.status}: {verdict.note}"] * bool(verdict.note)
    return [_printable(line) for line in lines]


def _printable(text: str) -> str:
    return "".join(sign if sign.isprintable() else " " for sign in text)


def _junit(verdicts: list[Verdict], counts: Counter[str]) -> bytes:
    totals = {
        "tests": len(verdicts),
        "failures": counts[FAILED],
        "errors": counts[UNUSABLE],
        "skipped": counts[NOTHING],
    }
    suite = ElementTree.Element(
        "testsuite",
        {"name": "xl-rahmen check"} | {key: str(value) for key, value in totals.items()},
    )
    for verdict in verdicts:
        case = ElementTree.SubElement(
            suite, "testcase", classname="xl-rahmen", name=_printable(verdict.file)
        )
        if tag := {FAILED: "failure", UNUSABLE: "error", NOTHING: "skipped"}.get(verdict.status):
            lines = _lines(verdict)
            ElementTree.SubElement(case, tag, message=lines[0]).text = "\n".join(lines)
        elif verdict.remarks:
            ElementTree.SubElement(case, "system-out").text = "\n".join(_lines(verdict))
    return ElementTree.tostring(suite, encoding="utf-8", xml_declaration=True)


def _write_summary(path: Path, verdicts: list[Verdict]) -> None:
    from xl_rahmen.xlsx.plain_tables import write_tables

    files = [[one.file, one.status, one.formulas, len(one.findings), one.note] for one in verdicts]
    findings = [
        [one.file, *found.values()] for one in verdicts for found in one.findings + one.remarks
    ]
    write_tables(
        path,
        {
            "Files": [["File", "Status", "RAHMEN formulas", "Findings", "Note"], *files],
            "Findings": [["File", "Sheet", "Cell", "Kind", "Message"], *findings],
        },
    )
