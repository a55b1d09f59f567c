"""The zip package of a workbook: its parts, within limits, and everything else left untouched."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Mapping
from typing import Any
from urllib.parse import unquote

from lxml import etree

from xl_rahmen.files import FileError

MOST_BYTES = 256 * 2**20
"""Of the file, and of all its parts unpacked."""
MOST_NODES = 14_000_000
"""XML tags and attributes in all parts that we read: about two million cells."""
_OLE = b"\xd0\xcf\x11\xe0"
_CONVERT = "save it as .xlsx, or run: soffice --headless --convert-to xlsx FILE"

Element = Any


def local(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def to_bytes(root: Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)


def relationships_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


class Package:
    def __init__(self, data: bytes) -> None:
        if data.startswith(_OLE):
            if "EncryptedPackage".encode("utf-16-le") in data:
                raise FileError("is encrypted; save a copy without the password")
            raise FileError(f"is an old .xls workbook; {_CONVERT}")
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            raise FileError("is not an .xlsx workbook, or is damaged") from None
        entries = self._zip.infolist()
        if sum(entry.file_size for entry in entries) > MOST_BYTES or len(entries) > 20_000:
            raise FileError(
                f"unpacks to more than the limit of {MOST_BYTES // 2**20} MB or 20,000 parts"
            )
        self.names = {entry.filename.lower(): entry.filename for entry in entries}
        self._nodes = 0
        if "content.xml" in self.names:
            raise FileError(f"is an OpenDocument file (.ods); {_CONVERT}")
        if "xl/workbook.bin" in self.names:
            raise FileError(f"is a binary workbook (.xlsb); {_CONVERT}")

    def read(self, part: str) -> bytes:
        try:
            entry = self._zip.getinfo(self.names[part.lower()])
            with self._zip.open(entry) as file:
                return file.read(entry.file_size + 1)  # bounded, whatever the entry claims
        except (
            KeyError,
            zipfile.BadZipFile,
            zlib.error,
            RuntimeError,
            EOFError,
            ValueError,
            OSError,
        ):
            raise FileError(f"is damaged: its part {part} is missing or unreadable") from None

    def xml(self, part: str) -> Element:
        data = self.read(part)
        self._nodes += data.count(b"<") + data.count(b"=")
        if self._nodes > MOST_NODES:
            raise FileError("holds more than the limit of about two million cells")
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
        try:
            root = etree.fromstring(data, parser)
        except etree.XMLSyntaxError as error:
            raise FileError(f"is damaged: {part}: {error.msg}") from None
        if root.getroottree().docinfo.doctype:
            raise FileError(f"is refused: {part} declares XML entities, which no workbook does")
        return root

    def related(self, part: str) -> dict[str, tuple[str, str]]:
        """Return the kind and the part that each relationship of a part leads to."""
        folder, listing = posixpath.dirname(part), relationships_of(part)
        if listing.lower() not in self.names:
            return {}
        return {
            link.get("Id"): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, unquote(link.get("Target", "")))).lstrip(
                    "/"
                ),
            )
            for link in self.xml(listing)
        }

    def rewritten(self, changes: Mapping[str, bytes | None]) -> bytes:
        """Return the package with some parts replaced; None leaves a part out."""
        changed = {part.lower(): data for part, data in changes.items()}
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as output:
            for key, name in self.names.items():
                if changed.get(key, b"") is None:
                    continue
                entry = zipfile.ZipInfo(name, self._zip.getinfo(name).date_time)
                entry.create_system = 0
                output.writestr(entry, changed.get(key) or self.read(name), zipfile.ZIP_DEFLATED)
        return buffer.getvalue()
