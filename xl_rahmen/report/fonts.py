"""Chooses the font of a PDF by the characters that the report holds."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from reportlab.pdfbase import pdfmetrics, ttfonts

_LATIN = (
    ("arial.ttf", "arialbd.ttf"),
    ("Arial.ttf", "Arial Bold.ttf"),
    ("LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf"),
    ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"),
)
_EAST_ASIAN = (
    ("msyh.ttc", "msyhbd.ttc"),
    ("YuGothR.ttc", "YuGothB.ttc"),
    ("malgun.ttf", "malgunbd.ttf"),
    ("Arial Unicode.ttf", "Arial Unicode.ttf"),
    ("wqy-microhei.ttc", "wqy-microhei.ttc"),
    ("wqy-zenhei.ttc", "wqy-zenhei.ttc"),
    ("ipag.ttf", "ipag.ttf"),
)
"""The regular and the bold file of fonts on Windows, macOS and Linux."""
_STAND_INS = {
    "𝔐": "M°",
    "₀": "0",
    "₁": "1",
    "₂": "2",
    "⁴": "^4",
    "⁶": "^6",
    "\N{NO-BREAK SPACE}": " ",
}
"""For those of our own signs that most fonts lack."""


class Font(NamedTuple):
    """The names under which ReportLab knows a font, and the characters that it lacks."""

    regular: str
    bold: str
    missing: frozenset[str]
    stand_ins: Mapping[str, str] = _STAND_INS

    def spelled(self, text: str) -> str:
        """Return the text with a stand-in, or else the Unicode number, for each missing sign."""
        if text.isascii():
            return text
        return "".join(
            f"<U+{ord(sign):04X}>" if sign in self.missing else self.stand_ins.get(sign, sign)
            for sign in text
        )


def font_for(texts: Iterable[str]) -> Font:
    """Return the first font of this computer that has every character, or else the fullest."""
    needed = {sign for text in texts for sign in text if not sign.isspace()} - _STAND_INS.keys()
    tried = []
    for regular, bold in _LATIN + _EAST_ASIAN:
        try:
            faces = [ttfonts.TTFont(file, file) for file in (regular, bold)]
        except ttfonts.TTFError:
            continue
        for face in faces:
            pdfmetrics.registerFont(face)
        missing = {
            sign for sign in needed for face in faces if not face.face.charToGlyph.get(ord(sign))
        }
        stand_ins = {
            sign: text
            for sign, text in _STAND_INS.items()
            if sign not in "⁴⁶" or not all(face.face.charToGlyph.get(ord(sign)) for face in faces)
        }
        tried.append(Font(regular, bold, frozenset(missing), stand_ins))
        if not missing:
            break
    tried.append(Font("Helvetica", "Helvetica-Bold", frozenset(filter(_is_beyond_pdf, needed))))
    return min(tried, key=lambda font: len(font.missing))


def _is_beyond_pdf(sign: str) -> bool:
    """Say whether the fonts that every PDF reader has, Helvetica and Symbol, lack a character."""
    encodings = (pdfmetrics.getFont(name).encName for name in ("Helvetica", "Symbol"))
    for encoding in encodings:
        try:
            sign.encode(encoding)
        except UnicodeEncodeError:
            continue
        return False
    return True
