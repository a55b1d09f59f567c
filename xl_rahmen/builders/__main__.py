"""Write the function reference and all workbooks, or those whose path holds a given word."""

import sys
from pathlib import Path

from xl_rahmen.builders.reference import reference
from xl_rahmen.builders.shelf import BUILDERS, UNFOLDED, build

Path("docs/functions.md").write_text(reference(), encoding="utf-8", newline="\n")
for path in (*BUILDERS, *UNFOLDED):
    if any(word in path for word in sys.argv[1:] or [""]):
        target = Path("workbooks", path)
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(build(path))
        print(target)
