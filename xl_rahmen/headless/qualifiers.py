"""What programs put before the names of our functions, and how to take it off.

The LibreOffice extension carries a copy of this file, so it uses the standard library alone.
"""

import re

PREFIXES = ("ORG.XLRAHMEN.CALC.", "_xludf.", "_xll.")
"""From LibreOffice, and from an Excel that did not know the function."""
ADD_IN = re.compile(r"xl-rahmen[^/]*\.xlam$", re.IGNORECASE)
"""Plain names need no link to it, and with one Excel asks for another computer's file."""
_LINK = r"\[\d+\]!?|'(?:[^']|'')*\.xlam?'!|xl-rahmen\.xlam!|\w+\.xlam?!"
"""Excel's reference to the add-in: by the number of a link in a file, by its path in a cell."""
_QUALIFIED = re.compile(
    rf"(?<![\w.])(?:{_LINK}|{'|'.join(map(re.escape, PREFIXES))})+(?=RAHMEN_[A-Z_]+\()"
    r"""|(?P<kept>"(?:[^"]|"")*"|'(?:[^']|'')*')""",
    re.IGNORECASE,
)


def plain(formula: str) -> str:
    """Return the formula with bare RAHMEN_* names. Its texts and sheet names stay as they are."""
    if "rahmen_" not in formula.lower():
        return formula
    return _QUALIFIED.sub(lambda match: match["kept"] or "", formula)
