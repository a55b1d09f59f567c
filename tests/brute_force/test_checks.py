"""The member checks of jobs with random features, against brute force."""

import csv
import random
import re
import warnings
from functools import cached_property
from html import unescape

import numpy as np
import pytest

from tests.brute_force import solids, steel
from tests.brute_force.combinations import Reference
from tests.brute_force.jobs import FEATURES, SECTIONS, random_job
from tests.brute_force.mesh import PARTS, depth_ratio
from tests.brute_force.python_objects import as_python
from tests.checks.arithmetic import assert_adds_up
from tests.checks.members import settings
from tests.sheets import R, by_id, column, records, refusal, table
from tests.workbooks import run
from xl_rahmen.analysis import cache
from xl_rahmen.checks import states

STEEL, CONCRETE, TIMBER = MATERIALS = "S235", "C30/37", "GL24h"
QUICK = {(1, STEEL), (14, STEEL), (4, CONCRETE), (4, TIMBER), (15, TIMBER)}
IN_CI = QUICK | {(16, STEEL), (9, CONCRETE)}
ALL = sorted(
    IN_CI
    | {(seed, MATERIALS[seed % 3]) for seed in range(len(FEATURES))}
    | {(seed, STEEL) for seed in range(0, len(FEATURES), 4)}
)
I_SECTIONS = [name for name, sizes in SECTIONS.items() if "plates" in sizes]
IN_SERVICE = "deflection", "final deflection", "sway"
STARTING_WITH_A_JUMP = {f"bending and compression, {axis}" for axis in "yz"} | {
    "tipping and compression",
    "bending and axial force",
    "buckling in the plane",
    "buckling out of the plane",
}
DURATIONS = "permanent", "long", "medium", "short", "instantaneous"
MOST_SOLVED, MOST_TYPED = 150, 40


class Trial:
    def __init__(self, seed, material):
        self.material = material
        self.job = job = random_job(seed, always=["named sections"])
        rng = random.Random(seed)
        for member in job.members:
            if "Section" in member:
                self._detail(member, rng)
                if material != STEEL:
                    self._make_solid(member, rng)
        job.situation = job.situation if job.situation == "ULS ab" else "ULS"
        self.reference = Reference(job)
        if not job.is_linear and len(self.reference.states(job.situation)) > MOST_SOLVED:
            for case in job.cases:
                case["Pattern"] = "no"
        self.states = self.reference.states(job.situation)
        self.tables, self.code = job.tables(), job.code
        self.given = *self.tables, table(*job.cases), job.prefix + job.situation, self.code
        self.checked = [member for member in job.members if "Material" in member]

    def _make_solid(self, member, rng):
        del member["Section"]
        b, h = rng.choice(
            [(0.25, 0.45), (0.3, 0.5)] if self.material == CONCRETE else [(0.16, 0.56), (0.2, 0.64)]
        )
        member |= {"b": b, "h": h, "A": b * h, "Material": self.material}
        if self.material == TIMBER:
            for key in ("Haunch depth to", "Haunch to", "Lambda to"):
                member.pop(key, None)
            return
        for key in ("Deflection limit", "Load height"):
            member.pop(key, None)
        if "Haunch depth to" in member:
            member["Haunch depth to"] = 0.8
        if rng.random() < 0.5:
            member |= {"As top": 12e-4, "As bottom": rng.choice([12e-4, 16e-4]), "Asw": 6e-4}

    def _detail(self, member, rng):
        if member["Section"] not in I_SECTIONS:
            member["Section"] = rng.choice(I_SECTIONS)
        if "Haunch depth to" in member:
            member["Haunch depth to"] = 0.42
        length = self.job.length(member)
        member["Lcr y"] = 1.2 * length
        member["Deflection limit"] = rng.choice([None, "l/300", "25 mm"])
        member |= rng.choice(
            [
                {},
                {"L LT": "l/2", "Lcr z": length / 2},
                {"L LT": 0.37 * length, "Load height": "centre"},
                {"L LT top": "held", "Lcr z": "held", "Load height": "top"},
            ]
        )

    def all_checks(self, *given):
        rows = records(
            R.CHECKS(*(given or self.given), [member["Member"] for member in self.checked])
        )
        return {(row["Member"], row["Check"]): row for row in rows}

    @cached_property
    def checks(self):
        return self.all_checks()

    def typed(self, state):
        """A state as a job of its own, with one load case."""
        loads = [
            load
            | {"Case": "D"}
            | {
                key: factor * load.get(key, 1)
                for key in ("Value", "Value 2")
                if key in load or key == "Value"
            }
            for load, factor in self.reference.loads(state)
            if factor and load["Type"] != "self weight"
        ]
        for load, factor in self.reference.loads(state):
            if load["Type"] == "self weight":
                loads.append(load | {"Case": "D", "Value": factor})
        return *self.tables[:2], table(*loads), self.job.prefix + "D", None, self.code_for(state)

    def code_for(self, state):
        """The annex, with the duration of a state."""
        durations = dict(zip((0.6, 0.7, 0.8, 0.9, 1.1), DURATIONS, strict=True))
        kmod = solids.kmod(self.job, self.reference.shares, state)
        return settings(annex=self.code or "EN", duration=durations[kmod])


