"""Checks many workbooks, each in a worker process that can be stopped."""

import gc
import multiprocessing
import os
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from multiprocessing.connection import wait
from pathlib import Path
from typing import Any

from xl_rahmen.files import FileError
from xl_rahmen.sources.kinds import WORKBOOK_SUFFIXES

PASSED, FAILED, UNUSABLE, NOTHING = "passed", "failed", "unusable", "nothing to check"
MOST_MEMORY = 6 * 2**30


@dataclass
class Outcome:
    file: str
    status: str
    formulas: int = 0
    """The formulas that use a RAHMEN function."""
    findings: list[dict[str, str]] = field(default_factory=list)
    note: str = ""
    remarks: list[dict[str, str]] = field(default_factory=list)


def workbooks(paths: Iterable[Path]) -> list[Path]:
    """List the files named, and the workbooks in the folders named, without Excel's lock files."""
    files: dict[str, Path] = {}
    for path in paths:
        inside = (
            sorted(
                file
                for file in path.rglob("*")
                if file.suffix.lower() in WORKBOOK_SUFFIXES and not file.is_dir()
            )
            if path.is_dir()
            else [path]
        )
        files |= {
            os.path.abspath(file): file for file in inside if not file.name.startswith(("~$", "._"))
        }
    return list(files.values())


def check_file(path: str) -> Outcome:
    from xl_rahmen.headless.recalculation import Recalculation
    from xl_rahmen.showing.messages import message_in
    from xl_rahmen.sources.source import Source

    try:
        calculated = Recalculation(path)
        source = Source([Path(path)], calculated)
        faults = source.worded(calculated.causes + calculated.outdated) + source.failures()
        findings = [finding._asdict() for finding in faults]
        remarks = [remark._asdict() for remark in source.remarks()]
    except FileError as error:
        return Outcome(path, UNUSABLE, note=str(error))
    except MemoryError:
        return Outcome(
            path, UNUSABLE, note=f"needs more than the limit of {MOST_MEMORY // 2**30} GB of memory"
        )
    ours = [result for result in calculated.results if result.rewritten.ours]
    if findings:
        return Outcome(path, FAILED, len(ours), findings, remarks=remarks)
    if not ours:
        return Outcome(path, NOTHING, note="it has no RAHMEN formula")
    unstored = sum(result.position not in result.sheet.values for result in ours)
    note = f"{unstored} formulas have no stored result to compare" if unstored else ""
    return Outcome(path, PASSED, len(ours), [], message_in(source.language, note), remarks)


def _serve(pipe: Any) -> None:
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "RAYON_NUM_THREADS"):
        os.environ[variable] = "1"  # the workers already fill the cores
    gc.set_threshold(100_000)  # reading a workbook makes many objects and little garbage
    if sys.platform == "linux":
        import resource

        hard = resource.getrlimit(resource.RLIMIT_DATA)[1]
        resource.setrlimit(
            resource.RLIMIT_DATA, (MOST_MEMORY if hard < 0 else min(hard, MOST_MEMORY), hard)
        )
    try:
        while True:
            pipe.send(check_file(pipe.recv()))
            gc.collect()  # a workbook's cells are held in cycles
    except (EOFError, KeyboardInterrupt):
        return


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self.process.start()
        theirs.close()
        self.file, self.deadline = "", 0.0

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


def check_all(files: Sequence[Path], jobs: int, timeout: float) -> Iterator[Outcome]:
    """Check each file and give its outcome as it is reached. No file can stop the others."""
    waiting = [str(file) for file in reversed(files)]
    idle: list[_Worker] = []
    busy: list[_Worker] = []
    try:
        while waiting or busy:
            while waiting and len(busy) < jobs:
                worker = idle.pop() if idle else _Worker()
                worker.file, worker.deadline = waiting.pop(), time.monotonic() + timeout
                worker.pipe.send(worker.file)
                busy.append(worker)
            ready = wait(
                [worker.pipe for worker in busy],
                max(0, min(worker.deadline for worker in busy) - time.monotonic()),
            )
            for worker in [
                waited_for
                for waited_for in busy
                if waited_for.pipe in ready or time.monotonic() > waited_for.deadline
            ]:
                busy.remove(worker)
                cause = (
                    f"took longer than the limit of {timeout:g} s;"
                    " raise --timeout if it is that large"
                )
                if worker.pipe in ready:
                    try:
                        outcome = worker.pipe.recv()
                    except (EOFError, OSError):
                        cause = "its calculation crashed, or ran out of memory"
                    else:
                        idle.append(worker)
                        yield outcome
                        continue
                worker.stop()
                yield Outcome(worker.file, UNUSABLE, note=cause)
    finally:
        for worker in idle + busy:
            worker.stop()
