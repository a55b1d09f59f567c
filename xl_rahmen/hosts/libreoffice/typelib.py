"""The extension's binary type library, so that installing needs no LibreOffice SDK.

The format is that of LibreOffice's `unoidl` module: a header, then entities and the maps that
name them, all by 32-bit offsets. Only modules and one interface are needed here.
"""

import struct
from collections.abc import Mapping, Sequence

_MODULE, _INTERFACE, _IN = b"\x00", b"\x05", b"\x00"


def _number(value: int) -> bytes:
    return struct.pack("<I", value)


def _text(value: str) -> bytes:
    return _number(len(value)) + value.encode("ascii")


def type_library(interface: str, methods: Mapping[str, Sequence[str]]) -> bytes:
    """Write an interface whose methods all read `sequence<sequence<any>> name([in] any ...)`."""
    entity = _INTERFACE + _number(1) + _text("com.sun.star.uno.XInterface")
    entity += _number(0) + _number(0) + _number(len(methods))  # optional bases, attributes
    for name, parameters in methods.items():
        entity += _text(name) + _text("[][]any") + _number(len(parameters))
        entity += b"".join(_IN + _text(parameter) + _text("any") for parameter in parameters)
        entity += _number(0)  # exceptions

    start, body, entry = 16, b"", b""
    for name in reversed(interface.split(".")):  # each module holds one entry: the next one in
        entry = _number(start + len(body) + len(entity)) + _number(start + len(body))
        body += entity + name.encode("ascii") + b"\0"
        entity = _MODULE + _number(1) + entry
    return b"UNOIDL\xff\x00" + _number(start + len(body)) + _number(1) + body + entry
