"""The command `xl-rahmen`. Each command imports what it needs only when it runs."""

import argparse
import gc
import os
import sys
import warnings
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from xl_rahmen import __version__
from xl_rahmen.cli import outputs, wildcards
from xl_rahmen.cli.voice import Voice
from xl_rahmen.errors import RahmenError, RahmenWarning
from xl_rahmen.files import FileError

EXIT_CODES = (
    "Exit code: 0 when all is calculated, 1 when a cell holds an error, 2 when a file "
    "cannot be used."
)


def _positive(text: str) -> float:
    if not float(text) > 0:
        raise ValueError(text)
    return float(text)


def _count(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"{text} is no whole number above 0")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="xl-rahmen",
        description="Plane frames and continuous beams in a spreadsheet.",
        epilog=EXIT_CODES,
    )
    parser.add_argument("--version", action="version", version=f"xl-rahmen {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, module: str, summary: str) -> argparse.ArgumentParser:
        subparser = commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}."
        )
        subparser.set_defaults(module=module)
        return subparser

    def output(subparser: argparse.ArgumentParser, summary: str, required: bool = False) -> None:
        subparser.add_argument(
            "-o", "--output", type=Path, metavar="OUT", help=summary, required=required
        )

    def setting(subparser: argparse.ArgumentParser) -> None:
        subparser.add_argument(
            "--set",
            action="append",
            default=[],
            metavar="NAME=VALUE",
            help="change a named cell, or Sheet!B4, first",
        )

    def encoding(subparser: argparse.ArgumentParser) -> None:
        subparser.add_argument("--encoding", metavar="PAGE", help="of CSV files, such as cp1250")

    def language(subparser: argparse.ArgumentParser) -> None:
        subparser.add_argument("--lang", choices=("de", "en"), help="default: that of the headers")

    def units(subparser: argparse.ArgumentParser) -> None:
        subparser.add_argument(
            "--units", metavar="F,L", help="of a job that names none, such as kN,m or N,mm"
        )

    def situation(subparser: argparse.ArgumentParser) -> None:
        summary = "for the cases table: ULS (default), EQU, characteristic, II: ULS, ..."
        subparser.add_argument("--situation", action="append", default=[], help=summary)
        subparser.add_argument("--code", help="the national annex of EN 1990: EN, DE or UK")

    subparser = command("new", "new", "write out a template or an example, or list them")
    subparser.add_argument("name", nargs="?", metavar="NAME")
    subparser.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help="default: NAME.xlsx; never overwritten"
    )
    subparser.add_argument("--lang", choices=("de", "en"), help="default: en, or that of SOURCE")
    subparser.add_argument(
        "--from",
        dest="source",
        nargs="+",
        type=Path,
        metavar="SOURCE",
        help="a job to hold, with room to grow: what solve takes, or a workbook of ours",
    )
    subparser.add_argument(
        "--room", type=_count, metavar="N", help="for N members or spans; empty without --from"
    )
    units(subparser)
    encoding(subparser)

    subparser = command("calc", "calc", "calculate a workbook and print its results")
    subparser.add_argument("workbook", type=Path, metavar="IN.xlsx")
    output(subparser, "save the workbook with its values")
    setting(subparser)
    subparser.add_argument("-q", "--quiet", action="store_true", help="print errors only")

    subparser = command("sweep", "calc", "calculate a table of variants of a workbook")
    subparser.add_argument("workbook", type=Path, metavar="IN.xlsx")
    subparser.add_argument(
        "variants",
        type=Path,
        metavar="VARIANTS",
        help=".csv or .xlsx: a column for each named cell; empty columns are results",
    )
    subparser.add_argument(
        "-r",
        "--result",
        action="append",
        default=[],
        metavar="NAME",
        help="a further cell to report",
    )
    output(subparser, "write the table as .xlsx or .csv")
    encoding(subparser)

    subparser = command("solve", "solve", "solve plain tables that have no formulas")
    subparser.add_argument(
        "paths",
        nargs="+",
        type=Path,
        metavar="PATH",
        help="a workbook, CSV files or a folder, with members, nodes and loads",
    )
    subparser.add_argument(
        "--case", action="append", default=[], metavar="COMBINATION", help="default: each load case"
    )
    situation(subparser)
    output(subparser, "write the results as .xlsx or .csv")
    encoding(subparser)

    subparser = command(
        "check", "check", "recalculate workbooks and report what is wrong, changing none"
    )
    subparser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="files and folders")
    subparser.add_argument(
        "--json", nargs="?", const="-", metavar="FILE", help="write JSON, by default to the screen"
    )
    subparser.add_argument("--strict", action="store_true", help="fail on remarks too")
    subparser.add_argument("--junit", type=Path, metavar="FILE", help="write JUnit XML")
    output(subparser, "write a summary as .xlsx or .csv")
    subparser.add_argument("-j", "--jobs", type=_positive, metavar="N", help="default: all cores")
    subparser.add_argument(
        "--timeout",
        type=_positive,
        default=60,
        metavar="SECONDS",
        help="for each file; default: 60",
    )

    subparser = command("report", "report", "write the calculation as a PDF or HTML report")
    subparser.add_argument(
        "workbook", type=Path, metavar="IN", help="a workbook, or a folder of CSV files"
    )
    output(subparser, "the report, .pdf or .html", required=True)
    language(subparser)
    subparser.add_argument(
        "--case",
        action="append",
        default=[],
        metavar="COMBINATION",
        help="default: each load case, and the workbook's combinations",
    )
    subparser.add_argument("--full", action="store_true", help="every table for every load case")
    situation(subparser)
    units(subparser)
    encoding(subparser)
    setting(subparser)

    subparser = command(
        "unfold", "unfold", "write the calculation as a workbook of ordinary formulas"
    )
    subparser.add_argument(
        "paths", nargs="+", type=Path, metavar="IN", help="as for solve or report"
    )
    output(subparser, "the workbook, .xlsx", required=True)
    subparser.add_argument(
        "--case", metavar="COMBINATION", help="default: the workbook's, or the first load case"
    )
    language(subparser)
    encoding(subparser)

    subparser = command("install", "hosts", "set the functions up in a spreadsheet program")
    subparser.add_argument("host", choices=("excel", "libreoffice", "lite"))
    output(subparser, "only write the add-in's files into this folder")
    subparser = command("uninstall", "hosts", "undo that")
    subparser.add_argument("host", choices=("excel", "libreoffice", "lite"))
    command("doctor", "hosts", "say what is set up, try it, and name the remedy for each fault")
    return parser


