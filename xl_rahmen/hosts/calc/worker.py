"""The worker under the name that installed extensions know."""

from xl_rahmen.hosts.libreoffice.worker import main

__all__ = ["main"]
