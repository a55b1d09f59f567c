"""The Festwerttabelle."""

from xl_rahmen.member.profile import Weight
from xl_rahmen.unfolding.algebra import Value
from xl_rahmen.unfolding.integrals import Integrals
from xl_rahmen.unfolding.layout import MEMBER, PanelRow
from xl_rahmen.unfolding.sections import Sizes

SWAYING, STRETCHING = "c1 + c2", "z·EA/l"
_ANGLES = "EJ·α1", "EJ·α2", "EJ·β"


class Stiffness:
    """All scaled by z. A cantilever has none, since its forces follow from statics."""

    def __init__(self, sizes: Sizes, integrals: Integrals) -> None:
        self.sizes, self.outline, self._integrals = sizes, sizes.outline, integrals
        frame, leaf = self.outline.frame, sizes.book.values
        self.is_plain = frame.bars.is_plain and not any(sizes.zones)
        """Whether Guldan's k says all."""
        half = 2 if frame.bars.is_plain else 1
        scale = leaf.panel(
            "Scale|Verzerrung",
            ["z"],
            f"z = 1000/{'2E' if half == 2 else 'E'}, Guldan ({20 if half == 2 else 105})",
        )
        self.z = scale.line().show("z", 1000 / (half * sizes.lines[0]["E"]))
        self._angles = leaf.panel(
            "End rotations of the simple beam|Endtangentenwinkel des freien Trägers",
            [MEMBER, "l′", "Shear|Schub", *_ANGLES, "det"],
            "EJ·α = l/3, EJ·β = l/6 and l′ = l, each plus its integrals, Guldan (75);"
            "  det = α1·α2 − β²|"
            "EJ·α = l/3, EJ·β = l/6 und l′ = l, je mit den Integralen, Guldan (75);"
            "  det = α1·α2 − β²",
        )
        if frame.bars.GAv is not None or frame.bars.joints is not None:
            self._angles.rules.append(
                "Shear, EJ·l′/(G·Av·l²), adds to α and takes from β. A joint adds EJ/kphi to α.|"
                "Schub, EJ·l′/(G·Av·l²), erhöht α und mindert β. Ein Anschluss erhöht α um EJ/kphi."
            )
        self.panel = leaf.panel(
            "Festwerttabelle",
            [MEMBER, "k", "a1", "a2", "b", "c1", "c2", SWAYING, STRETCHING],
            "k = z·2EJ/l, Guldan (6);  c1 + c2 = 6k"
            if self.is_plain
            else "a1 = z·α2/det;  a2 = z·α1/det;  b = z·β/det, Guldan (78);  c = a + b (81)",
        )
        for member, label in enumerate(frame.member_ids):
            line = self.panel.line(label)
            if not self.outline.freedoms.in_arm[member]:
                self._fill(member, line, self._angles.line(label))

    def _fill(self, member: int, line: PanelRow, angles: PanelRow) -> None:
        section, length = self.sizes.lines[member], self.outline.length[member]
        reduced = length
        if (section["A"] or section["G·Av"]) and self.sizes.zones[member]:
            reduced = angles.put("l′", length + self._added(member, "l′", Weight.AREA, 1.0)[0])
        line.put(STRETCHING, self.z * section["E"] * section["A"] / reduced)
        if not (bending := section["EJ"]):
            return
        if self.is_plain:
            line.put(SWAYING, 6 * line.put("k", self.z * 2 * bending / length))
            return
        shear = section["G·Av"] and bending * reduced / (section["G·Av"] * length**2)
        shear = angles.put("Shear|Schub", shear)
        total_weight, lever = self._added(member, "α1, β", Weight.BENDING, 1.0, -1 / length)
        far = self._added(member, "α2", Weight.BENDING, 0.0, 1 / length)[1]
        near_joint, far_joint = (self._joint(member, end, bending) for end in (0, 1))
        alpha1, alpha2, beta = map(
            angles.put,
            _ANGLES,
            (
                length / 3 + total_weight - lever / length + shear + near_joint,
                length / 3 + far / length + shear + far_joint,
                length / 6 + lever / length - shear,
            ),
        )
        det = angles.put("det", alpha1 * alpha2 - beta**2)
        self.sizes.book.require(
            self.outline.member(member),
            "too little of it can bend|zu wenig von ihm kann sich biegen",
            "{}>1E-9*{}",
            *(det, length**2),
        )
        a1, a2, b = (
            line.put(key, self.z * bending * flexibility / det)
            for key, flexibility in (("a1", alpha2), ("a2", alpha1), ("b", beta))
        )
        line.put(SWAYING, line.put("c1", a1 + b) + line.put("c2", a2 + b))

    def _added(self, member: int, what: str, weight: Weight, *f: Value) -> tuple[Value, Value]:
        labels = self.outline.frame.member_ids[member], what
        return self._integrals.added(labels, self.sizes.zones[member], weight, (0.0, None, f))

    def _joint(self, member: int, end: int, bending: Value) -> Value:
        joints, key = self.outline.frame.bars.joints, f"kphi {('from', 'to')[end]}"
        if joints is None or not joints[end, member]:
            return 0.0
        return bending / self.sizes.typed.number(key, self.outline.rows[member])

    def of(self, member: int, end: int) -> tuple[Value, Value, Value]:
        """Return a, b and c at one end."""
        line = self.panel.lines[member]
        if self.is_plain:
            return 2 * line["k"], line["k"], 3 * line["k"]
        return line[f"a{end + 1}"], line["b"], line[f"c{end + 1}"]

    def moment(self, member: int, end: int, near: Value, far: Value, chord: Value) -> Value:
        """Return an end moment by Guldan (7) and (84), without the load term."""
        a, b, c = self.of(member, end)
        return b * (2 * near + far + 3 * chord) if self.is_plain else a * near + b * far + c * chord
