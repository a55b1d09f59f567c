"""The text of a CSV file, which does not say how it is encoded."""

import codecs
import re
import warnings

from xl_rahmen.errors import RahmenWarning, quoted
from xl_rahmen.files import FileError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WESTERN = ("cp1252", "cp850", "mac_roman")
"""What Excel writes as CSV, CSV (MS-DOS) and CSV (Macintosh) in Western Europe."""
_FAMILIAR = re.compile(
    r"(?<=[A-Za-z])(?:[äöü]ß?|[ßé])|[ÄÖÜäöü](?=[a-z]{2}|ß)|(?<=[A-Z])[ÄÖÜ](?=[A-Z])"
    r"|(?<=[mnt])[²³](?![a-z])|°(?=[C\])])|(?<=\d)[°×\xa0]|(?<![A-Za-z])–(?![A-Za-z])|(?<=[NE])·"
)
"""German letters within Latin words, and the signs of units."""
_WORD = re.compile(r"[!#-+\--:<-{]{0,20}[^\x00-\x7f][^\s,;|\"]{0,20}")


def decoded(data: bytes, title: str, encoding: str | None = None) -> str:
    """Decode a file's text. A code page that can only be guessed gives a warning."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    if encoding is None and 4 * data[:200].count(0) > len(data[:200]):
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise FileError(f"no encoding is called {quoted(encoding)}; try cp1250") from None
    except UnicodeError as error:
        if encoding:
            raise FileError(f"is not in {encoding}: {error}") from None
    readings = []
    for page in _WESTERN:
        readings.append(data.decode(page, "xl-rahmen-latin"))
        if _FAMILIAR.sub("", readings[-1]).isascii():
            return readings[-1]
    odd = (word for word in _WORD.findall(readings[0]) if not _FAMILIAR.sub("", word).isascii())
    warnings.warn(
        f"{title} is not UTF-8; read as Windows-1252 it has {quoted(next(odd, 'odd signs'))}."
        " Save it as CSV UTF-8, or name its code page, as in --encoding cp1250",
        RahmenWarning,
        stacklevel=2,
    )
    return readings[0]


def _as_latin(error: UnicodeError) -> tuple[str, int]:
    """Decode so that bytes which a code page lacks stay distinct, and two ids cannot become one."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("latin-1"), error.end


codecs.register_error("xl-rahmen-latin", _as_latin)
