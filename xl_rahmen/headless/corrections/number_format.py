"""TEXT and FIXED: Excel's number formats, as it reads them with English regional settings."""

import datetime
import re
from contextlib import suppress
from decimal import Decimal

from xl_rahmen.errors import quoted
from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.caller import Caller
from xl_rahmen.headless.corrections.operators import COMPARISONS
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.rounding import rounded
from xl_rahmen.headless.corrections.values import Fault, Value, require

_TOKEN = re.compile(r'(?is)"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm|e[+-]|y+|m+|d+|h+|s+|.')
_CONDITION = re.compile(r"\[(<>|<=|>=|<|>|=)(-?[\d.]+)\]")
_COLOUR = re.compile(r"(?i)\[(black|blue|cyan|green|magenta|red|white|yellow|color ?\d+)\]")
_DECIMAL_COMMA = re.compile(r"[0#?],[0#?]{1,2}(?![0#?,.])|(?<![#0])0,0+(?![0.])|\.[0#?]+,[0#?]")
_DIGITS = ("0", "#", "?")
_PLAIN = set(" $€£-+():!^&'~{}<>=123456789°²³·×")
_MONTHS = "January February March April May June July August September October November December"
_DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"


class _Unread(Exception):
    """A format that is not calculated."""


def _literal(token: str) -> str:
    if token[0] in '"\\' and len(token) > 1:
        return token[1:-1] if token[0] == '"' else token[1]
    if token[0] == "_":
        return " "
    if token in _PLAIN or token in ("%", ",", ".", "/") or token in tuple("kKlLxX"):
        return token
    raise _Unread


def _section(code: str, value: float) -> tuple[list[str], float]:
    """Return the tokens that apply to a number, and the number with the sign they leave to it."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        elif not _COLOUR.fullmatch(token):
            sections[-1].append(token)
    sections = [section for section in sections[:3] if "@" not in section] or [["General"]]
    tests = [_CONDITION.fullmatch(section[0]) if section else None for section in sections]
    if any(tests):
        for section, test in zip(sections, tests, strict=True):
            if value >= 0 and (not test or COMPARISONS[test[1]](value, float(test[2]))):
                return section[bool(test) :], value
        raise _Unread
    index = 1 if value < 0 else 2 if value == 0 else 0
    return (sections[index], abs(value)) if index < len(sections) else (sections[0], value)


def _whole_part(tokens: list[str], digits: str, grouped: bool) -> str:
    """Fill the placeholders from the right; the first takes all digits that are left."""
    count = sum(token in _DIGITS for token in tokens)
    parts, placed = [], 0
    for token in reversed(tokens):
        if token not in _DIGITS:
            parts.append(_literal(token))
            continue
        count -= 1
        taken, digits = (digits[-1:], digits[:-1]) if count else (digits, "")
        for digit in reversed(taken or {"0": "0", "?": " "}.get(token, "")):
            parts.append(
                digit + ("," if grouped and digit != " " and placed > 0 and placed % 3 == 0 else "")
            )
            placed += 1
    return "".join(reversed(parts)) + digits


def _decimals(tokens: list[str], digits: str) -> str:
    rest = iter(digits.rstrip("0"))
    return "".join(
        next(rest, {"0": "0", "?": " "}.get(token, "")) if token in _DIGITS else _literal(token)
        for token in tokens
    )


def _number(tokens: list[str], value: float) -> tuple[str, float]:
    """Return a formatted number's text, and the number that it shows."""
    if "/" in tokens and any(token in _DIGITS for token in tokens):
        raise _Unread
    mark = next((i for i, token in enumerate(tokens) if token.upper() in ("E+", "E-")), len(tokens))
    body: list[str] = []
    scale, grouped = 2 * tokens.count("%"), False
    for index, token in enumerate(tokens[:mark]):
        if token != "," or not body or body[-1] not in (*_DIGITS, "."):
            body.append(token)
        elif "".join(tokens[index:mark]).lstrip(",")[:1] in _DIGITS:
            grouped = True
        else:
            scale -= 3
    point = body.index(".") if "." in body else len(body)
    integer, fraction = body[:point], body[point + 1 :]
    width, places = (sum(token in _DIGITS for token in part) for part in (integer, fraction))
    size, exponent, tail = Decimal(f"{abs(value):.15g}").scaleb(scale), 0, ""
    if mark < len(tokens):
        if not width:
            raise _Unread
        for trial in (size, rounded(float(size), places + width - 1 - size.adjusted())):
            if trial and (
                trial is size or rounded(float(size.scaleb(-exponent)), places) >= 10**width
            ):
                exponent = trial.adjusted() // width * width
        sign = "-" if exponent < 0 else ("+" if tokens[mark][1] == "+" else "")
        tail = tokens[mark][0] + sign + _whole_part(tokens[mark + 1 :], str(abs(exponent)), False)
    figure = rounded(float(size.scaleb(-exponent)), places)
    before, _, after = f"{figure:f}".partition(".")
    text = _whole_part(
        integer, before.lstrip("0") if width > 0 or point < len(body) else "", grouped
    )
    text += ("." if point < len(body) else "") + _decimals(fraction, after) + tail
    is_negative = value < 0 and (figure or not width + places)
    return ("-" if is_negative else "") + text, float(figure.scaleb(exponent - scale)) * (-1) ** (
        value < 0
    )


