"""`xl-rahmen new`."""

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


def new(options: Namespace) -> int:
    shelf = _shelf(options.lang)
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
    try:
        file = target.open("xb")
    except FileExistsError:
        raise FileError(f"{target}: exists already; choose another name") from None
    except OSError as error:
        raise FileError(f"{target}: {error.strerror}") from None
    try:
        with file:
            file.write(source.read_bytes())
    except OSError as error:
        target.unlink()
        raise FileError(f"{target}: {error.strerror}") from None
    print(
        f"Wrote {target}"
        + " (in English only)" * (options.lang == "de" and name not in shelf["Templates"])
    )
    return 0
