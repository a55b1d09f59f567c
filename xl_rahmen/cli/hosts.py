"""`xl-rahmen install`, `uninstall` and `doctor`."""

from argparse import Namespace
from importlib import import_module
from types import ModuleType

from xl_rahmen.files import FileError

_HOSTS = {"excel": "excel.setup", "lite": "excel.lite", "libreoffice": "libreoffice.setup"}


def _host(options: Namespace) -> ModuleType:
    return import_module(f"xl_rahmen.hosts.{_HOSTS[options.host]}")


def install(options: Namespace) -> int:
    try:
        if options.output:
            options.output.mkdir(parents=True, exist_ok=True)
            print(f"Wrote {_host(options).write(options.output)}")
        else:
            print(_host(options).install())
    except OSError as error:
        raise FileError(f"{error.filename}: {error.strerror}") from None
    return 0


def uninstall(options: Namespace) -> int:
    print(_host(options).uninstall())
    return 0


def doctor(options: Namespace) -> int:
    from xl_rahmen.hosts.doctor import diagnoses

    faults = 0
    for subject, state, detail, remedy, account in diagnoses():
        lines = [detail, *account, *([f"remedy: {remedy}"] if remedy else [])]
        print(f"{subject:<12} {state:<11} " + f"\n{'':<25}".join(lines), flush=True)
        faults += state == "FAULT"
    return int(bool(faults))
