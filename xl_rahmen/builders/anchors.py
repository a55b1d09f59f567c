"""Gives each chart a fixed size, and keeps each of its labels on one line.

XlsxWriter ties a chart to two cells, and a program with wider columns then stretches it. It has no
option against wrapping either, and LibreOffice breaks a label of a low chart within a word.
"""

import io
import re
import zipfile
from collections.abc import Sequence

_EMU = 9525
"""In a pixel."""
_LABEL = b"<c:dLbls><c:txPr><a:bodyPr"


def with_fixed_sizes(data: bytes, drawings: Sequence[Sequence[tuple[int, int]]]) -> bytes:
    """Fix the size of each chart. `drawings` has their sizes in pixels, by sheet."""
    parts = {f"xl/drawings/drawing{number}.xml": sizes for number, sizes in enumerate(drawings, 1)}
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(buffer, "w") as target:
        for entry in source.infolist():
            content = source.read(entry).replace(b"xdr:twoCellAnchor", b"xdr:oneCellAnchor")
            content = content.replace(_LABEL, _LABEL + b' wrap="none"')
            for width, height in parts.get(entry.filename, ()):
                size = f'<xdr:ext cx="{width * _EMU}" cy="{height * _EMU}"/>'.encode()
                content = re.sub(rb"<xdr:to>.*?</xdr:to>", size, content, count=1)
            target.writestr(entry, content)
    return buffer.getvalue()
