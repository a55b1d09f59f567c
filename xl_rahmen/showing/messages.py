"""Messages and remarks in German.

The code words each message once, in English. Here it is matched against german_messages.toml and
german_files.toml. What an entry translates is put aside, so that no shorter one changes it again.
"""

import re
import tomllib
from collections.abc import Callable, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from xl_rahmen.errors import Remark
from xl_rahmen.showing.german import (
    HEADERS,
    KEYWORDS,
    check_phrases,
    pattern_in_german,
    translated_check,
)

_GAP = re.compile(r"\{([kc]?)\}")
_FIRST_MARK = 0xF0000
"""A text that is put aside leaves a character for private use in its place."""
_USERS_TEXT = re.compile(
    '(?<= is not carried over: )(?s:.+)|"[^"]*"|[\U000f0000-\U000fffff]|\\([^()]*: [^()]*\\)'
)
"""A note that is quoted back, what stands in quotes, and the pattern behind a combination."""
_FILE_OR_CELL = re.compile(
    r"\b(?!LARGER|THIS)[\w-]+\.(?:[ct]sv|txt|xl[st][xmb]?|ods|pdf|html?)\b|\b(?!Sheet!B4)\w+![A-Z]+\d+"
)
_THOUSANDS = re.compile(r"(?<![\d.,])\d{1,3}(?:,\d{3})+(?![\d.])")
_TITLE = re.compile(r"(?<=\d, )[A-Za-z][A-Za-z -]*(?=:)")
_LONGEST, _TELLING = 5000, 3
"""Of a message; and of an entry's last words, above which a gap may span a semicolon."""


class _Entry(NamedTuple):
    english: list[str]
    german: list[str]
    """The words between the gaps."""
    gaps: list[str]

    def pattern(self) -> str:
        """Return a regular expression with a group for each gap."""
        *parts, last = self.english
        start = r"(?<![\w*])(?<!--)" if self.english[0][0].isalnum() else ""
        gap = "(.*?)" if len(last) > _TELLING else "([^;]*?)"
        inner = "".join(re.escape(part) + gap for part in parts)
        if not last:
            return f"{start}{inner.removesuffix(gap)}([^;]*)"
        return start + inner + re.escape(last) + (r"(?!\w)" if last[-1].isalnum() else "")


@cache
def _entries() -> list[_Entry]:
    known: dict[str, str] = {}
    for file in ("german_files.toml", "german_messages.toml"):
        known |= tomllib.loads(Path(__file__).with_name(file).read_text("utf-8"))
    # A remark may be in the words of a check. Single words of those would match too much.
    known = {key: text for key, text in check_phrases().items() if " " in key} | known
    entries = []
    for english in sorted(known, key=len, reverse=True):
        pieces = _GAP.split(known[english])
        entries.append(_Entry(english.split("{}"), pieces[::2], pieces[1::2]))
    return entries


@cache
def _keywords() -> Callable[[str], str]:
    known = HEADERS | KEYWORDS
    listed = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
    return partial(re.compile(rf"(?<!\w)(?:{listed})(?!\w)").sub, lambda match: known[match[0]])


def in_german(message: str, paths: Sequence[str] = ()) -> str:
    """Translate a message or a remark. What is German already stays, and so do the `paths`."""
    if len(message) > _LONGEST:
        return message
    aside: dict[int, str] = {}

    def put_aside(text: str) -> str:
        aside[_FIRST_MARK + len(aside)] = text
        return chr(_FIRST_MARK + len(aside) - 1)

    def translated(entry: _Entry, match: re.Match[str]) -> str:
        pieces = [put_aside(entry.german[0])]
        for gap, filling, words in zip(entry.gaps, match.groups(), entry.german[1:], strict=True):
            fill = {"k": _keywords(), "c": translated_check}.get(gap, str)
            pieces += [fill(filling), put_aside(words)]
        return "".join(pieces)

    text = _USERS_TEXT.sub(lambda match: put_aside(pattern_in_german(match[0])), message)
    for path in sorted(paths, key=len, reverse=True):
        text = re.sub(rf"(?<!\S){re.escape(path)}(?=[:,/\\]|$)", lambda m: put_aside(m[0]), text)
    text = _FILE_OR_CELL.sub(lambda match: put_aside(match[0]), text)
    for entry in _entries():
        if all(part in text for part in entry.english):
            text = re.sub(entry.pattern(), partial(translated, entry), text)
    text = _TITLE.sub(lambda match: HEADERS.get(match[0], match[0]), text)
    return _THOUSANDS.sub(lambda match: match[0].replace(",", " "), text).translate(aside)


def message_in(language: str, message: object) -> str:
    return in_german(str(message)) if language == "de" else str(message)


def remark_in_german(remark: Remark) -> Remark:
    return Remark(*map(in_german, remark))
