"""The recommended cpe,10 of EN 1991-1-4, each of which two independent sources confirm."""

from collections.abc import Mapping

import numpy as np

from xl_rahmen.errors import RahmenError
from xl_rahmen.standards.annexes import Code
from xl_rahmen.standards.hall.outline import Roof

Limits = tuple[float, float]
"""The least and the greatest value of a zone. Pressure is positive."""
INSIDE = "inside"
_PITCHES = 5, 15, 30, 45, 60, 75
_WINDWARD = {
    "F": ((-1.7, -0.9, -0.5, 0, 0.7, 0.8), (0, 0.2, 0.7, 0.7, 0.7, 0.8)),
    "G": ((-1.2, -0.8, -0.5, 0, 0.7, 0.8), (0, 0.2, 0.7, 0.7, 0.7, 0.8)),
    "H": ((-0.6, -0.3, -0.2, 0, 0.7, 0.8), (0, 0.2, 0.4, 0.6, 0.7, 0.8)),
}
_BY_PITCH: dict[Roof, dict[str, tuple[tuple[float, ...], ...]]] = {
    Roof.DUOPITCH: {  # Tables 7.4a and 7.4b
        **_WINDWARD,
        "I": ((-0.6, -0.4, -0.4, -0.2, -0.2, -0.2), (-0.6, 0, 0, 0, -0.2, -0.2)),
        "J": ((-0.6, -1.0, -0.5, -0.3, -0.3, -0.3), (0.2, 0, 0, 0, -0.3, -0.3)),
        "F along": ((-1.6, -1.3, -1.1, -1.1, -1.1, -1.1),),
        "G along": ((-1.3, -1.3, -1.4, -1.4, -1.2, -1.2),),
        "H along": ((-0.7, -0.6, -0.8, -0.9, -0.8, -0.8),),
        "I along": ((-0.6, -0.5, -0.5, -0.5, -0.5, -0.5),),
    },
    Roof.MONOPITCH: {  # Tables 7.3a and 7.3b
        **_WINDWARD,
        "F high": ((-2.3, -2.5, -1.1, -0.6, -0.5, -0.5),),
        "G high": ((-1.3, -1.3, -0.8, -0.5, -0.5, -0.5),),
        "H high": ((-0.8, -0.9, -0.8, -0.7, -0.5, -0.5),),
        "F high along": ((-2.1, -2.4, -2.1, -1.5, -1.2, -1.2),),
        "F along": ((-2.1, -1.6, -1.3, -1.3, -1.2, -1.2),),
        "G along": ((-1.8, -1.9, -1.5, -1.4, -1.2, -1.2),),
        "H along": ((-0.6, -0.8, -1.0, -1.0, -1.0, -1.0),),
        "I along": ((-0.5, -0.7, -0.8, -0.9, -0.7, -0.5),),
    },
}
"""The least values for each pitch, and the greatest where they differ."""
_FLAT = {"F": (-1.8, -1.8), "G": (-1.2, -1.2), "H": (-0.7, -0.7), "I": (-0.2, 0.2)}
"""Table 7.2, with sharp eaves."""
_SIDE_WALLS = {"A": -1.2, "B": -0.8, "C": -0.5}
_SLENDERNESS, _FRONT_WALLS = (0.25, 1, 5), {"D": (0.7, 0.8, 0.8), "E": (-0.3, -0.5, -0.7)}
"""Table 7.1, by h/d."""
_OF_WALLS = *_SIDE_WALLS, *_FRONT_WALLS, INSIDE


class Coefficients:
    """The values for one building. What is `typed` takes the place of the tables."""

    def __init__(
        self, roof: Roof, pitch: float, slenderness: float, code: Code, typed: Mapping[str, Limits]
    ) -> None:
        walls = _SIDE_WALLS | {
            zone: float(np.interp(slenderness, _SLENDERNESS, values))
            for zone, values in _FRONT_WALLS.items()
        }
        self._values = {zone: (value, value) for zone, value in walls.items()}
        self._values[INSIDE] = -0.3, 0.2  # 7.2.9(6), Note 2
        if roof is Roof.FLAT:
            self._values |= _FLAT | {f"{zone} along": limits for zone, limits in _FLAT.items()}
        for zone, rows in _BY_PITCH.get(roof, {}).items():
            least, greatest = (
                float(np.interp(pitch, _PITCHES, row)) for row in (rows[0], rows[-1])
            )
            self._values[zone] = least, greatest
        if strangers := [zone for zone in typed if zone not in self._values]:
            raise RahmenError(f"coefficients: this roof has no zone {strangers[0]}; remove its row")
        self._values |= typed
        self._annex, self.typed, self.used = code.annex, typed, dict[str, Limits]()
        self._national = [
            zone for zone in self._values if zone not in _OF_WALLS and code.annex == "UK"
        ]
        if code.annex == "DE" and roof is Roof.FLAT:
            self._national += ["I", "I along"]

    def __getitem__(self, zone: str) -> Limits:
        return self.used.setdefault(zone, self._values[zone])

    def refuse_unconfirmed(self) -> None:
        """Refuse the zones in use for which the annex has values that we could not confirm."""
        if lacking := [zone for zone in self._national if zone in self.used.keys() - self.typed]:
            raise RahmenError(
                f"coefficients: the annex {self._annex} has its own cpe for {', '.join(lacking)};"
                " type them into a table Zone, min, max"
            )
