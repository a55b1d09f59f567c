"""`xl-rahmen report`."""

import sys
from argparse import Namespace
from importlib import import_module

from xl_rahmen.cli.calc import open_workbook, report_errors
from xl_rahmen.errors import RahmenError
from xl_rahmen.files import FileError, write_atomically
from xl_rahmen.headless import jobs
from xl_rahmen.report.assembly import assembled
from xl_rahmen.report.study import Wishes

_FORMATS = {".pdf": "pdf", ".html": "html", ".htm": "html"}


def report(options: Namespace) -> int:
    kind, paths = _FORMATS.get(options.output.suffix.lower()), [options.workbook]
    if kind is None:
        raise FileError(f"{options.output}: must end in .pdf or .html")
    calculated = open_workbook(paths[0], options.set) if jobs.is_workbook(paths) else None
    if options.set and not (calculated and jobs.has_formulas(calculated)):
        raise FileError(f"{paths[0]}: --set needs a workbook with RAHMEN formulas")
    code = report_errors(calculated) if calculated else 0
    subjects = jobs.subjects(paths, calculated, options.encoding)
    if code and not subjects:
        raise RahmenError("no report was written, because of the errors above")
    wishes = Wishes(options.case, options.situation, options.units or "", options.full)
    written = assembled(paths[0].resolve().name, options.lang, subjects, calculated, wishes)
    write_atomically(options.output, import_module(f"xl_rahmen.report.{kind}").render(written))
    said = [own.message for own in calculated.remarks] if calculated else []
    for remark in dict.fromkeys(written.remarks):
        if remark not in said:
            print(f"remark: {remark}", file=sys.stderr)
    print(f"Saved as {options.output}")
    return int(bool(written.alarms))
