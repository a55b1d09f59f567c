"""The curved bridge in plan, with its supports, hinges and loads."""

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.drawing import symbols
from xl_rahmen.drawing.pen import Label
from xl_rahmen.drawing.picture import Picture
from xl_rahmen.drawing.symbols import Stroke
from xl_rahmen.errors import figure
from xl_rahmen.reading.curved import Curved

_BEARING = [0, 1, 1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j, 1, 0]
_CROSS = [0, 1 + 1j, -1 - 1j, 0, 1 - 1j, -1 + 1j, 0]


def plan(curved: Curved, loads: Array) -> Picture:
    """Draw the plan, with a cross at each resultant. `loads` has a row for each girder."""
    bridge, frames = curved
    turned = bridge.angle * (np.arange(len(frames)) - (len(frames) - 1) / 2)
    outward = (1j * np.exp(-1j * turned)).tolist()
    size = min(bridge.outer - bridge.inner, bridge.angle * bridge.inner) / 9
    system: Stroke = []
    line: Stroke = []
    forces: dict[str, Label] = {}
    numbers, every = [], 1 + len(frames) // 16
    for index, (out, (near, far)) in enumerate(zip(outward, loads.T.tolist(), strict=True)):
        inner, outer = bridge.inner * out, bridge.outer * out
        for at, across in ((inner, size * out), (outer, -size * out)):
            system += [at]
            if bridge.supported[index]:
                system += [at + across * point for point in _BEARING]
            if bridge.hinged[index]:
                system += symbols.hinge(at, 1j * out, 4 * size)
        system += [bridge.outer * outward[max(index - 1, 0)], outer, inner]
        line.append(inner)
        if force := near + far:
            at = inner + (outer - inner) * far / force
            line += [*(at + size * out * point for point in _CROSS), inner]
            text = f"P = {figure(force, '.4g')}"
            forces.setdefault(text, Label(outer + size * out, text, size * out))
        if bridge.supported[index] or bridge.hinged[index] or frames[index] % every == 0:
            numbers.append(Label(inner - 1.3 * size * out, str(frames[index]), -size * out))
    return Picture(line, system, [*forces.values(), *numbers])
