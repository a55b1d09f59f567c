"""The line from LibreOffice's Python to the worker."""

import gc
import sys
import threading

from xl_rahmen.hosts.libreoffice import setup
from xl_rahmen.hosts.libreoffice.extension import xlrahmen_link
from xl_rahmen.hosts.libreoffice.extension.xlrahmen_link import Link


def test_a_dead_worker_is_started_again():
    link = Link(setup.worker_command())
    for _ in range(2):
        assert link.call("RAHMEN_J", [12.0, 1.0]) == ((1.0,),)
        link.process.kill()
        link.process.wait()


def test_a_call_past_the_time_limit_is_stopped(monkeypatch):
    monkeypatch.setattr(xlrahmen_link, "TIME_LIMIT", 0.2)
    link = Link([sys.executable, "-c", "import time; time.sleep(60)"])
    assert link.call("RAHMEN_J", [12.0, 1.0]) == (("#RAHMEN: RAHMEN_J was stopped after 0.2 s",),)
    assert gc.isenabled()


def test_only_the_calculating_thread_collects_garbage():
    """Any other would wait for LibreOffice's lock to free a sheet, and so freeze it for good."""
    collectors = set()
    bystanders = set(sys._current_frames()) - {threading.get_ident()}  # pytest's own threads

    def note_collector(phase, details):
        collectors.add(threading.get_ident())

    link = Link(setup.worker_command())
    thresholds = gc.get_threshold()
    gc.callbacks.append(note_collector)
    gc.set_threshold(1)
    try:
        for _ in range(20):
            assert link.call("RAHMEN_J", [12.0, 1.0]) == ((1.0,),)
    finally:
        gc.set_threshold(*thresholds)
        gc.callbacks.remove(note_collector)
        link.process.kill()
        link.process.wait()
    assert collectors - bystanders == {threading.get_ident()}
