"""Every combination and pattern of EN 1990, written out one by one."""

import re
from functools import cached_property
from itertools import product

import numpy as np

from tests.brute_force.mesh import Mesh

PSI = {
    "imposed A": (0.7, 0.5, 0.3),
    "imposed B": (0.7, 0.5, 0.3),
    "imposed C": (0.7, 0.7, 0.6),
    "imposed D": (0.7, 0.7, 0.6),
    "imposed E": (1.0, 0.9, 0.8),
    "imposed F": (0.7, 0.7, 0.6),
    "imposed G": (0.7, 0.5, 0.3),
    "imposed H": (0.0, 0.0, 0.0),
    "snow": (0.5, 0.2, 0.0),
    "snow high": (0.7, 0.5, 0.2),
    "wind": (0.6, 0.2, 0.0),
    "temperature": (0.6, 0.5, 0.0),
}
EQUATIONS = {  # γG,sup, γG,inf, ξ; the ψ of the leading action, and of the others
    "ULS": [(1.35, 1.0, 1.0, None, "psi0")],
    "ULS ab": [(1.35, 1.0, 1.0, "psi0", "psi0"), (1.35, 1.0, 0.85, None, "psi0")],
    "EQU": [(1.1, 0.9, 1.0, None, "psi0")],
    "characteristic": [(None, None, None, None, "psi0")],
    "frequent": [(None, None, None, "psi1", "psi2")],
    "quasi-permanent": [(None, None, None, "psi2", "psi2")],
}


def factors_of(case, equation, leading):
    upper, lower, xi, *psis = equation
    action = case["Action"]
    if action == "imperfection" or (action == "permanent" and upper is None):
        return {1.0}
    if action == "permanent":
        return {xi * case.get("gamma", upper), case.get("gamma inf", lower)}
    key = psis[action != leading]
    psi = case.get(key, PSI[action][int(key[-1])]) if key else 1.0
    return {psi * (case.get("gamma", 1.5) if upper else 1.0), 0.0}


class Reference:
    """A job's results. A state is a factor on each of its `shares`: a case on a member or node."""

    def __init__(self, job):
        self.job, self.mesh = job, Mesh(job)
        self.shares = list(dict.fromkeys(map(self.share_of, job.loads)))
        self._solved = {}

    @staticmethod
    def share_of(load):
        return load["Case"], load.get("Member") or f"node {load.get('Node')}"

    def loads(self, state):
        factors = dict(zip(self.shares, state, strict=True))
        return [(load, factors[self.share_of(load)]) for load in self.job.loads]

    def states(self, situation, patterned=True):
        cases, states = self.job.cases, set()
        kinds = {case["Action"] for case in cases} & PSI.keys()
        for equation, leading in product(EQUATIONS[situation], kinds):
            choices = []
            for case in cases:
                count = sum(name == case["Case"] for name, _ in self.shares)
                factors = factors_of(case, equation, leading)
                by_member = (
                    case.get("Pattern", "yes" if "imposed" in case["Action"] else "no") == "yes"
                )
                by_member |= situation == "EQU" and case["Action"] == "permanent"
                if by_member and patterned:
                    choices.append(list(product(factors, repeat=count)))
                else:
                    choices.append([(factor,) * count for factor in factors])
            for chosen in product(*choices):
                acting = [case for case, each in zip(cases, chosen, strict=True) if any(each)]
                groups = [case["Group"] for case in acting if "Group" in case]
                present = {case["Action"] for case in acting} | {leading}
                on_roof = "imposed H" in present and present & {"snow", "snow high", "wind"}
                if len(groups) == len(set(groups)) and not on_roof:
                    by_case = {c["Case"]: iter(each) for c, each in zip(cases, chosen, strict=True)}
                    states.add(tuple(round(next(by_case[name]), 9) for name, _ in self.shares))
        return sorted(states)

    def state_of(self, combination, pattern=""):
        """Read a combination and a pattern as the product prints them."""
        factors = {case: float(f) for f, case in re.findall(r"([\d.]+)\*(\w+)", combination)}
        state = {share: factors.get(share[0], 0.0) for share in self.shares}
        for case, factor, listed in re.findall(r"(\w+)(?: × ([\d.]+))?: ([^;]+)", pattern or ""):
            for share in (share for share in state if share[0] == case):
                is_listed = listed == "all" or share[1] in listed.split(", ")
                if is_listed and factor:
                    state[share] = float(factor)
                elif not is_listed and not factor:
                    state[share] = 0.0
        return tuple(round(factor, 9) for factor in state.values())

    def solve(self, state):
        if state not in self._solved:
            self._solved[state] = self.mesh.solve(self.loads(state), bool(self.job.prefix))
        return self._solved[state]

    @cached_property
    def _units(self):
        return [self.solve(tuple(row)) for row in np.eye(len(self.shares))]

    def results(self, states, field):
        """A field of the solution in each state, along a first axis."""
        if self.job.is_linear:
            return np.tensordot(states, [getattr(unit, field) for unit in self._units], 1)
        return np.array([getattr(self.solve(state), field) for state in states])

    def critical_factor(self, state):
        return self.mesh.critical_factors(self.loads(state))[0]