def seeded(seed, material):
    marks = [
        pytest.mark.xdist_group(f"{material}-{seed}"),
        *[pytest.mark.thorough] * ((seed, material) not in QUICK),
        *[pytest.mark.exhaustive] * ((seed, material) not in IN_CI and seed % 4 != 1),
    ]
    return pytest.param((seed, material), marks=marks, id=f"{seed}-{material}")


@pytest.fixture(scope="module", params=[seeded(*each) for each in ALL])
def trial(request):
    return Trial(*request.param)


def at_the_joints(trial, member):
    """The section of a member at both ends of each element, and the slope of its depth."""
    index = trial.reference.mesh.member[member["Member"]]
    properties, length = trial.reference.mesh.members[index], trial.reference.mesh.length[index]
    shares = (np.arange(PARTS)[:, None] + [1e-7, 1 - 1e-7]) / PARTS
    ratio = depth_ratio(properties, shares)
    slope = (depth_ratio(properties, shares + 1e-10) - ratio) / 1e-10 * properties["h"] / length
    return index, ratio, slope


def plain_utilisations(trial, member):
    """Those of its sections, as [state, element, end], by the name of each check."""
    index, ratio, slope = at_the_joints(trial, member)
    forces = trial.reference.results(trial.states, "sections")[:, :3, index].swapaxes(0, 1)
    if trial.material == STEEL:
        return steel.Section(member["Section"], ratio).utilisations(*forces, slope)
    if trial.material == CONCRETE:
        return solids.concrete(member, member["h"] * ratio, slope, forces, trial.job)
    kmod = [solids.kmod(trial.job, trial.reference.shares, state) for state in trial.states]
    return solids.timber(member, np.array(kmod)[:, None, None], *forces)


def test_the_sections_hold_what_the_worst_state_gives_them(trial):
    for member in trial.checked:
        for name, values in plain_utilisations(trial, member).items():
            ours = trial.checks.get((member["Member"], name), {"Utilisation": 0.0})["Utilisation"]
            assert ours == pytest.approx(min(values.max(), 99), rel=5e-3, abs=2e-4), (member, name)


def test_the_reinforcement_carries_every_state(trial):
    """With the steel that is asked for, each section of a beam holds; with less, one does not."""
    if trial.material != CONCRETE:
        assert "none is of concrete" in refusal("REINFORCEMENT", *trial.given)
        return
    for member in (member for member in trial.checked if member["Member"] in ("b1", "b2", "arm")):
        index, ratio, _ = at_the_joints(trial, member)
        needs = R.REINFORCEMENT(*trial.given, member["Member"], PARTS)
        top, bottom = (column(needs, key)[:-1] / 1e4 for key in ("As top", "As bottom"))
        moment, _, force = trial.reference.results(trial.states, "sections")[
            :, :3, index, :, 0
        ].swapaxes(0, 1)
        depth, highest = member["h"] * ratio[:, 0], 0
        for sign, far, near in ((1, bottom, top), (-1, top, bottom)):
            carried = solids.resistance(member["b"], depth, force, near, far, trial.code)
            used = np.maximum(sign * moment, 0) / np.maximum(carried, 1e-9)
            assert (sign * moment <= 1.005 * carried + 0.05).all(), member
            highest = max(highest, used[carried > 1].max(initial=0))
        is_minimal = max(top.max(), bottom.max()) < 0.0016 * member["b"] * depth.max()
        assert is_minimal or highest > 0.9, member


