"""Builds the extension (.oxt) from the catalogue."""

import io
import json
import zipfile
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path
from string import Template
from xml.sax.saxutils import escape

from xl_rahmen import __version__
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.functions.catalogue import Function
from xl_rahmen.headless import qualifiers
from xl_rahmen.hosts.libreoffice.system_python import PROBE
from xl_rahmen.hosts.libreoffice.typelib import type_library

IDENTIFIER = "org.xlrahmen"
SERVICE = f"{IDENTIFIER}.Calc"
_JOB = f"{SERVICE}Job"
_LIBRARY = "XlRahmen"
_EVENTS = ("OnLoad", "OnNew", "OnLoadFinished", "OnCreate")
_MEDIA = {
    "types.rdb": "uno-typelibrary;type=RDB",
    "component.py": "uno-component;type=Python",
    "CalcAddIns.xcu": "configuration-data",
    "Jobs.xcu": "configuration-data",
    "Events.xcu": "configuration-data",
    f"{_LIBRARY}/": "basic-library",
}


def _node(name: str, *children: str, operation: str = "replace") -> str:
    return f'<node oor:name="{name}" oor:op="{operation}">{"".join(children)}</node>'


def _property(name: str, text: str, localised: bool = True) -> str:
    language = ' xml:lang="en-US"' if localised else ""
    return f'<prop oor:name="{name}"><value{language}>{escape(text)}</value></prop>'


def _configuration(name: str, *nodes: str) -> str:
    return (
        '<?xml version="1.0" encoding="UTF-8"?><oor:component-data '
        f'xmlns:oor="http://openoffice.org/2001/registry" oor:name="{name}" '
        f'oor:package="org.openoffice.Office">{"".join(nodes)}</oor:component-data>'
    )


def _described(entry: Function) -> str:
    parameters = (
        _node(
            argument.name,
            _property("DisplayName", argument.name),
            _property("Description", argument.help.text),
        )
        for argument in entry.arguments
    )
    return _node(
        entry.name,
        _property("DisplayName", entry.name),
        _property("Description", entry.help),
        _property("Category", "Add-In", localised=False),
        _property("CompatibilityName", entry.name),
        _node("Parameters", *parameters, operation="modify"),
    )


def _hooks_by_job() -> dict[str, str]:
    """Return the part that makes LibreOffice run our job whenever it opens a document."""
    job = _node(_JOB, _property("Service", _JOB, localised=False))
    listed = _node("JobList", _node(_JOB), operation="modify")
    events = (_node(event, listed, operation="fuse") for event in _EVENTS)
    return {
        "Jobs.xcu": _configuration(
            "Jobs",
            _node("Jobs", job, operation="modify"),
            _node("Events", *events, operation="modify"),
        )
    }


def _hooks_by_basic() -> dict[str, str]:
    """Return the parts that do the same through a macro, which tries Python first."""
    template = Template((files(__package__) / "extension" / "Events.bas").read_text("ascii"))
    source = template.substitute(job=_JOB, service=SERVICE, probe=PROBE)
    address = f"vnd.sun.star.script:{_LIBRARY}.Events.Attach?language=Basic&location=application"
    binding = _property("BindingURL", address, localised=False)
    bindings = (_node(event, binding) for event in ("OnStartApp", *_EVENTS))
    library = (
        '<library:library xmlns:library="http://openoffice.org/2000/library" '
        f'library:name="{_LIBRARY}" library:readonly="true" library:passwordprotected="false">'
        "{}</library:library>"
    )
    return {
        "Events.xcu": _configuration(
            "Events",
            _node(
                "ApplicationEvents",
                _node("Bindings", *bindings, operation="modify"),
                operation="modify",
            ),
        ),
        f"{_LIBRARY}/script.xlb": library.format('<library:element library:name="Events"/>'),
        f"{_LIBRARY}/dialog.xlb": library.format(""),
        f"{_LIBRARY}/Events.xba": (
            '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Events" '
            f'script:language="StarBasic">{escape(source)}'
            "</script:module>"
        ),
    }


def build(command: Sequence[str], uses_system_python: bool = False) -> bytes:
    """Return the extension, which starts its worker with this command."""
    functions = _node("AddInFunctions", *map(_described, CATALOGUE.values()), operation="modify")
    hooks = _hooks_by_basic() if uses_system_python else _hooks_by_job()
    unused = ["Jobs.xcu"] if uses_system_python else ["Events.xcu", f"{_LIBRARY}/"]
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{part}" '
        f'manifest:media-type="application/vnd.sun.star.{media}"/>'
        for part, media in _MEDIA.items()
        if part not in unused
    )
    helps = {
        name: {
            "help": entry.help,
            "arguments": [(argument.name, argument.help.text) for argument in entry.arguments],
        }
        for name, entry in CATALOGUE.items()
    }
    source = files(__package__) / "extension"
    parts: dict[str, str | bytes] = {
        "META-INF/manifest.xml": (
            "<manifest:manifest "
            f'xmlns:manifest="http://openoffice.org/2001/manifest">{entries}</manifest:manifest>'
        ),
        "description.xml": (
            '<description xmlns="http://openoffice.org/extensions/description/2006">'
            f'<identifier value="{IDENTIFIER}"/><version value="{__version__}"/>'
            '<display-name><name lang="en">xl-rahmen</name></display-name></description>'
        ),
        "types.rdb": type_library(
            f"{IDENTIFIER}.XFunctions",
            {
                name: [argument.name for argument in entry.arguments]
                for name, entry in CATALOGUE.items()
            },
        ),
        "CalcAddIns.xcu": _configuration(
            "CalcAddIns", _node("AddInInfo", _node(SERVICE, functions), operation="modify")
        ),
        **hooks,
        "settings.json": json.dumps(
            {"service": SERVICE, "command": list(command), "functions": helps}
        ),
        "component.py": (source / "component.py").read_bytes(),
    }
    parts |= {
        f"pythonpath/{module.name}": module.read_bytes()
        for module in sorted(source.iterdir(), key=str)
        if module.name.startswith("xlrahmen_")
    }
    parts["pythonpath/xlrahmen_qualifiers.py"] = Path(qualifiers.__file__).read_bytes()
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return buffer.getvalue()
