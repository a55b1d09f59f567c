"""The number formats of a workbook's styles."""

import re

from xl_rahmen.xlsx.package import Element

_DATES = (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59))
_BUILT_IN = (
    dict.fromkeys(_DATES, "d/m/yyyy")
    | dict.fromkeys((1, 3, 5, 6, 37, 38, 41, 42), "0")
    | dict.fromkeys((2, 4, 7, 8, 39, 40, 43, 44), "0.00")
    | {9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??", 48: "##0.0E+0"}
)
"""ECMA-376 part 1, 18.8.30, as far as kind and decimals go."""
_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General', re.IGNORECASE)


def number_formats(styles: Element) -> dict[str, str]:
    codes = dict(_BUILT_IN)
    for custom in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[int(custom.get("numFmtId"))] = custom.get("formatCode", "")
    numbers = (int(style.get("numFmtId", 0)) for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index): codes[number] for index, number in enumerate(numbers) if number in codes}


def is_date(code: str) -> bool:
    return bool(re.search("[dmy]", _LITERALS.sub("", code), re.IGNORECASE))


def is_percent(code: str) -> bool:
    return "%" in _LITERALS.sub("", code)
