"""Reading and writing files so that a failure never damages one."""

import errno
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class FileError(Exception):
    """A file that cannot be used. The message says why, and what to do."""


def write_atomically(path: Path, data: bytes) -> None:
    """Replace the file in one step, or leave it as it was."""
    target = Path(os.path.realpath(path))
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise FileError("cannot be written: it is read-only, or not a file")
        handle, temporary = tempfile.mkstemp(dir=target.parent, prefix=".xl-rahmen-", suffix=".tmp")
        try:
            with os.fdopen(handle, "wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, temporary)
            else:
                os.umask(mask := os.umask(0))
                os.chmod(temporary, 0o666 & ~mask)
            os.replace(temporary, target)
        finally:
            Path(temporary).unlink(missing_ok=True)
    except FileError as error:
        raise FileError(f"{path}: {error}") from None
    except OSError as error:
        remedy = "close it if it is open, and check the folder"
        if error.errno in (errno.ENOSPC, errno.EFBIG):
            remedy = "make room on the disk"
        raise FileError(f"{path}: cannot be written: {error.strerror}; {remedy}") from None


def read_bytes(path: Path, most: int) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise FileError("is not a file")
        with path.open("rb") as file:
            data = file.read(most + 1)
    except PermissionError:
        raise FileError("is locked or not readable; close it in the other program") from None
    except OSError as error:
        raise FileError(f"cannot be read: {error.strerror}") from None
    if len(data) > most:
        raise FileError(f"is larger than the limit of {most // 2**20} MB")
    return data


@contextmanager
def about(path: Path) -> Iterator[None]:
    """Name the file in what goes wrong with it."""
    try:
        yield
    except FileError as error:
        raise FileError(f"{path}: {error}") from None
