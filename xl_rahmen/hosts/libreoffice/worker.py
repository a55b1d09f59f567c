"""The process in our own Python that calculates for the extension: a line of JSON in, one out."""

import json
import sys

from xl_rahmen.errors import PREFIX
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.functions.catalogue import for_host


def main() -> None:
    answers, sys.stdout = sys.stdout, sys.stderr  # nothing else may write between the answers
    for line in sys.stdin.buffer:
        name, arguments = json.loads(line)
        if name in CATALOGUE:
            result = for_host(CATALOGUE[name], tuple(arguments))
        else:
            result = f"{PREFIX} this version has no {name}; run xl-rahmen install libreoffice again"
        print(
            json.dumps(result if isinstance(result, list) else [[result]]), file=answers, flush=True
        )


if __name__ == "__main__":
    main()
