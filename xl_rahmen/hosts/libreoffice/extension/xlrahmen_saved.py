"""Puts plain function names into a file that LibreOffice has saved.

Run as a script, it waits until the file is free. It needs the standard library alone.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile

_PREFIX = re.compile(rb"org\.xlrahmen\.calc\.(?=RAHMEN_[A-Z_]+\()", re.IGNORECASE)
_QUOTED = rb"""(?:"|&quot;).*?(?:"|&quot;)|(?:'|&apos;).*?(?:'|&apos;)"""
_TEXT_OR_PREFIX = re.compile(rb"(%b)|%b" % (_QUOTED, _PREFIX.pattern), re.IGNORECASE | re.DOTALL)
_FORMULA = re.compile(rb"(<(?:f|formula[12]?|definedName)\b[^>]*>)([^<]+)")
_MOST_SECONDS = 60


def _without_prefixes(formula: re.Match) -> bytes:
    """Return the element with plain calls. Quoted texts and sheet names stay as they are."""
    return formula[1] + _TEXT_OR_PREFIX.sub(lambda piece: piece[1] or b"", formula[2])


def plain_names(path: str) -> bool:
    """Take the add-in's prefix off the names in a saved file. Return False if it is locked."""
    temporary = None
    try:
        with zipfile.ZipFile(path) as source:
            parts = {name: source.read(name) for name in source.namelist()}
        mended = {
            name: _FORMULA.sub(_without_prefixes, data)
            for name, data in parts.items()
            if name.endswith(".xml") and _PREFIX.search(data)
        }
        if mended:
            handle, temporary = tempfile.mkstemp(dir=os.path.dirname(path), prefix=".xl-rahmen-")
            with (
                os.fdopen(handle, "wb") as file,
                zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as target,
            ):
                for name, data in (parts | mended).items():
                    target.writestr(name, data)
            shutil.copystat(path, temporary)  # the same time, or Calc reports a foreign change
            os.replace(temporary, path)
    except zipfile.BadZipFile:  # saved with a password
        return True
    except OSError:
        if temporary and os.path.exists(temporary):
            os.remove(temporary)
        return False
    return True


def when_free(python: str, path: str) -> None:
    """Mend the file once Windows frees it, as its document closes. This outlives LibreOffice."""
    flags = sum(
        getattr(subprocess, flag, 0) for flag in ("CREATE_NO_WINDOW", "CREATE_NEW_PROCESS_GROUP")
    )
    subprocess.Popen(
        [python, "-I", os.path.abspath(__file__), path],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=flags,
        start_new_session=True,
    )


if __name__ == "__main__":
    deadline = time.monotonic() + _MOST_SECONDS
    while not plain_names(sys.argv[1]) and time.monotonic() < deadline:
        time.sleep(0.2)
