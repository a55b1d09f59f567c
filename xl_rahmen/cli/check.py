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
from xl_rahmen.cli.batch import (
    FAILED,
    NOTHING,
    PASSED,
    UNUSABLE,
    Outcome,
    check_all,
    workbooks,
)
from xl_rahmen.cli.outputs import is_same_file
from xl_rahmen.files import FileError, write_atomically

_STATES = (PASSED, FAILED, UNUSABLE, NOTHING)
_MOST_SHOWN = 10


def check(options: Namespace) -> int:
    files = workbooks(options.paths)
    if options.output:  # an earlier summary in a checked folder
        files = [file for file in files if not is_same_file(file, options.output)]
    if not files:
        raise FileError("found no workbook there")
    outcomes = []
    for outcome in check_all(
        files, max(1, int(options.jobs or os.cpu_count() or 1)), options.timeout
    ):
        if options.strict and outcome.remarks:
            outcome.status = FAILED
        outcomes.append(outcome)
        _progress(len(outcomes), len(files))
    outcomes.sort(key=lambda outcome: outcome.file)
    counts = Counter(outcome.status for outcome in outcomes)

    if options.json:
        summary = {state: counts[state] for state in _STATES}
        text = json.dumps(
            {"version": __version__, "summary": summary, "files": list(map(asdict, outcomes))},
            indent=1,
        )
        print(text) if options.json == "-" else write_atomically(Path(options.json), text.encode())
    if options.json != "-":
        for outcome in outcomes:
            lines = _lines(outcome)
            more = (
                [f"and {len(lines) - _MOST_SHOWN} more; see --json"]
                if len(lines) > _MOST_SHOWN
                else []
            )
            for line in lines[:_MOST_SHOWN] + more:
                print(f"{outcome.file}: {line}")
        print(
            ", ".join(
                f"{counts[state]} {state}" for state in _STATES if counts[state] or state == PASSED
            )
        )
    if options.junit:
        write_atomically(options.junit, _junit(outcomes, counts))
    if options.output:
        _write_summary(options.output, outcomes)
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


def _lines(outcome: Outcome) -> list[str]:
    lines = [
        f"{finding['sheet']}!{finding['cell']}: {finding['message']}"
        for finding in outcome.findings
    ]
    lines += [f"remark: {remark['message']}" for remark in outcome.remarks]
    if outcome.note:
        lines.append(f"{outcome.status}: {outcome.note}")
    return [_printable(line) for line in lines]


def _printable(text: str) -> str:
    return "".join(sign if sign.isprintable() else " " for sign in text)


def _junit(outcomes: list[Outcome], counts: Counter[str]) -> bytes:
    totals = {
        "tests": len(outcomes),
        "failures": counts[FAILED],
        "errors": counts[UNUSABLE],
        "skipped": counts[NOTHING],
    }
    suite = ElementTree.Element(
        "testsuite",
        {"name": "xl-rahmen check"} | {key: str(value) for key, value in totals.items()},
    )
    for outcome in outcomes:
        case = ElementTree.SubElement(
            suite, "testcase", classname="xl-rahmen", name=_printable(outcome.file)
        )
        if tag := {FAILED: "failure", UNUSABLE: "error", NOTHING: "skipped"}.get(outcome.status):
            lines = _lines(outcome)
            ElementTree.SubElement(case, tag, message=lines[0]).text = "\n".join(lines)
        elif outcome.remarks:
            ElementTree.SubElement(case, "system-out").text = "\n".join(_lines(outcome))
    return ElementTree.tostring(suite, encoding="utf-8", xml_declaration=True)


def _write_summary(path: Path, outcomes: list[Outcome]) -> None:
    from xl_rahmen.xlsx.plain_tables import write_tables

    files = [
        [outcome.file, outcome.status, outcome.formulas, len(outcome.findings), outcome.note]
        for outcome in outcomes
    ]
    findings = [
        [outcome.file, *finding.values()]
        for outcome in outcomes
        for finding in outcome.findings + outcome.remarks
    ]
    write_tables(
        path,
        {
            "Files": [["File", "Status", "RAHMEN formulas", "Findings", "Note"], *files],
            "Findings": [["File", "Sheet", "Cell", "Kind", "Message"], *findings],
        },
    )
