"""What is said of each member once its checks are made: the verdict, remarks and assumptions."""

from collections.abc import Iterator
from typing import NamedTuple

from xl_rahmen.analysis.cache import cached
from xl_rahmen.analysis.job import Job
from xl_rahmen.analysis.theory import Order
from xl_rahmen.checks import doubts
from xl_rahmen.checks.basis import Basis
from xl_rahmen.checks.members import NO_CASES, MemberChecks
from xl_rahmen.checks.names import IN_SERVICE
from xl_rahmen.checks.outcomes import OK, Check
from xl_rahmen.checks.results import LEAST_FACTOR
from xl_rahmen.checks.sway import is_covered, soft_factor
from xl_rahmen.errors import Remark, figure, first_few, listing
from xl_rahmen.standards.terms import Line

SECOND_ORDER = "second-order effects"
_MOST_NAMED = 8


class Judged(NamedTuple):
    """A member with all its checks, and what the engineer should know of them."""

    member: int
    checks: list[Check]
    remarks: list[str]

    @property
    def governing(self) -> Check:
        return max(self.checks, key=lambda check: check.severity)


class Judgement:
    def __init__(self, checked: MemberChecks) -> None:
        self.checked, self.job, self.basis = checked, checked.job, checked.basis
        self.frame, self._soft_factor = self.job.frame, soft_factor(checked)
        self.members = [self._judged(member) for member in range(len(self.frame.length))]

    @classmethod
    def of(cls, job: Job, basis: Basis) -> "Judgement":
        checked = MemberChecks.of(job, basis)
        return cached((checked, "judged"), lambda: cls(checked), lambda _: 1, of=job.structure)

    @property
    def highest(self) -> Judged | None:
        """The member with the highest utilisation, of those that are checked."""
        rated = [judged for judged in self.members if not judged.governing.gap]
        return max(
            rated, key=lambda judged: round(judged.governing.utilisation or 0, 9), default=None
        )

    @property
    def failing(self) -> list[Judged]:
        return [judged for judged in self.members if judged.governing.fails]

    @property
    def unchecked(self) -> list[Judged]:
        return [judged for judged in self.members if judged.governing.gap]

    def may_pass(self, member: int) -> bool:
        """Say whether a member passes every check that some section of its series could pass."""
        checks = self.members[member].checks
        return member not in self.checked.homes or all(
            check.status == OK or check.gap == NO_CASES for check in checks
        )

    def _judged(self, member: int) -> Judged:
        checked, checks, remarks = self.checked, list(self.checked.of_members[member]), []
        if member not in checked.homes:
            return Judged(member, checks, [])
        if factor := self._soft_factor:
            said = f"the sway frame's critical factor is {figure(factor, '.3g')}"
            remarks.append(f"{said}, below {LEAST_FACTOR}, and this is first order; use II:")
            if not is_covered(checked, member, factor):
                checks.append(Check(SECOND_ORDER, gap=f"{said}, so second order (II:) is needed"))
        remarks += doubts.on_entries(checked, member)
        if nodes := doubts.relied_on(checked, member):
            ids = listing(self.frame.node_ids[node] for node in nodes)
            remarks.append(f"taken as held sideways at {ids}; type Lcr z and L LT")
        return Judged(member, checks, remarks)

    def assumptions(self, member: int) -> list[Line]:
        """Return what a member's checks rest on."""
        if member not in self.checked.homes:
            return []
        (batch, span), basis = self.checked.homes[member], self.basis
        order = "second order" if basis.order is Order.SECOND else "first order"
        if ultimate := basis.ultimate:
            forces = f"EN 1990, {ultimate.code.naming(ultimate.situation.value)}, elastic, {order}"
        else:
            forces = f"the load case is taken as design values; elastic, {order}"
        lines = [Line("Forces", forces)]
        if self.checked.is_chosen:
            lines.append(
                Line("Patterns", "chosen from the first-order envelope, and each then solved")
            )
        ids = [self.frame.member_ids[member] for member in span.run.members]
        lines.append(
            Line(
                "Run",
                first_few(ids, _MOST_NAMED),
                value=span.run.length,
                unit="m",
            )
        )
        lines += batch.rules.assumptions()
        typed, checked_for = (
            span.make.detailing,
            {check.name for check in self.members[member].checks},
        )
        if typed.length_out_of_plane is None and self.checked.as_strut(member):
            lines.append(Line("Lcr z", "not typed: the ends of the run are taken as held sideways"))
        if checked_for.isdisjoint(IN_SERVICE):
            is_open = basis.design is not None and batch.rules.deflection_clause
            why = (
                "without a Deflection limit" if is_open else "as no combination of service is known"
            )
            lines.append(
                Line(
                    "Deflection",
                    f"not checked, {why}" if batch.rules.deflection_clause else "not checked",
                )
            )
        elif basis.design and batch.rules.deflection_clause:
            lines.append(
                Line("Deflection", "of this run alone, and not of a truss or a ridge as a whole")
            )
        return lines + [Line("Remark", remark) for remark in self.members[member].remarks]

    def remarks(self) -> Iterator[Remark]:
        """Yield what the verdict on the job says beside its failing members."""
        ids, by_reason = self.frame.member_ids, dict[str, list[object]]()
        for judged in self.unchecked:
            by_reason.setdefault(judged.governing.status, []).append(ids[judged.member])
        nodes: set[int] = set()
        for judged in self.members:
            if judged.member in self.checked.homes and not self.job.structure.is_accepted(
                judged.member
            ):
                nodes.update(doubts.relied_on(self.checked, judged.member))
                for remark in doubts.on_entries(self.checked, judged.member):
                    by_reason.setdefault(remark, []).append(ids[judged.member])
        for reason, members in by_reason.items():
            yield Remark("members", listing(members, 4), reason)
        if nodes:
            named = [self.frame.node_ids[node] for node in sorted(nodes)]
            yield Remark(
                "nodes",
                listing(named, 12),
                "taken as held sideways, which a plane model cannot know,"
                " and buckling depends on it;"
                " type Lcr z and L LT for the members there",
            )

    def failures(self, of_sections: bool = False) -> Iterator[Remark]:
        """Yield each member that fails; or else only those whose cross-section does.

        The worst comes first, since a status line has room for one.
        """
        for judged in sorted(
            self.failing, key=lambda each: -round(each.governing.utilisation or 0, 6)
        ):
            check = judged.governing
            if of_sections and not any(each.fails and each.is_of_section for each in judged.checks):
                continue
            yield Remark(
                "members",
                listing([self.frame.member_ids[judged.member]]),
                f"fails in {check.name} ({check.clause}) with a utilisation of"
                f" {figure(check.utilisation or 0, '.3f')}, under {check.combination}",
            )
