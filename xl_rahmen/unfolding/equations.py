"""The Gleichungstabelle, and its solution by Gauss's abridged elimination."""

from xl_rahmen.frame.model import PHI
from xl_rahmen.reading.geometry import SPRINGS
from xl_rahmen.showing.german import translated
from xl_rahmen.unfolding.algebra import Value, call, formula, total
from xl_rahmen.unfolding.layout import Panel, dot
from xl_rahmen.unfolding.load_terms import BOTH, CARRIED, TERMS, LoadTerms
from xl_rahmen.unfolding.stiffness import STRETCHING, SWAYING, Stiffness
from xl_rahmen.unfolding.sway import FORCED, Plans

_NAME, _PIVOT, _TRUE, _MEANING = "name", "d", "z·x", "Meaning|Bedeutung"


class EquationPage:
    def __init__(self, stiffness: Stiffness, plans: Plans, terms: LoadTerms) -> None:
        self._stiffness, self._plans, self._terms = stiffness, plans, terms
        self._outline, self._book, keys = plans.outline, plans.outline.book, plans.keys
        a, b, c = ("2k", "k", "3k") if stiffness.is_plain else "abc"
        table = self._panel(
            "Gleichungstabelle: A·x + B = 0",
            ["B"],
            f"φ, φ:  Σ{a} + z·kphi on the diagonal, else {b};   φ, ψ:  Σ{c}·ψ̄;   B = Σ𝔐 − M|"
            f"φ, φ:  Σ{a} + z·kphi auf der Diagonale, sonst {b};   φ, ψ:  Σ{c}·ψ̄;   B = Σ𝔐 − M",
            *(
                (
                    [
                        "ψ, ψ:  Σ(c1 + c2)·ψ̄·ψ̄ + Σ(z·EA/l)·λ̄·λ̄ + z·Σ(ku·ū·ū + kw·w̄·w̄);"
                        "   B = Σ(𝔐1 + 𝔐2)·ψ̄ + ΣN°·λ̄ − Σ(H*·ū + V*·w̄)"
                    ]
                )
                if plans.sways
                else []
            ),
        )
        for row, line in enumerate(table.lines):
            for column, key in enumerate(keys):
                mirrored = table.lines[column][keys[row]]
                line.put(key, mirrored if column < row else self._coefficient(row, column))
            line.put("B", self._load(row), even_zero=True)
        table.used |= set(table.columns)
        self._book.names["equations"] = table.span(_NAME, [-1, len(keys) - 1], "B")
        self.solution = self._solve(table) if keys else {}
        """The cell of each unknown, by its key."""

    def _panel(self, heading: str, more: list[str], *rules: str) -> Panel:
        names = [unknown.name for unknown in self._plans.unknowns]
        panel = self._book.equations.panel(heading, [_NAME, *self._plans.keys, *more], *rules)
        panel.titles = dict(zip([_NAME, *self._plans.keys], [None, *names], strict=True))
        panel.is_matrix = True
        for name in names:
            panel.line(name)
        return panel

    def _coefficient(self, row: int, column: int) -> Value:
        plans, stiffness, outline = self._plans, self._stiffness, self._outline
        row_unknown, other = plans.unknowns[row], plans.unknowns[column]
        first, second = plans.keys[row], plans.keys[column]
        if not row_unknown.is_rotation:
            springs = (
                dot((outline.nodes, key), (panel, first), (panel, second))
                for key, panel in zip(SPRINGS, plans.nodes, strict=False)
            )
            return stiffness.z * total(springs) + total(
                dot((stiffness.panel, key), (panel, first), (panel, second))
                for key, panel in ((SWAYING, plans.chords), (STRETCHING, plans.strains))
            )
        ends = outline.meeting(slot := int(row_unknown.slots[0]))
        if not other.is_rotation:
            return total(stiffness.of(*end)[2] * plans.chords.lines[end[0]][second] for end in ends)
        if row != column:
            far = outline.meeting(int(other.slots[0]))
            return total(stiffness.of(*end)[1] for end in ends if (end[0], 1 - end[1]) in far)
        if stiffness.is_plain:
            return 2 * total(stiffness.of(*end)[1] for end in ends) + stiffness.z * outline.spring(
                slot
            )
        return total(stiffness.of(*end)[0] for end in ends) + stiffness.z * outline.spring(slot)

    def _pulled(self, slot: int) -> Value:
        """Return the force in a spring while the unknowns are held."""
        moved = self._plans.moved[FORCED].get(slot, 0.0) - self._terms.settled.get(slot, 0.0)
        return self._outline.spring(slot) * moved

    def _load(self, row: int) -> Value:
        plans, terms, unknown = self._plans, self._terms, self._plans.unknowns[row]
        if unknown.is_rotation:
            ends = self._outline.meeting(slot := int(unknown.slots[0]))
            held = total(terms.panel.lines[member][TERMS[end]] for member, end in ends)
            return held - terms.couple(slot) + self._pulled(slot)
        key = plans.keys[row]
        inner = dot((terms.panel, BOTH), (plans.chords, key))
        inner += dot((terms.panel, "N°"), (plans.strains, key))
        work = total(
            dot((terms.nodes, force), (panel, key))
            for force, panel in zip(CARRIED, plans.nodes, strict=True)
        )
        moved = plans.moved[key].items()
        return (
            inner
            - work
            + total(self._pulled(slot) * amount for slot, amount in moved if slot % 3 != PHI)
        )

    def _solve(self, table: Panel) -> dict[str, Value]:
        keys, book = self._plans.keys, self._book
        reduced = self._panel(
            "Elimination",
            ["B", _PIVOT],
            "A′ik = Aik − Σ A′ji·A′jk/dj over the rows j above;  di = A′ii;  "
            "xi = −(B′i + Σ A′ik·xk)/di|"
            "A′ik = Aik − Σ A′ji·A′jk/dj über die Zeilen j darüber;  di = A′ii;  "
            "xi = −(B′i + Σ A′ik·xk)/di",
        )
        for row, (line, given) in enumerate(zip(reduced.lines, table.lines, strict=True)):
            above = [earlier for earlier in reduced.lines[:row] if earlier[keys[row]]]
            for key in (*keys[row:], "B"):
                both = [earlier.index for earlier in above if earlier[key]]
                if len(both) > 1:
                    spans = (reduced.span(column, both) for column in (keys[row], key, _PIVOT))
                    taken: Value = formula("SUMPRODUCT({}*{}/{})", *spans)
                else:
                    taken = total(
                        earlier[keys[row]] * earlier[key] / earlier[_PIVOT] for earlier in above
                    )
                line.put(key, given[key] - taken)
            book.require(
                self._plans.unknowns[row].name,
                "the structure is a mechanism, or nearly one|das Tragwerk ist (fast) verschieblich",
                "{}>1E-10*{}",
                *(line.put(_PIVOT, line[keys[row]]), given[keys[row]]),
            )
        solution_line = reduced.line("x")
        for row in reversed(range(len(keys))):
            line = reduced.lines[row]
            later = [key for key in keys[row + 1 :] if line[key]]
            known = total(line[key] * solution_line[key] for key in later)
            if len(later) > 2:
                known = call(
                    "SUMPRODUCT",
                    *(source.span(later[0], later[-1]) for source in (line, solution_line)),
                )
            solution_line.show(keys[row], -(line["B"] + known) / line[_PIVOT])
        listed = book.equations.panel(
            "Solution (Auflösung)|Auflösung",
            ["Unknown|Unbekannte", "x", _TRUE, _MEANING],
            "z·x is the true rotation or displacement.|z·x ist die wahre Drehung oder"
            " Verschiebung.",
        )
        for key, unknown in zip(keys, self._plans.unknowns, strict=True):
            line = listed.line(unknown.name)
            line.put(_TRUE, self._stiffness.z * line.put("x", solution_line[key]))
            line.label(
                _MEANING, translated(unknown.meaning) if book.language == "de" else unknown.meaning
            )
        self._row = solution_line
        return {key: line["x"] for key, line in zip(keys, listed.lines, strict=True)}

    def combined(self, panel: Panel, row: int) -> Value:
        """Return Σ x · a row of one of the sway plans."""
        line = panel.lines[row]
        keys = [key for key in self._plans.sways if line[key]]
        if len(keys) <= 3:
            return total(line[key] * self.solution[key] for key in keys)
        panel.used |= set(self._plans.sways)  # so that both rows are equally long
        return call("SUMPRODUCT", *(source.span(keys[0], keys[-1]) for source in (line, self._row)))
