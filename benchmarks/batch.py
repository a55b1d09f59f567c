"""`xl-rahmen check` over copies of the templates, on two cores."""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.sheets import TEMPLATES

_MEASURED = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
    " print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def main() -> None:
    for count in (20, 200):
        with tempfile.TemporaryDirectory() as folder:
            for number in range(count):
                shutil.copy(TEMPLATES[number % len(TEMPLATES)], Path(folder, f"{number}.xlsx"))
            check = [sys.executable, "-m", "xl_rahmen", "check", "-j", "2", folder]
            start = time.perf_counter()
            output = subprocess.check_output([sys.executable, "-c", _MEASURED, *check], text=True)
            summary, kilobytes = output.splitlines()
            print(
                f"check: {summary} in {time.perf_counter() - start:.1f} s, largest process "
                f"{int(kilobytes) / 1024:.0f} MB"
            )
