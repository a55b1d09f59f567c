"""Functions of texts. A number becomes its 15 digits, and a position counts from 1."""

import re
from itertools import cycle
from typing import Any

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.values import Rectangle, Rows, Value, require

_UNDEFINED = {129, 141, 143, 144, 157}
"""In Windows-1252, the code page of CHAR and CODE on Western computers."""


def _plain(text: str) -> str:
    """Refuse signs beyond U+FFFF, which Excel's versions count as one character or as two."""
    if not text.isascii() and max(text) > "\uffff":
        raise x.Unsupported("positions in a text with emoji differ between versions of Excel")
    return text


def _upper(text: str) -> str:
    return "".join(sign if len(sign.upper()) > 1 else sign.upper() for sign in text)


corrects("LEN", "t")(lambda text: len(_plain(text)))
corrects("UPPER", "t")(_upper)
corrects("LOWER", "t")(lambda text: text.lower())
corrects("TRIM", "t")(lambda text: " ".join(filter(None, text.split(" "))))
corrects("CLEAN", "t")(lambda text: re.sub("[\x00-\x1f]", "", text))
corrects("EXACT", "t t")(lambda first, other: first == other)
corrects("CONCATENATE", "* t")(lambda *texts: "".join(texts))
corrects("CONCAT", "* A")(lambda *blocks: "".join(map(x.as_text, x.cells_of(*blocks))))
corrects("UNICODE", "t")(lambda text: ord(text[0]) if text else x.VALUE)
corrects("UNICHAR", "i")(
    lambda code: chr(code) if 0 < code < 0x110000 and code >> 11 != 27 else x.VALUE
)
corrects("PROPER", "t")(
    lambda text: re.sub(
        r"[^\W\d_]+", lambda match: _upper(match[0][0]) + match[0][1:].lower(), text
    )
)


@corrects("CHAR", "i")
def _char(code: int) -> str:
    require(1 <= code <= 255)
    return chr(code) if code in _UNDEFINED else bytes([code]).decode("cp1252")


@corrects("CODE", "t")
def _code(text: str) -> int:
    require(text)
    return ord(text[0]) if ord(text[0]) in _UNDEFINED else text[0].encode("cp1252", "replace")[0]


@corrects("LEFT", "t n")
def _left(text: str, count: float = 1.0) -> str:
    return _mid(text, 1, count)


@corrects("RIGHT", "t n")
def _right(text: str, count: float = 1.0) -> str:
    return _mid(text[::-1], 1, count)[::-1]


@corrects("MID", "t i n")
def _mid(text: str, start: int, count: float) -> str:
    require(start >= 1 and count >= 0)
    return _plain(text[: start - 1 + x.as_whole(count)])[start - 1 :]


@corrects("REPLACE", "t i n t")
def _replace(text: str, start: int, count: float, new: str) -> str:
    return text[: start - 1] + new + text[start - 1 + len(_mid(text, start, count)) :]


@corrects("REPT", "t n")
def _repeat(text: str, count: float) -> str:
    require(count >= 0 and len(text) * int(count) <= x.LONGEST_TEXT)
    return text and text * x.as_whole(count)


@corrects("SUBSTITUTE", "t t t N")
def _substitute(text: str, old: str, new: str, which: float | None = None) -> str:
    require(which is None or which >= 1)
    parts = text.split(old) if old else [text]
    if which is None:
        require(len(parts) * len(new) <= 2 * x.LONGEST_TEXT)
        return new.join(parts)
    at = int(which)
    return text if at >= len(parts) else old.join(parts[:at]) + new + old.join(parts[at:])


def _found(pattern: str, text: str, start: int) -> int:
    match = (
        re.compile(pattern).search(_plain(text), start - 1) if 1 <= start <= len(text) + 1 else None
    )
    if match is None:
        raise x.Fault(x.VALUE)
    return match.start() + 1


corrects("FIND", "t t i")(lambda part, text, start=1: _found(re.escape(part), text, start))
corrects("SEARCH", "t t i")(lambda part, text, start=1: _found(x.wildcards(part), text, start))


@corrects("VALUE", "v")
def _value(value: Value) -> float:
    return x.as_strict_number(value)


@corrects("NUMBERVALUE", "t t? t?")
def _number_value(text: str, mark: str = ".", group: str | None = None) -> Value:
    group = ("," if mark != "," else "") if group is None else group[:1]
    require(mark and mark[0] != group)
    integer, point, rest = "".join(text.split()).partition(mark[0])
    plain = (integer.replace(group, "") if group else integer) + ("." if point else "") + rest
    require(not group or group not in rest)
    return x.as_number(plain or "0")


@corrects("TEXTJOIN", "A b? * A")
def _join(marks: Rectangle, skips: bool = True, *blocks: Rectangle) -> str:
    texts = [text for text in map(x.as_text, x.cells_of(*blocks)) if text or not skips]
    between = cycle(list(map(x.as_text, marks.flat)))
    return "".join(text + next(between) for text in texts[:-1]) + "".join(texts[-1:])


def _marks(block: Rectangle, any_case: bool) -> re.Pattern[str]:
    texts = sorted(map(x.as_text, block.flat), key=len, reverse=True)
    return re.compile("|".join(map(re.escape, texts)), re.IGNORECASE * any_case)


def _beside(after: bool) -> Any:
    def call(
        text: str,
        marks: Rectangle,
        which: float | None = None,
        any_case: bool = False,
        at_end: int = 0,
        missing: Value = x.NA,
    ) -> Value:
        count, pattern = 1 if which is None else int(which // 1), _marks(marks, any_case)
        needed = max(abs(count), min(len(x.as_text(mark)) for mark in marks.flat))
        require(count and at_end in (0, 1) and (which is None or not text or needed <= len(text)))
        ends = [(len(text),) * 2], [(0, 0)]
        spans = [match.span() for match in pattern.finditer(text)][:: 1 if count > 0 else -1]
        spans = (
            ends[count > 0] * abs(count)
            if not pattern.pattern
            else spans + ends[count < 0] * at_end
        )
        if abs(count) > len(spans):
            return missing
        start, stop = spans[abs(count) - 1]
        return text[stop:] if after else text[:start]

    return call


corrects("TEXTBEFORE", "t A n? b? i? e?")(_beside(False))
corrects("TEXTAFTER", "t A n? b? i? e?")(_beside(True))


@corrects("TEXTSPLIT", "t A? A? b? b? e?", gives_array=True)
def _split(
    text: str,
    across: Any = None,
    down: Any = None,
    skips: bool = False,
    any_case: bool = False,
    padding: Value = x.NA,
) -> Rows:
    def parts(uncut: str, marks: Rectangle | None) -> list[str]:
        require(marks is None or all(map(x.as_text, marks.flat)))
        pieces = _marks(marks, any_case).split(uncut) if marks else [uncut]
        return [span for span in pieces if span or not skips]

    require(text and (across or down))
    rows = [row for line in parts(text, down) if (row := parts(line, across))]
    require(rows, x.CALC)
    width = max(map(len, rows))
    return [row + [padding] * (width - len(row)) for row in rows]
