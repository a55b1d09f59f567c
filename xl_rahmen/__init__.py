"""Plane frames and continuous beams, with the working shown."""

__version__ = "0.1.0"
