"""`xl-rahmen new`."""

import sys
import textwrap
from argparse import Namespace
from pathlib import Path

from xl_rahmen.errors import quoted
from xl_rahmen.files import FileError
from xl_rahmen.shipped import workbooks_folder


def _shelf(language: str) -> dict[str, dict[str, Path]]:
    root = workbooks_folder()
    templates = sorted(root.glob(f"templates/*-{language}.xlsx"))
    return {
        "Templates": {path.stem.removesuffix(f"-{language}"): path for path in templates},
        "Examples": {path.stem: path for path in sorted(root.glob("examples/*.xlsx"))},
        "Tables": {"tafeln": root / "tafeln.xlsx"},
    }


def _content(options: Namespace, name: str, shipped: Path, is_template: bool) -> bytes:
    """The shipped file if it will do, and else one that is built now."""
    is_ordered = bool(options.source or options.room or options.units)
    if is_ordered and not is_template:
        raise FileError(
            f"{name} is no template; use xl-rahmen new frame or beam, with --from and its file"
        )
    if options.units and not (options.source or options.room):
        raise FileError("--units goes with --from or --room; the sample is in kN and m")
    if not is_ordered and (is_template or options.lang != "de"):
        return shipped.read_bytes()
    from xl_rahmen.builders import ordering
    from xl_rahmen.builders.shelf import made
    from xl_rahmen.builders.source import Source

    order, notes, language = None, list[str](), options.lang or "en"
    if options.source:
        source = Source(options.source, options.encoding)
        language = options.lang or ("de" if source.is_german else "en")
        order, notes = ordering.carried(name, language, source, options.room or 0, options.units)
    elif options.room:
        order = ordering.empty(name, language, options.room, options.units)
    calculated = made(name, language, order)
    if options.source:
        notes += [own.message for own in calculated.remarks]
        notes += [f"its status line says {own.message}" for own in calculated.causes[:1]]
    for note in notes:
        print(f"remark: {note}", file=sys.stderr)
    return calculated.to_bytes()


def new(options: Namespace) -> int:
    shelf = _shelf(options.lang or "en")
    if options.name is None:
        for group, names in shelf.items():
            print(
                f"{group}:", *textwrap.wrap(" ".join(names), 78, break_on_hyphens=False), sep="\n  "
            )
        return 0
    name = options.name.lower().removesuffix(".xlsx")
    source = next((paths[name] for paths in shelf.values() if name in paths), None)
    if source is None:
        raise FileError(f"there is no workbook {quoted(options.name)}; xl-rahmen new lists them")
    target = options.file or Path()
    target = target / f"{name}.xlsx" if target.is_dir() else target
    target = target if target.suffix.lower() == ".xlsx" else target.with_name(f"{target.name}.xlsx")
    if target.exists():
        raise FileError(f"{target}: exists already; choose another name")
    data = _content(options, name, source, name in shelf["Templates"])
    try:
        file = target.open("xb")
    except FileExistsError:
        raise FileError(f"{target}: exists already; choose another name") from None
    except OSError as error:
        raise FileError(f"{target}: {error.strerror}") from None
    try:
        with file:
            file.write(data)
    except OSError as error:
        target.unlink()
        raise FileError(f"{target}: {error.strerror}") from None
    print(f"Wrote {target}")
    return 0
