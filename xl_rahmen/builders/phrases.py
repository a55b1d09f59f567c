"""The texts of the worked examples in German."""

import re
import tomllib
from functools import cache
from pathlib import Path


@cache
def _phrases() -> tuple[dict[str, str], re.Pattern[str]]:
    known = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    listed = (re.escape(phrase) for phrase in sorted(known, key=len, reverse=True))
    return known, re.compile(rf"(?<![A-Za-z])(?:{'|'.join(listed)})(?![A-Za-z])")


def in_german_words(text: str) -> str:
    known, pattern = _phrases()
    return pattern.sub(lambda match: known[match[0]], text)