def _show_warning(voice: Voice, message: object, category: type, *_: Any, **__: Any) -> None:
    voice.warn(message, "remark" if category is RahmenWarning else category.__name__)


def _close_output() -> None:
    """Drop what cannot be printed, or Python tries again as it ends, with a traceback."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # threads only slow a banded solver down
    gc.set_threshold(100_000)  # reading a workbook makes many objects and little garbage
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(
                errors="replace", **({} if stream.isatty() else {"encoding": "utf-8"})
            )
    options.voice = voice = Voice(options)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", RahmenWarning)
            warnings.showwarning = partial(_show_warning, voice)
            wildcards.expand(options)
            outputs.refuse_harm(options)
            code = getattr(import_module(f"{__name__}.{options.module}"), options.command)(options)
            sys.stdout.flush()
            return code
    except FileError as error:
        voice.warn(error, "xl-rahmen")
        return 2
    except RahmenError as error:
        voice.warn(error.as_cell())
        return 1
    except MemoryError:
        voice.warn("the file needs more memory than this computer has", "xl-rahmen")
        return 2
    except BrokenPipeError:
        _close_output()
        return 2
    except OSError as error:  # such as a full disk behind the screen's output
        voice.warn(f"{error.filename or 'cannot go on'}: {error.strerror}", "xl-rahmen")
        _close_output()
        return 2
    except KeyboardInterrupt:
        return 130
