"""The points and labels of the moment diagram, in a box that is 1 high."""

from typing import NamedTuple

import numpy as np

from xl_rahmen.unfolding.algebra import Value, call, formula, polynomial
from xl_rahmen.unfolding.geometry import Outline
from xl_rahmen.unfolding.layout import MEMBER, NODE, Panel, PanelRow
from xl_rahmen.unfolding.spans import EXTREMES, SpanMoments

_INTERVALS, _MOST_LABELLED = 12, 30
_INSIDE = "ABS({}-0.5)<0.499"


class Chart(NamedTuple):
    aspect: float
    system: Panel
    curve: Panel
    labels: Panel


class _Pen:
    def __init__(self, outline: Outline, spans: SpanMoments) -> None:
        self.outline, frame, leaf = outline, outline.frame, outline.book.drawing
        is_flat = np.ptp(frame.y) < 0.05 * np.ptp(frame.x)
        self.aspect, depth = (2.6, 0.36) if is_flat else (1.5, 0.12)
        keys = [
            "Width|Breite",
            "Height|Höhe",
            "x0",
            "y0",
            "Unit|Einheit",
            "max M",
            "per M|je M",
            "n",
        ]
        self.box = box = leaf.panel("Scale|Maßstab", keys).line()
        spread = [
            [call(function, outline.nodes.span(key)) for function in ("MIN", "MAX")]
            if any(line[key] for line in outline.nodes.lines)
            else [0.0, 0.0]
            for key in "xy"
        ]
        for index, (low, high) in enumerate(spread):
            box.put(keys[index], high - low), box.put(keys[index + 2], (low + high) / 2)
        margin = 0.1 if is_flat else depth + 0.08
        across = box[keys[0]] / (self.aspect - 2 * margin), box[keys[1]] / (0.88 - 2 * depth)
        self.unit = box.put(keys[4], 1 / call("MAX", *across))
        highest, lowest = (spans.panel.span(keys[0]) for keys in EXTREMES)
        self.largest = box.put("max M", call("MAX", highest, -call("MIN", lowest), 1e-9))
        self.scale = box.put(keys[6], depth / self.largest)
        self.decimals = box.put("n", formula("MEDIAN(0,3-INT(LOG10({})),4)", self.largest))
        self.nodes = leaf.panel("Nodes|Knoten", [NODE, "X", "Y"])
        for label, node in zip(frame.node_ids, outline.nodes.lines, strict=True):
            line = self.nodes.line(label)
            line.put("X", self.aspect / 2 + (node["x"] - box["x0"]) * self.unit)
            line.put("Y", 0.5 + (node["y"] - box["y0"]) * self.unit)

    def point(self, line: PanelRow, member: int, x: Value, aside: Value) -> None:
        outline = self.outline
        start, cos, sin = (
            self.nodes.lines[outline.ends[member][0]],
            outline.cos[member],
            outline.sin[member],
        )
        line.put("X", start["X"] + cos * x * self.unit + sin * aside)
        line.put("Y", start["Y"] + sin * x * self.unit - cos * aside)

    def label(self, line: PanelRow, member: int, x: Value, moment: Value, shown: Value) -> None:
        """Place a label a little inside the member's ends, and outside the curve."""
        length = self.outline.length[member]
        x = line.put("x", call("MEDIAN", 0.13 * length, x, 0.87 * length))
        moment = line.show("M", moment)
        self.point(line, member, x, moment * self.scale + 0.035 * call("SIGN", moment))
        pattern = 'IF(AND({},ABS({})>{}/50),FIXED({},{},TRUE)," ")'
        shown = line.show("Shown|Sichtbar", shown)
        line.put("Text", formula(pattern, shown, moment, self.largest, moment, self.decimals))


def diagram(outline: Outline, spans: SpanMoments) -> Chart:
    pen, leaf = _Pen(outline, spans), outline.book.drawing
    system = leaf.panel("System", ["X", "Y"])
    curve = leaf.panel("Moments|Momente", [MEMBER, "u", "M", "X", "Y"])
    labels = leaf.panel(
        "Labels|Beschriftung", [MEMBER, "x", "M", "X", "Y", "Shown|Sichtbar", "Text"]
    )
    for member, label in enumerate(outline.frame.member_ids):
        length, stretches = outline.length[member], spans.stretches[member]
        for x in (0.0, length):
            pen.point(system.line(), member, x, 0.0)
        pen.point(curve.line(label), member, 0.0, 0.0)
        for start, extent, moment in stretches:
            parts = max(4, _INTERVALS * 3 // max(3, len(stretches))) if moment[2] else 1
            for part in range(parts + 1):
                line = curve.line(label)
                u = line.put("u", extent if part == parts else part * extent / parts)
                pen.point(line, member, start + u, line.put("M", polynomial(moment, u)) * pen.scale)
        pen.point(curve.line(label), member, length, 0.0)
        # An empty row lifts the pen. LibreOffice skips a point that repeats the one before the gap.
        if [following[0] for following in outline.ends[member + 1 : member + 2]] != [
            outline.ends[member][1]
        ]:
            system.line(), curve.line()
        extremes, true = spans.panel.lines[member], formula("TRUE")
        (high, at_high), (low, at_low) = ([extremes[key] for key in keys] for keys in EXTREMES)
        if len(outline.length) > _MOST_LABELLED:
            if member < 240:  # a chart holds 255 series
                place, value = (
                    formula("IF({}>0,{},{})", high + low, *pair)
                    for pair in ((at_high, at_low), (high, low))
                )
                pen.label(labels.line(label), member, place, value, true)
            continue
        last = stretches[-1]
        peaks = ((high, at_high), (low, at_low)) if len(stretches) > 1 else ()
        ends = (0.0, stretches[0].moment[0]), (length, polynomial(last.moment, last.extent))
        for (x, at_end), near in zip(ends, (0.1, 0.9), strict=True):
            apart = [formula(f"ABS({{}}-{near})>=0.099", at / length) for _, at in peaks]
            shown = call("AND", *apart) if apart else true
            pen.label(labels.line(label), member, x, at_end, shown)
        for extreme, x in peaks:
            pen.label(labels.line(label), member, x, extreme, formula(_INSIDE, x / length))
    return Chart(pen.aspect, system, curve, labels)
