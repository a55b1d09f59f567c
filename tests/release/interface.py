"""The public interface as plain data. `python -m tests.release.interface` renews the snapshot."""

import argparse
import inspect
import json
from pathlib import Path

import udfs.rahmen
import xl_rahmen
from xl_rahmen.cli import _parser
from xl_rahmen.functions import CATALOGUE

SNAPSHOT = Path(__file__).with_name("interface.json")


def _parameters(function):
    """Each as `name` or `name=default`, in order."""
    listed = inspect.signature(function).parameters.values()
    return [str(one.replace(annotation=one.empty)) for one in listed if one.name != "self"]


def _python():
    for name in xl_rahmen.__all__:
        public = getattr(xl_rahmen, name)
        if inspect.isclass(public) and issubclass(public, BaseException):
            yield name, [base.__name__ for base in public.__mro__[:0:-1]]
            continue
        yield name, _parameters(public)
        for key, member in vars(public).items() if inspect.isclass(public) else ():
            if isinstance(member, property):
                yield f"{name}.{key} (property)", []
            elif callable(getattr(public, key)) and (key[0] != "_" or key == "__getitem__"):
                yield f"{name}.{key}", _parameters(getattr(public, key))


def _commands():
    (commands,) = (one for one in _parser()._actions if isinstance(one, argparse._SubParsersAction))
    for command, parser in commands.choices.items():
        places = [one for one in parser._actions if not one.option_strings]
        yield (
            command,
            [one.dest + "=" * (not one.required) + "..." * (one.nargs == "+") for one in places],
        )
        for action in parser._actions:
            for flag in action.option_strings or [action.dest]:
                yield f"{command} {flag}", [f"takes {action.nargs} values"]
                yield from ((f"{command} {flag} {choice}", []) for choice in action.choices or ())


def interface():
    return {
        "functions": {name: _parameters(CATALOGUE[name].call) for name in udfs.rahmen.__all__},
        "python": dict(_python()),
        "commands": dict(_commands()),
    }


def breaks(old, new):
    """What a program written against `old` would miss in `new`."""
    for part, entries in old.items():
        for name, before in entries.items():
            now = new[part].get(name)
            if now is None:
                yield f"{name} is gone"
            elif len(now) < len(before) or not all(
                is_ == was or is_.startswith(f"{was}=")
                for was, is_ in zip(before, now, strict=False)
            ):
                yield f"{name} took {before}, and takes {now}"
            elif not all("=" in added or added[0] == "*" for added in now[len(before) :]):
                yield f"{name} needs more than {before}"


if __name__ == "__main__":
    current = interface()
    if SNAPSHOT.exists() and (found := list(breaks(json.loads(SNAPSHOT.read_text()), current))):
        raise SystemExit("\n".join(found))
    parts = (
        f'"{part}": {{\n'
        + ",\n".join(f" {json.dumps(k)}: {json.dumps(v)}" for k, v in entries.items())
        + "\n}"
        for part, entries in current.items()
    )
    SNAPSHOT.write_text("{\n" + ",\n".join(parts) + "\n}\n")