def from_chord(member, across):
    """Deflection and sway, from the displacements as [state, element, end]."""
    across = np.hstack((across[:, :, 0], across[:, -1:, 1]))
    near, far = across[:, :1], across[:, -1:]
    if member["Member"] == "arm":
        return across - (far if member["From"] == "tip" else near), 0
    return across - near - (far - near) * np.linspace(0, 1, PARTS + 1), far - near


def test_deflection_and_sway(trial):
    reference, compared = trial.reference, 0
    service = reference.states("characteristic")
    final = at_once = reference.results(service, "sections")[:, 3]
    if trial.material == TIMBER:
        lasting = [solids.lasting(trial.job, reference.shares, state) for state in service]
        final = at_once + 0.6 * reference.results(lasting, "sections")[:, 3]
    for member in trial.checked:
        index = reference.mesh.member[member["Member"]]
        values = *from_chord(member, at_once[:, index]), from_chord(member, final[:, index])[0]
        for name, expected in zip(("deflection", "sway", "final deflection"), values, strict=True):
            if row := trial.checks.get((member["Member"], name)):
                assert row["Ed"] == pytest.approx(
                    1e3 * np.abs(expected).max(), rel=6e-3, abs=1e-4
                ), (member, name)
                compared += 1
    assert compared == 0 if trial.material == CONCRETE else compared >= 2


def comparable(trial, checks):
    """Each member's highest utilisation, and those of the checks for which the search is exact.

    A check of M with N starts with a jump at the least N, which no search can see while it is
    below the check of bending alone. Where effects do not add up, patterns are chosen.
    """
    used = {}
    for (member, name), row in checks.items():
        if name not in IN_SERVICE:
            used[member] = max(used.get(member, 0), row["Utilisation"] or 0)
            if trial.job.is_linear and name not in STARTING_WITH_A_JUMP:
                used[member, name] = row["Utilisation"] or 0
    return used


def test_no_state_is_worse_than_the_one_that_governs(trial):
    some = random.Random(1).sample(trial.states, min(len(trial.states), MOST_TYPED))
    governing = comparable(trial, trial.checks)
    for state in some:
        for key, used in comparable(trial, trial.all_checks(*trial.typed(state))).items():
            assert used <= governing.get(key, 0) * (1 + 1e-3), key


def test_the_combination_that_is_printed_gives_the_utilisation(trial):
    for key, row in trial.checks.items():
        if key[1] not in (*IN_SERVICE, "second-order effects", "no forces"):
            state = trial.reference.state_of(row["Combination"])
            assert state in trial.states or trial.job.features & {"self weight", "masses"}, key
            assert not {"W", "W2"} <= set(re.findall(r"\*(\w+)", row["Combination"])), key
            again = trial.all_checks(
                *trial.tables, row["Combination"], None, trial.code_for(state)
            )[key]
            assert again["Utilisation"] == pytest.approx(row["Utilisation"], rel=2e-4), key


def test_the_search_finds_what_trying_every_state_finds(trial, monkeypatch):
    results = []
    for most in (0, 5000):
        cache.clear()
        monkeypatch.setattr(states, "ALL_SOLVED", most)
        if not trial.job.is_linear:
            monkeypatch.setattr("xl_rahmen.envelopes.chosen.ALL_SOLVED", most and 256)
        results.append(comparable(trial, trial.all_checks()))
    cache.clear()
    assert results[0] == pytest.approx(results[1], rel=1e-3)


def test_each_line_of_the_working_adds_up_to_the_table(trial):
    for member in trial.checked:
        rows = records(R.CHECK_TERMS(*trial.given[:4], member["Member"], *trial.given[4:]))
        assert_adds_up(rows)
        for row in rows:
            if row["Symbol"] == "utilisation":
                assert row["Value"] == trial.checks[member["Member"], row["Check"]]["Utilisation"]


def changed(trial, change):
    job = trial.job
    members, nodes, loads = (
        [dict(row) for row in rows] for rows in (job.members, job.nodes, job.loads)
    )
    change(members, nodes, loads)
    rows = records(
        R.CHECKS(
            table(*members),
            table(*nodes),
            table(*loads),
            *trial.given[3:],
            [member["Member"] for member in members],
        )
    )
    highest = {}
    for row in rows:
        key = row["Member"].removesuffix("'"), row["Check"]
        highest[key] = max(highest.get(key, 0), row["Utilisation"] or 0)
    return highest


