"""Seeded random frames against PyNite, an independent finite-element program."""

import numpy as np
import pytest
from Pynite import FEModel3D

from tests.random_frames import sample
from tests.sheets import R, by_id, close

GLOBAL = {"down": (0, -1), "up": (0, 1), "right": (1, 0), "left": (-1, 0)}


def pynite(frame, area=None):
    model = FEModel3D()
    model.add_material("steel", 3e7, 1e7, 0.3, 0)
    place = {node["Node"]: np.array([node["x"], node["y"]]) for node in frame.nodes}
    for node in frame.nodes:
        name, kind = node["Node"], node.get("Support")
        model.add_node(name, node["x"], node["y"], 0)
        model.def_support(
            name, bool(kind), kind in ("fixed", "pinned"), True, True, True, kind == "fixed"
        )
        if "kw" in node:
            model.def_support_spring(name, "DY", node["kw"])
            model.def_support_spring(name, "RZ", node["kphi"])
    axes = {}
    for member in frame.members:
        name, hinge = member["Member"], member.get("Hinge")
        model.add_section(name, area or member["A"], member["I"], member["I"], 1)
        model.add_member(name, member["From"], member["To"], "steel", name)
        model.def_releases(name, Rzi=hinge in ("from", "both"), Rzj=hinge in ("to", "both"))
        cos, sin = (place[member["To"]] - place[member["From"]]) / frame.length(member)
        axes[name] = GLOBAL | {"axial": (cos, sin), "perpendicular": (sin, -cos)}
    for load in frame.loads:
        on, value = load.get("Member"), load["Value"]
        if load["Type"] == "moment":
            model.add_member_pt_load(
                on, "MZ", -value, load["Start"]
            ) if on else model.add_node_load(load["Node"], "MZ", -value)
            continue
        for axis, share in zip(
            ("FX", "FY"), axes.get(on, GLOBAL)[load.get("Direction", "down")], strict=True
        ):
            if not on:
                model.add_node_load(load["Node"], axis, share * value)
            elif load["Type"] == "point":
                model.add_member_pt_load(on, axis, share * value, load["Start"])
            else:
                last = load.get("Value 2", value)
                model.add_member_dist_load(
                    on, axis, share * value, share * last, load.get("Start"), load.get("End")
                )
    model.analyze_linear(check_stability=False)
    return model.nodes


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(("elastic", "area", "share"), [(1, None, 1e-8), (0, 1e4, 5e-5)])
def test_reactions_and_displacements(seed, elastic, area, share):
    frame = sample(seed, haunches=False, elastic=elastic, strains=False)
    theirs, combo = pynite(frame, area), "Combo 1"
    reactions = by_id(R.REACTIONS(*frame.tables(), "all"))
    close(
        [[row["RH"], row["RV"], row["RM"]] for row in reactions.values()],
        [
            [theirs[n].RxnFX[combo], theirs[n].RxnFY[combo], -theirs[n].RxnMZ[combo]]
            for n in reactions
        ],
        share,
    )
    moved = by_id(R.DISPLACEMENTS(*frame.tables(), "all"))
    close(
        [[row["u"], row["w"], row["phi"]] for row in moved.values()],
        [[theirs[n].DX[combo], -theirs[n].DY[combo], -theirs[n].RZ[combo]] for n in moved],
        share,
    )
