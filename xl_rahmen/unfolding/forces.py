"""End moments, axial forces and shears."""

from xl_rahmen.errors import name
from xl_rahmen.frame.model import PHI
from xl_rahmen.unfolding.algebra import Value, formula, total
from xl_rahmen.unfolding.equations import EquationPage
from xl_rahmen.unfolding.layout import MEMBER, NODE, Panel, dot
from xl_rahmen.unfolding.load_terms import TERMS, LoadTerms
from xl_rahmen.unfolding.stiffness import STRETCHING, Stiffness
from xl_rahmen.unfolding.substitution import Condition, substitute
from xl_rahmen.unfolding.sway import FORCED, Plans

ENDS = "M from|M von", "M to|M nach"
PAIR = "(M1 + M2)/l"
_NEAR, _FAR, _LOADS = "φ near|φ hier", "φ far|φ fern", "N0"


class EndForces:
    def __init__(
        self, stiffness: Stiffness, plans: Plans, terms: LoadTerms, page: EquationPage
    ) -> None:
        self._stiffness, self._plans, self._terms, self._page = stiffness, plans, terms, page
        self.outline, self._book = plans.outline, plans.outline.book
        self._turns = {
            int(unknown.slots[0]): page.solution[key]
            for key, unknown in zip(plans.keys, plans.unknowns, strict=True)
            if unknown.is_rotation
        }
        self.moments = self._moments()
        """Those of each member, at its From and its To end."""
        self.panel = self._book.forces.panel(
            "End forces|Stabendkräfte",
            [MEMBER, PAIR, "Q from|Q von", "Q to|Q nach", "λ", "N", "N from|N von", "N to|N nach"],
            "Q1 = A1 − (M1 + M2)/l;  Q2 = −A2 − (M1 + M2)/l;  N1 = N + L1;  N2 = N − L2",
            "With A: N = (z·EA/l)·λ + N°, where λ = Σλ̄·x. Without A: from the nodes, below.|"
            "Mit A: N = (z·EA/l)·λ + N° mit λ = Σλ̄·x. Ohne A: aus den Knoten, siehe unten.",
        )
        for member, label in enumerate(self.outline.frame.member_ids):
            line, sums = self.panel.line(label), terms.members.lines[member]
            pair = line.put(PAIR, total(self.moments[member]) / self.outline.length[member])
            line.put("Q from|Q von", sums["A1"] - pair, even_zero=True)
            line.put("Q to|Q nach", -sums["A2"] - pair, even_zero=True)
            longer = line.put("λ", page.combined(plans.strains, member))
            pulled = stiffness.panel.lines[member][STRETCHING] * longer
            line.put("N", pulled + terms.panel.lines[member]["N°"])

    def _moments(self) -> list[list[Value]]:
        book, stiffness, frame = self._book, self._stiffness, self.outline.frame
        steps = book.moments.panel(
            "Term by term|Glied für Glied",
            [MEMBER, NODE, "k", "a", "b", "c", _NEAR, _FAR, "ψ", "𝔐", "M"],
            "M = k·(2φ1 + φ2 + 3ψ) + 𝔐, Guldan (7);  ψ = Σψ̄·x"
            if stiffness.is_plain
            else "M = a·φ1 + b·φ2 + c·ψ + 𝔐, Guldan (84);  ψ = Σψ̄·x",
        )
        listed = book.moments.panel(
            "End moments, clockwise on the member|Stabendmomente, am Stab rechtsdrehend",
            [MEMBER, "From|Von", "To|Nach", *ENDS],
        )
        end_moments: list[list[Value]] = []
        for member, label in enumerate(frame.member_ids):
            nodes = [frame.node_ids[node] for node in self.outline.ends[member]]
            slots = self.outline.freedoms.slots[PHI::3, member].tolist()
            result, chord = (
                listed.line(label, *nodes),
                self._page.combined(self._plans.chords, member),
            )
            end_moments.append([])
            for end, node in enumerate(nodes):
                line, (a, b, c) = steps.line(label, node), stiffness.of(member, end)
                moment: Value = 0.0
                if a:
                    near = line.put(_NEAR, self._turns.get(slots[end], 0.0), even_zero=True)
                    far = line.put(_FAR, self._turns.get(slots[1 - end], 0.0), even_zero=True)
                    chord = line.put("ψ", chord)
                    if stiffness.is_plain:
                        moment = line.put("k", b) * (2 * near + far + 3 * chord)
                    else:
                        a, b, c = map(line.put, "abc", (a, b, c))
                        moment = a * near + b * far + c * chord
                held = line.put("𝔐", self._terms.panel.lines[member][TERMS[end]])
                end_moments[-1].append(line.put("M", moment + held, even_zero=True))
                result.put(ENDS[end], book.if_valid(end_moments[-1][-1]))
        book.names["end_moments"] = listed.span(MEMBER, [-1, len(listed.lines) - 1], ENDS[1])
        return end_moments

    def spring_force(self, slot: int) -> Value:
        """Return the force that a spring puts onto the ground."""
        if not (spring := self.outline.spring(slot)):
            return 0.0
        node, freedom = divmod(slot, 3)
        moved = self._turns.get(slot, 0.0)
        if freedom != PHI:
            moved = self._page.combined(self._plans.nodes[freedom], node)
        forced = self._plans.moved[FORCED].get(slot, 0.0) - self._terms.settled[slot]
        return spring * (self._stiffness.z * moved + forced)

    def left_over(self, node: int) -> tuple[Value, Value]:
        """Return a node's loads less what its members take so far, in its support's axes."""
        outline, loads = self.outline, self._terms.nodes.lines[node]
        right, down = [loads["H"]], [loads["V"]]
        for member, ends in enumerate(outline.ends):
            if node in ends:
                line, sign = self.panel.lines[member], 1 if ends.index(node) else -1
                cos, sin = sign * outline.cos[member], sign * outline.sin[member]
                right += [sin * line[PAIR], -cos * line["N"]]
                down += [cos * line[PAIR], sin * line["N"]]
        return outline.turned(node, total(right), total(down))

    def close(self, following: list[int]) -> None:
        """Adds the axial forces of members without A, from the slots that they hold."""
        outline, plans = self.outline, self._plans
        rests = self._book.forces.panel(
            "What the members without A take from the nodes|Was die Stäbe ohne A aufnehmen",
            [NODE, "H", "V"],
            "H and V of the node, less its members' shears, its springs and the N that are known|"
            "H und V des Knotens, ohne Querkräfte, Federn und die bekannten N",
        )
        rigid = sorted(plans.holding + plans.redundant)
        pulls, conditions = {member: outline.along(member) for member in rigid}, []
        for node in sorted({slot // 3 for slot in following}):
            line = rests.line(label := outline.frame.node_ids[node])
            for slot, (key, value) in enumerate(
                zip("HV", self.left_over(node), strict=True), 3 * node
            ):
                if slot in following:
                    factors = {
                        pulling: pull[slot] for pulling, pull in pulls.items() if slot in pull
                    }
                    given = {_LOADS: line.put(key, value - self.spring_force(slot))}
                    conditions.append(Condition(f"Σ{key} {name(label)}", factors, given))
        for member, force in self._truss(rigid, conditions).items():
            self.panel.lines[member].put("N", force)
        for line, sums in zip(self.panel.lines, self._terms.members.lines, strict=True):
            line.put("N from|N von", line["N"] + sums["L1"])
            line.put("N to|N nach", line["N"] - sums["L2"])

    def _truss(self, rigid: list[int], conditions: list[Condition]) -> dict[int, Value]:
        """Add the axial forces: by statics, or else by the force method with equal EA."""
        book, plans = self._book, self._plans
        is_pulled = {member for condition in conditions for member in condition.factors}
        is_loaded = any(condition.given[_LOADS] for condition in conditions)
        spare = {
            f"N{k}": member for k, member in enumerate(sorted(is_pulled - set(plans.holding)), 1)
        }
        if not is_loaded:
            return {}
        panel = book.forces.panel(
            "Axial forces without A|Normalkräfte ohne A",
            [MEMBER, _LOADS, *spare, "l"],
            "From ΣH = 0 and ΣV = 0, node by node|Aus ΣH = 0 und ΣV = 0, Knoten für Knoten",
            *(["N = N0 + Σ Nk·Xk"] if spare else []),
        )
        lines = {member: panel.line(self.outline.frame.member_ids[member]) for member in rigid}
        states: dict[str, dict[int, Value]] = {_LOADS: {}}
        states |= {
            key: {spare_member: lines[spare_member].put(key, 1.0)}
            for key, spare_member in spare.items()
        }

        def put(state: str, member: int, value: Value) -> Value:
            return lines[member].put(state, value)

        substitute(book, book.forces, conditions, plans.holding, states, put)
        for bar, line in lines.items() if spare else ():
            line.put("l", self.outline.length[bar])
        amounts = self._redundants(panel, list(spare)) if spare else {}
        return {
            solved: line[_LOADS] + total(line[key] * amount for key, amount in amounts.items())
            for solved, line in lines.items()
        }

    def _redundants(self, forces: Panel, keys: list[str]) -> dict[str, Value]:
        panel = self._book.forces.panel(
            "Redundant axial forces, for equal EA|Überzählige Normalkräfte, bei gleichem EA",
            ["State|Zustand", *keys, _LOADS, "X"],
            "δik = Σ Ni·Nk·l;  Σ δik·Xk + δi0 = 0",
        )
        for row_key in keys:
            line = panel.line(row_key)
            for other in (*keys, _LOADS):
                line.put(
                    other, dot((forces, row_key), (forces, other), (forces, "l")), even_zero=True
                )
        matrix, loads = panel.span(keys[0], None, keys[-1]), panel.span(_LOADS)
        amounts = [
            formula("INDEX(MMULT(MINVERSE({}),{}),{},1)", matrix, loads, number)
            if len(keys) > 1
            else loads / matrix
            for number in range(1, len(keys) + 1)
        ]
        return {
            key: line.put("X", -force)
            for key, line, force in zip(keys, panel.lines, amounts, strict=True)
        }