def mirrored(members, nodes, loads):
    for member in members:
        member["As top"], member["As bottom"] = member.get("As bottom"), member.get("As top")
    for node in nodes:
        node["x"] *= -1
        if "Angle" in node:
            node["Angle"] *= -1
    for load in loads:
        if load.get("Direction") in ("left", "right"):
            load["Direction"] = {"left": "right", "right": "left"}[load["Direction"]]
        if load["Type"] in ("moment", "sway", "bow", "gradient"):
            load["Value"] *= -1


def without_lengths_in_the_plane(members, nodes, loads):
    for member in members:
        member.pop("Lcr y", None)


def cut_and_turned(members, nodes, loads):
    """Cut the right column at a third, and turn its second part round."""
    column, place = members[2], {node["Node"]: node for node in nodes}
    if "Material" not in column or any(load.get("Member") == "c2" for load in loads):
        column = next(member for member in members if member["Member"] == "c1")
    if any(load.get("Member") == column["Member"] for load in loads):
        return
    start, end = place[column["From"]], place[column["To"]]
    nodes.append({"Node": "cut"} | {axis: (2 * start[axis] + end[axis]) / 3 for axis in "xy"})
    members.append(column | {"Member": column["Member"] + "'", "From": column["To"], "To": "cut"})
    members[-1] |= {"As top": column.get("As bottom"), "As bottom": column.get("As top")}
    column["To"] = "cut"


@pytest.mark.parametrize("change", [mirrored, cut_and_turned])
def test_a_frame_that_is_drawn_otherwise_has_the_same_utilisations(trial, change):
    def both(*tables):
        without_lengths_in_the_plane(*tables)
        change(*tables)

    expected, ours = changed(trial, without_lengths_in_the_plane), changed(trial, both)
    assert ours == pytest.approx(expected, rel=1e-3, abs=1e-5)


def test_more_load_lowers_no_utilisation(trial):
    def heavier(members, nodes, loads):
        for load in loads:
            for key in ("Value", "Value 2"):
                if key in load or key == "Value":
                    load[key] = 1.05 * load.get(key, 1)

    before, after = (
        changed(trial, without_lengths_in_the_plane),
        changed(trial, lambda *tables: (without_lengths_in_the_plane(*tables), heavier(*tables))),
    )
    for name in {key[0] for key in before}:
        highest = [
            max(value for key, value in each.items() if key[0] == name) for each in (before, after)
        ]
        assert highest[1] >= highest[0], name


def test_the_commands_and_python_give_the_verdict_of_the_sheet(trial, tmp_path, capsys):
    expected = by_id(R.CHECKS(*trial.given))
    for name, rows in zip(("members", "nodes", "loads", "cases"), trial.given, strict=False):
        with (tmp_path / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    flags = "--situation", trial.given[4], *(["--code", trial.code] if trial.code else [])
    printed = run(capsys, "solve", tmp_path, *flags)[1].partition("\nChecks\n")[2]
    run(capsys, "report", tmp_path, "-o", tmp_path / "report.html", *flags)
    page = unescape(re.sub("<[^>]+>", " ", (tmp_path / "report.html").read_text("utf-8")))
    rated = [row["Utilisation"] for row in expected.values() if row["Utilisation"] != ""]
    assert f"Highest utilisation {max(rated):.2f}" in page
    assert f"not checked: {len(expected) - len(rated)}." in page
    for (member, row), line in zip(expected.items(), printed.splitlines()[1:], strict=False):
        assert all(
            text in line for text in (member, row["Check"], row["Combination"], row["Status"])
        )
    failing = {
        row[1].strip('"')
        for row in R.VERDICT(*trial.tables, None, *trial.given[3:5], None, trial.code)
        if row[2].startswith("fails")
    }
    assert failing == {member for member, row in expected.items() if row["Status"] == "fails"}
    frame, loads, cases = as_python(trial.job)
    with warnings.catch_warnings(action="ignore"):
        ours = frame.checks(loads, cases, *trial.given[4:])["Utilisation"]
    assert [used for used in ours if used is not None] == pytest.approx(rated, rel=1e-9)