def _general(value: float) -> str:
    """Write a number in the format General, in at most eleven characters."""
    size = abs(value)
    text = x.as_text(size)
    if (len(text) > 11 or "E" in text) and not 1e-4 <= size < 1e11:
        return re.sub(r"\.?0*E", "E", _number(_TOKEN.findall("0.00000E+00"), value)[0])
    return x.as_text(float(rounded(value, max(0, 10 - len(str(int(size)))))))


def _date(tokens: list[str], value: float, epoch: datetime.datetime) -> str:
    require(0 <= value < 2958466)
    codes = [
        (index, token.lower()) for index, token in enumerate(tokens) if token[0].lower() in "ymdhs"
    ]
    moment = epoch + datetime.timedelta(seconds=int(rounded(value * 86400, 0)))
    is_short = "AM/PM" in map(str.upper, tokens)
    parts = {}
    for order, (index, code) in enumerate(codes):
        before, after = (
            "".join(code[0] for _, code in codes[at : at + 1]) for at in (order - 1, order + 1)
        )
        is_minute = code in ("m", "mm") and (before == "h" or after == "s")
        if code[0] in "ymd" and not is_minute and value < 61 and epoch.year < 1904:
            raise _Unread  # Excel counts a 29 February 1900
        hour = (moment.hour + 11) % 12 + 1 if is_short else moment.hour
        counts = {"d": moment.day, "h": hour, "s": moment.second}
        if code[0] == "y":
            parts[index] = str(moment.year)[-2 if len(code) < 3 else 0 :]
        elif len(code) > 2 and code[0] in "md":
            names, at = (_MONTHS, moment.month - 1) if code[0] == "m" else (_DAYS, moment.weekday())
            parts[index] = names.split()[at][
                : {3: 3, 5: 1 if code[0] == "m" else 9}.get(len(code), 9)
            ]
        else:
            count = counts.get(code[0], moment.minute if is_minute else moment.month)
            parts[index] = f"{count:0{min(len(code), 2)}}"
    half = "PM" if moment.hour >= 12 else "AM"
    return "".join(
        parts.get(index) or (half if token.upper() == "AM/PM" else _literal(token))
        for index, token in enumerate(tokens)
    )


def _formatted(value: Value, code: str, epoch: datetime.datetime) -> str:
    if type(value) is not float:
        last = _TOKEN.findall(code)
        last = last[max((i + 1 for i, token in enumerate(last) if token == ";"), default=0) :]
        if "@" not in last and code.count(";") < 3:
            return x.as_text(value)
        return "".join(x.as_text(value) if token == "@" else _literal(token) for token in last)
    tokens, value = _section(code, value)
    if "general" in map(str.lower, tokens):
        parts = (
            _general(abs(value)) if token.lower() == "general" else _literal(token)
            for token in tokens
        )
        return ("-" if value < 0 else "") + "".join(parts)
    if any(token[0].lower() in "ymdhs" for token in tokens):
        return _date(tokens, value, epoch)
    if _DECIMAL_COMMA.search(re.sub('"[^"]*"', "", code)):
        raise _Unread
    return _number(tokens, value)[0] if code else ""


@corrects("TEXT", "v t")
def _text(site: Caller, value: Value, code: str) -> str:
    with suppress(Fault):
        value = value if type(value) is bool else x.as_number(value)
    try:
        return _formatted(value, code, site.host.workbook.date(0))
    except _Unread:
        raise x.Unsupported(
            f"TEXT is not calculated with the format {quoted(code)}, which may depend on the"
            " regional settings; use FIXED or ROUND"
        ) from None


@corrects("FIXED", "n i? b")
def _fixed(value: float, places: int = 2, is_plain: bool = False) -> str:
    require(places <= 127)
    return format(
        rounded(value, places) + 0 if places < 14 else rounded(value, places),
        "f" if is_plain else ",f",
    )


def as_displayed(value: float, code: str) -> float:
    """Return what a cell keeps where the workbook's precision is "as displayed"."""
    try:
        tokens, _ = _section(code, value)
        is_number = any(token in _DIGITS for token in tokens)
        kept = [token for token in tokens if token[0] not in "[*"]
        return _number(kept, value)[1] if is_number else x.shown(value)
    except _Unread:
        raise x.Unsupported(
            f"precision as displayed is not calculated for {quoted(code)}"
        ) from None
