"""`xl-rahmen new`."""

import textwrap
from argparse import Namespace
from pathlib import Path

from xl_rahmen.errors import quoted
from xl_rahmen.files import FileError
from xl_rahmen.shipped import workbooks_folder


def _shipped(language: str) -> dict[str, dict[str, Path]]:
    root = workbooks_folder()
    templates = sorted(root.glob(f"templates/*-{language}.xlsx"))
    return {
        "Templates": {path.stem.removesuffix(f"-{language}"): path for path in templates},
        "Examples": {path.stem: path for path in sorted(root.glob("examples/*.xlsx"))},
        "Tables": {"tafeln": root / "tafeln.xlsx"},
    }


def _is_in(example: Path, language: str) -> bool:
    from xl_rahmen.builders.data import JOBS

    return language == JOBS.get(example.stem, {}).get("language", "en")


def _content(options: Namespace, name: str, shipped: Path, is_template: bool) -> bytes:
    """Return the shipped file if it will do, and else one that is built now."""
    is_custom = bool(options.source or options.room or options.units)
    if is_custom and not is_template:
        raise FileError(
            f"{name} is no template; use xl-rahmen new frame or beam, with --from and its file"
        )
    if options.units and not (options.source or options.room):
        raise FileError("--units goes with --from or --room; the sample is in kN and m")
    if not is_custom and (is_template or options.lang is None or _is_in(shipped, options.lang)):
        return shipped.read_bytes()
    from xl_rahmen.builders import growth
    from xl_rahmen.builders.inputs import Inputs
    from xl_rahmen.builders.workbooks import built
    from xl_rahmen.sources.source import Source

    contents, notes, language = None, list[str](), options.lang or "en"
    if options.source:
        inputs = Inputs(Source.open(options.source, options.encoding))
        language = options.voice.language = options.lang or ("de" if inputs.is_german else "en")
        contents, notes = growth.carried(name, language, inputs, options.room or 0, options.units)
    elif options.room:
        contents = growth.empty(name, language, options.room, options.units)
    calculated = built(name, language, contents)
    if options.source:
        notes += [remark.message for remark in Source(options.source, calculated).remarks()]
        notes += [f"its status line says {error.message}" for error in calculated.causes[:1]]
    options.voice.remark(notes)
    return calculated.to_bytes()


def new(options: Namespace) -> int:
    shipped = _shipped(options.lang or "en")
    if options.name is None:
        for group, names in shipped.items():
            print(
                f"{group}:", *textwrap.wrap(" ".join(names), 78, break_on_hyphens=False), sep="\n  "
            )
        return 0
    name = options.name.lower().removesuffix(".xlsx")
    source = next((paths[name] for paths in shipped.values() if name in paths), None)
    if source is None:
        raise FileError(f"there is no workbook {quoted(options.name)}; xl-rahmen new lists them")
    target = options.file or Path()
    target = target / f"{name}.xlsx" if target.is_dir() else target
    target = target if target.suffix.lower() == ".xlsx" else target.with_name(f"{target.name}.xlsx")
    if target.exists():
        raise FileError(f"{target}: exists already; choose another name")
    data = _content(options, name, source, name in shipped["Templates"])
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
    options.voice.say(f"Wrote {target}")
    return 0
