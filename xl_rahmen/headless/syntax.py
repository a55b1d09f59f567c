"""A formula's text as a tree, from the formula engine's parser."""

import re
from collections.abc import Iterator
from typing import Any

import formualizer

from xl_rahmen.headless.corrections.values import Unsupported

Node = dict[str, Any]
ERROR = "\ue000"
"""Starts a literal that is an error. The parser's tree would show it as a text."""
_OURS = re.compile(r"(?:^|[!._])(RAHMEN_[A-Z_]+)$")
"""Our functions, behind whatever a host puts first: `_xll.`, `_xludf.`, `'add-in.xlam'!`, ..."""
_PREFIXES = re.compile(r"^(_XLFN\.|_XLWS\.|_XLPM\.)+")
_QUOTED = r""""[^"]*"|'[^']*'(?!'|!#REF!)"""
_ERRORS = re.compile(
    rf"""{_QUOTED}|(?:(?:'[^']*')+!|[\w.]+!)?(#(?:NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/A))"""
    r"(?:(?<=REF!)[$A-Z\d:]*)?"
)
_DEEPEST = 100


def parsed(text: str) -> Node:
    if "#" in text:
        text = _ERRORS.sub(lambda match: f'"{ERROR}{match[1]}"' if match[1] else match[0], text)
    if text.count("(") > _DEEPEST and max(_depths(text)) > _DEEPEST:
        raise Unsupported(f"the formula is nested more than {_DEEPEST} deep")
    try:
        return formualizer.parse(f"={text}").to_dict()
    except Exception as error:
        raise Unsupported(f"the formula cannot be read: {error}") from None


def _depths(text: str) -> Iterator[int]:
    depth = 0
    yield depth
    for sign in re.sub(_QUOTED, "", text):
        depth += (sign == "(") - (sign == ")")
        yield depth


def is_bracketed(text: str) -> bool:
    """Whether one pair of brackets holds the whole formula."""
    return text.lstrip().startswith("(") and 0 not in list(_depths(text.strip()))[1:-1]


def bare(name: str) -> str:
    """Return the name of a function or a variable, without the prefixes of the file format."""
    name = name.upper()
    return match[1] if (match := _OURS.search(name)) else _PREFIXES.sub("", name)


def walk(node: Node) -> Iterator[Node]:
    waiting: list[Any] = [node]
    while waiting:
        current = waiting.pop()
        if isinstance(current, dict):
            yield current
        waiting += [
            part
            for part in reversed(current.values() if isinstance(current, dict) else current)
            if isinstance(part, dict | list)
        ]
