"""What a command says, in the language of its job.

The words `remark:`, `note:` and `differs:` start their lines in both languages, since scripts look
for them.
"""

import sys
from argparse import Namespace
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

_GERMAN_TITLES = {"eingabe", "stäbe", "staebe", "knoten", "lasten"}


class Voice:
    """Prints a command's messages. The names of its files are never translated."""

    def __init__(self, options: Namespace) -> None:
        self.language: str | None = None
        """That of the job, once the command has read it."""
        self._asked: str | None = getattr(options, "lang", None)
        given = (value if isinstance(value, list) else [value] for value in vars(options).values())
        self._paths = [path for values in given for path in values if isinstance(path, Path)]
        self._is_of_one_job = options.command not in ("check", "install", "uninstall", "doctor")

    def _language_of_titles(self) -> str:
        """Tell the language of a job that is not read yet, from the names of its tables."""
        from xl_rahmen.sources.kinds import Sample

        titles: set[str] = set()
        for path in self._paths[:1] if self._is_of_one_job else ():
            with suppress(OSError):
                if path.is_dir():
                    titles = {file.stem for file in path.iterdir()}
                elif path.is_file():
                    titles = {path.stem, *Sample.of(path).sheets}
        return "de" if _GERMAN_TITLES & set(map(str.lower, titles)) else "en"

    def worded(self, message: object) -> str:
        if (self._asked or self.language or self._language_of_titles()) != "de":
            return str(message)
        from xl_rahmen.showing.messages import in_german

        return in_german(str(message), list(map(str, self._paths)))

    def say(self, message: object) -> None:
        print(self.worded(message))

    def warn(self, message: object, kind: str = "") -> None:
        """Print to the stream for errors, after the word for its `kind`."""
        print(f"{kind}: {self.worded(message)}" if kind else self.worded(message), file=sys.stderr)

    def remark(self, messages: Iterable[object]) -> None:
        for message in messages:
            self.warn(message, "remark")
