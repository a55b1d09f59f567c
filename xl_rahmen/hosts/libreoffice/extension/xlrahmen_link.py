"""The line from LibreOffice's Python to the worker. Only the standard library is there."""

import contextlib
import gc
import json
import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator
from typing import Any

REMEDY = "run xl-rahmen doctor"
TIME_LIMIT = 120
_RETRY_AFTER = 3
_THEIRS = ("PYTHONHOME", "PYTHONPATH", "PYTHONEXECUTABLE", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")


@contextlib.contextmanager
def _killed_at_time_limit(process: subprocess.Popen) -> Iterator[None]:
    """Kill the process if the block lasts longer than the time limit.

    No garbage is collected while the timer's thread lives. To free a sheet there it would need
    LibreOffice's global lock, which the calculating thread holds, and both would wait for ever.
    """
    timer = threading.Timer(TIME_LIMIT, process.kill)
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()
    finally:
        if was_collecting:
            gc.enable()


class Link:
    def __init__(self, command: list) -> None:
        self.command = command
        self.process: Any = None
        self.log: Any = None
        self.lock = threading.Lock()
        self.failure, self.failed_at = "", 0.0

    def call(self, name: str, arguments: Any) -> tuple:
        request = (json.dumps([name, arguments], default=str) + "\n").encode()
        with self.lock:
            if self.failure and time.monotonic() < self.failed_at + _RETRY_AFTER:
                return ((self.failure,),)  # or every cell would wait for the same fault
            for _ in range(2):  # a worker that has died is started again
                began = time.monotonic()
                try:
                    answer = json.loads(self._exchange(request))
                except (OSError, ValueError) as error:
                    cause = self._stop(error)
                    if time.monotonic() - began >= TIME_LIMIT:
                        return ((f"#RAHMEN: {name} was stopped after {TIME_LIMIT} s",),)
                else:
                    self.failure = ""
                    return tuple(
                        tuple(cell if isinstance(cell, str) else float(cell) for cell in row)
                        for row in answer
                    )
            self.failure = f"#RAHMEN: cannot run {self.command[0]}: {cause}; {REMEDY}"
            self.failed_at = time.monotonic()
            return ((self.failure,),)

    def _exchange(self, request: bytes) -> bytes:
        if self.process is None:
            environment = {key: value for key, value in os.environ.items() if key not in _THEIRS}
            self.log = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the worker
            self.process = subprocess.Popen(
                self.command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self.log,
                env={**environment, "OPENBLAS_NUM_THREADS": "1"},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        with _killed_at_time_limit(self.process):
            self.process.stdin.write(request)
            self.process.stdin.flush()
            return self.process.stdout.readline()

    def _stop(self, error: Exception) -> str:
        """End the worker, and say why it failed: by its own last words, if it had any."""
        process, self.process = self.process, None
        if process is None:
            return getattr(error, "strerror", None) or str(error)
        try:
            process.wait(1)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
        for pipe in (process.stdin, process.stdout):
            with contextlib.suppress(OSError):
                pipe.close()
        self.log.seek(0)
        lines = self.log.read().decode(errors="replace").strip().splitlines()
        return lines[-1][:300] if lines else f"it ended with code {process.returncode}"
