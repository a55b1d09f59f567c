"""Seeded random frames that mix every feature, as lists of table records."""

import math
import random
from dataclasses import dataclass

from tests.sheets import table

DIRECTIONS = ["down", "up", "right", "left", "perpendicular", "axial"]


@dataclass
class Sample:
    members: list
    nodes: list
    loads: list

    def tables(self):
        return table(*self.members), table(*self.nodes), table(*self.loads)

    def length(self, member):
        place = {node["Node"]: (node["x"], node["y"]) for node in self.nodes}
        return math.dist(place[member["From"]], place[member["To"]])


def sample(seed, *, haunches=True, elastic=None, strains=True):
    """A frame of up to 3 x 3 panels, skewed or square, with bracing, a cantilever and springs."""
    rng = random.Random(seed)
    bays, storeys, skew = rng.randint(1, 3), rng.randint(1, 3), rng.choice([0, 0.6])
    elastic = rng.choice([0, 0.5, 1]) if elastic is None else elastic
    nodes = []
    for j in range(storeys + 1):
        for i in range(bays + 1):
            x, y = 5 * i + rng.uniform(-skew, skew), 3.5 * j + rng.uniform(-skew, skew)
            nodes.append({"Node": f"n{i}{j}", "x": x, "y": y})
            if j == 0:
                spring = {"Support": "u", "kw": 4e4, "kphi": 2e4}
                feet = [{"Support": "fixed"}, {"Support": "pinned"}, spring]
                nodes[-1] |= rng.choice(feet) if i else feet[0]
    nodes.append({"Node": "tip", "x": 5 * bays + 2.5, "y": 3.5 * storeys + rng.uniform(-1, 1)})

    ends = [(f"n{i}{j}", f"n{i}{j + 1}", False) for j in range(storeys) for i in range(bays + 1)]
    ends += [
        (f"n{i}{j + 1}", f"n{i + 1}{j + 1}", True) for j in range(storeys) for i in range(bays)
    ]
    ends += [(f"n{bays}{storeys}", "tip", False)]
    braces = rng.choice([[], [("n00", "n11", True)], [("n00", "n11", True), ("n10", "n01", True)]])
    members = []
    for number, (start, end, may_hinge) in enumerate(ends + braces):
        if rng.random() < 0.4:
            start, end = end, start
        member = {"Member": f"m{number}", "From": start, "To": end, "E": 3e7, "alpha": 1e-5}
        member |= {"I": rng.uniform(0.002, 0.02), "h": 0.6}
        if rng.random() < elastic:
            member["A"] = rng.uniform(0.02, 0.2)
        if may_hinge and rng.random() < 0.3:
            member["Hinge"] = rng.choice(["from", "to", "both"])
        for side in ("from", "to"):
            if haunches and rng.random() < 0.3:
                member[f"Haunch {side}"] = rng.choice(["straight", "parabolic"])
                member[f"Lambda {side}"] = rng.uniform(0.05, 0.45)
                member[f"n {side}"] = rng.choice([0, 0.02, 0.2, 0.7, 2.5])
        members.append(member)

    found = Sample(members, nodes, [])
    for member in rng.sample(members, min(5, len(members))):
        length, on = found.length(member), {"Case": rng.choice("GQ"), "Member": member["Member"]}
        a, b = sorted(rng.uniform(0, length) for _ in range(2))
        way = {"Direction": rng.choice(DIRECTIONS), "Value": rng.uniform(-20, 30)}
        found.loads += [
            on | way | {"Type": "line", "Value 2": rng.uniform(0, 9), "Start": a, "End": b},
            on | {"Type": "line", "Value": rng.uniform(1, 9)},
            on | way | {"Type": "point", "Start": rng.uniform(0, length)},
            on | {"Type": "moment", "Value": rng.uniform(-30, 30), "Start": rng.uniform(0, length)},
        ]
        if strains:
            found.loads.append(on | {"Type": "gradient", "Value": 12, "Start": a})
            if len(braces) < 2 or elastic == 1:
                found.loads.append(on | {"Type": "temperature", "Value": 25})
    found.loads += [
        {"Case": "G", "Type": "point", "Node": "tip", "Value": 7, "Direction": "right"},
        {"Case": "Q", "Type": "moment", "Node": "n01", "Value": 11},
    ]
    if strains and (len(braces) < 2 or elastic == 1):
        found.loads.append({"Case": "Q", "Type": "settlement", "Node": "n00", "Value": 0.004})
    return found


def detailed(seed, **options):
    """With joints, shear, weight, an inclined support, imperfections and a member on a bed."""
    found, rng = sample(seed, strains=seed % 2, elastic=seed % 2, **options), random.Random(seed)
    found.members.append(
        {"Member": "bed", "From": "n00", "To": "n10", "E": 3e7, "I": 0.002, "A": 0.1}
    )
    found.members[-1]["Bedding"] = rng.choice([2e3, 1e5, 2e6])
    for member in found.members:
        member["Weight"] = rng.uniform(1, 5)
        if rng.random() < 0.4:
            member |= {"G": 1.2e7, "Av": rng.uniform(0.02, 0.1)}
        for side in ("from", "to"):
            if rng.random() < 0.3:
                member[f"kphi {side}"] = rng.choice([3e4, 2e5])
    found.nodes[1] = {key: found.nodes[1][key] for key in ("Node", "x", "y")}
    found.nodes[1] |= rng.choice([{"Support": "roller"}, {"kw": 5e4}]) | {
        "Angle": rng.uniform(-40, 40)
    }
    found.loads += [
        {"Case": "G", "Type": "self weight"},
        {"Case": "Imp", "Type": "sway", "Member": "m0", "Value": "1/200"},
        {"Case": "Imp", "Type": "bow", "Member": "m1", "Value": "-l/300"},
    ]
    return found
