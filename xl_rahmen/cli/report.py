"""`xl-rahmen report`."""

from argparse import Namespace
from importlib import import_module

from xl_rahmen.cli.calc import print_errors, read_settings
from xl_rahmen.errors import RahmenError
from xl_rahmen.files import FileError, write_atomically
from xl_rahmen.report.assembly import assembled
from xl_rahmen.report.reported_job import Options
from xl_rahmen.sources.source import Source

_FORMATS = {".pdf": "pdf", ".html": "html", ".htm": "html"}


def report(options: Namespace) -> int:
    kind = _FORMATS.get(options.output.suffix.lower())
    if kind is None:
        raise FileError(f"{options.output}: must end in .pdf or .html")
    source = Source.open([options.workbook], options.encoding, read_settings(options.set))
    voice = options.voice
    voice.language = source.language
    if options.set and not source.is_live:
        raise FileError(f"{options.workbook}: --set needs a workbook with RAHMEN formulas")
    if source.calculated and print_errors(source.calculated, voice) and not source.jobs:
        raise RahmenError("no report was written, because of the errors above")
    asked = Options(
        options.case, options.situation, options.units or "", options.full, options.code
    )
    written = assembled(source, options.lang or source.language, asked)
    write_atomically(options.output, import_module(f"xl_rahmen.report.{kind}").render(written))
    for failure in written.failures:
        voice.warn(failure)
    voice.remark(written.remarks)
    voice.say(f"Saved as {options.output}")
    return 1 if written.alarms else 0
