"""A picture with its size and colour, as reports and notebooks show it."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

import numpy as np

from xl_rahmen.drawing.layout import boxed
from xl_rahmen.drawing.picture import Picture
from xl_rahmen.drawing.symbols import Stroke, separated
from xl_rahmen.files import FileError, write_atomically

LETTER = 0.0145
"""The height of a label, as a share of a figure's width."""
INK, GREY = "#1F3552", "#667085"
COLOURS = {
    "M": "#C0392B",
    "Q": "#1F6FB2",
    "N": "#2E8B57",
    "deflection": "#8E44AD",
    "buckling": "#B5179E",
    "mode": "#0F8B8D",
    "utilisation": "#0F8B8D",
    "reinforcement": "#B45309",
    "system": INK,
    "loads": "#D9730D",
}
_WIDTH = 800


@dataclass(frozen=True)
class Figure:
    heading: str
    picture: Picture = field(repr=False)
    aspect: float
    colour: str
    share: float = 1.0
    """Of the width of a page."""

    @classmethod
    def of(
        cls, heading: str, drawn: Picture, colour: str, share: float = 1.0, least: float = 1.65
    ) -> "Figure":
        """Frame a picture in a box that suits it, and is `least` times as wide as high or more."""
        places = [label.place for label in drawn.labels]
        points = np.array([*drawn.line, *drawn.system, *drawn.chains, *places])
        width, height = (
            float(np.ptp(axis[np.isfinite(points)])) for axis in (points.real, points.imag)
        )
        aspect = min(7.0 * share, max(least, width / (height + 0.06 * width / share)))
        placed = boxed(drawn, aspect, LETTER / share * aspect, may_turn=True)
        return cls(heading, placed, aspect, colour, share)

    def lines(self) -> Iterator[tuple[Stroke, str, float]]:
        """Yield each with its colour and width, the lowest first."""
        line, system, _, chains = self.picture
        for stroke, colour, width in (
            (chains, GREY, 0.7),
            (line, self.colour, 1.1),
            (system, INK, 1.6),
        ):
            yield from ((piece, colour, width) for piece in separated(stroke))

    def svg(self, attributes: str = "") -> str:
        height = _WIDTH * self.share / self.aspect
        parts = [
            f'<svg {attributes}viewBox="0 0 {_WIDTH * self.share:.0f} {height:.0f}" role="img" '
            f'font-size="{LETTER * _WIDTH:.1f}" text-anchor="middle" stroke-linejoin="round">'
            f'<title>{escape(self.heading)}</title><rect width="100%" height="100%" fill="white"/>'
        ]
        for stroke, colour, width in self.lines():
            points = " ".join(f"{p.real * height:.1f},{(1 - p.imag) * height:.1f}" for p in stroke)
            look = f'fill="none" stroke="{colour}" stroke-width="{width}"'
            parts.append(f'<polyline points="{points}" {look}/>')
        for label in self.picture.labels:
            x, y = label.at.real * height, (1 - label.at.imag) * height
            shown = escape("".join(filter(str.isprintable, label.text)))
            turn = f' transform="rotate({-label.angle:.0f} {x:.1f} {y:.1f})"' if label.angle else ""
            parts.append(f'<text x="{x:.1f}" y="{y + 4:.1f}"{turn}>{shown}</text>')
        return "".join(parts) + "</svg>"

    def _repr_svg_(self) -> str:
        size = f'width="{_WIDTH}" height="{_WIDTH / self.aspect:.0f}"'
        return self.svg(f'xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" ')

    def save(self, path: str | os.PathLike[str]) -> None:
        if Path(path).suffix.lower() != ".svg":
            raise FileError(f"{path}: a picture is saved as SVG; the name must end in .svg")
        write_atomically(Path(path), self._repr_svg_().encode())
