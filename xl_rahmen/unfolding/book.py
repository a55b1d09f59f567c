"""The sheets of an unfolded workbook, and the conditions that its status line watches."""

from collections.abc import Sequence

from xl_rahmen.errors import PREFIX
from xl_rahmen.showing.german import in_language
from xl_rahmen.unfolding.algebra import Expression, Value, formula
from xl_rahmen.unfolding.layout import Leaf

_WHERE, _HOLDS = "What must hold|Was gelten muss", "Holds|Erfüllt"
_REMARKS = "Remarks|Hinweise"


class Unfolding:
    def __init__(self, language: str) -> None:
        self.language = language
        self.leaves: list[Leaf] = []
        self.input = self._leaf("Input|Eingabe", "Input|Eingabe")
        self.values = self._leaf("Festwerte", "Member values (Festwerte)|Festwerte")
        self.sway = self._leaf("Sway|Plan", "Sway (Verschiebungspläne)|Verschiebungspläne")
        self.terms = self._leaf("Terms|Glieder", "Load terms (Belastungsglieder)|Belastungsglieder")
        self.equations = self._leaf(
            "Equations|Gleichungen", "Equations and solution|Gleichungen und Auflösung"
        )
        self.moments = self._leaf("Moments|Momente", "End moments (Stabendmomente)|Stabendmomente")
        self.forces = self._leaf("Forces|Kraefte", "Forces and reactions|Kräfte und Auflager")
        self.checks = self._leaf("Checks|Proben", "Checks (Proben) and diagram|Proben und Momente")
        self.spans = self._leaf(
            "Spans|Felder", "Appendix: along the members|Anhang: längs der Stäbe"
        )
        self.integrals = self._leaf(
            "Integrals|Integrale", "Appendix: haunches and steps|Anhang: Vouten und Sprünge"
        )
        self.drawing = self._leaf("Drawing|Zeichnung", "Points of the chart|Diagrammpunkte", False)
        self.watch = self._leaf("Status", "What the status line watches|Überwachung", False)
        self._verdict = self.watch.panel("Status", ["Status"])
        self._conditions = self.watch.panel("Conditions|Bedingungen", [_HOLDS, _WHERE])
        self._urgent: list[tuple[Expression, str | Expression]] = []
        self._later: list[tuple[Expression, str | Expression]] = []
        self.status = self._verdict.line().show("Status", 0.0)
        self.names: dict[str, Expression] = {"status": self.status}
        self.combination: Value = 0.0
        self.units = ""

    def _leaf(self, name: str, title: str, is_printed: bool = True) -> Leaf:
        self.leaves.append(Leaf(self.say(name), title, is_printed))
        return self.leaves[-1]

    def say(self, text: str) -> str:
        return in_language(text, self.language)

    def require(self, place: str, text: str, pattern: str, *values: Value) -> None:
        """Add a condition within which the formulas hold. `place` may quote the user's ids."""
        self._later.append((formula(pattern, *values), f"{place}: {self.say(text)}"))

    def require_first(self, condition: Expression, text: str | Expression) -> None:
        self._urgent.append((condition, text))

    def close(self, remarks: Sequence[str]) -> None:
        panel = self._conditions
        for condition, text in self._urgent + self._later:
            line = panel.line()
            line.put(_HOLDS, formula("IFERROR(IF({},1,0),0)", condition))
            line.label(_WHERE, text)
        good = self.say(
            "The input is within what the formulas cover, and equilibrium holds|"
            "Die Eingabe liegt im Gültigkeitsbereich der Formeln, Gleichgewicht ist erfüllt"
        )
        verdict: Value = formula(f'"✓ {good}"')
        if remarks:  # the user's ids in them stay text, since they stand in cells of their own
            listed = self.watch.panel(_REMARKS, [_REMARKS])
            for remark in remarks:
                listed.line().label(_REMARKS, remark)
            start = self.say("As it was unfolded|Beim Erzeugen")
            more = f" (+ {len(remarks) - 1})" if len(remarks) > 1 else ""
            verdict = formula(f'"⚠ {start}: "&INDEX({{}},1)&"{more}"', listed.span(_REMARKS))
        holds = panel.span(_HOLDS)
        self._verdict.lines[0].spots["Status"].content = formula(
            f'IF(MIN({{}})=1,{{}},"{PREFIX} "&INDEX({{}},MATCH(0,{{}},0)))',
            *(holds, verdict, panel.span(_WHERE), holds),
        )

    def if_valid(self, value: Value) -> Expression:
        return formula('IF(LEFT(status,1)="#",NA(),{})', value)
