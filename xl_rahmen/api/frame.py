"""The mechanics as a Python library: a frozen model goes in, a frozen solution comes out.

>>> beam = Frame.beam([4, 4], I=1)
>>> solution = beam.solve([Load("line", 10, member="all")])
>>> round(solution.value("M", 1, at=4), 9), round(solution.reactions[1]["RV"], 9)
(-20.0, 50.0)

Fields mean what the columns of the same name mean in a sheet, and take the same words.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from xl_rahmen.errors import RahmenError
from xl_rahmen.functions import CATALOGUE

Id = int | str
Table = list[list[Any]]


@dataclass(frozen=True)
class Node:
    id: Id
    x: float | None = None
    y: float | None = None
    support: str | None = None
    ku: float | None = None
    kw: float | None = None
    kphi: float | None = None


@dataclass(frozen=True)
class Haunch:
    """Over `share` (λ) of the member's length, with n = Jc / JA."""

    share: float
    n: float
    shape: str = "straight"


@dataclass(frozen=True)
class Member:
    id: Id
    from_node: Id | None = None
    to_node: Id | None = None
    I: float | None = None  # noqa: E741
    E: float | None = None
    A: float | None = None
    length: float | None = None
    h: float | None = None
    alpha: float | None = None
    hinge: str | None = None
    haunch_from: Haunch | None = None
    haunch_to: Haunch | None = None
    steps: Sequence[tuple[float, float, float]] = ()
    """Start, end and I of each stretch with another section."""


@dataclass(frozen=True)
class Load:
    type: str
    value: float
    member: Id | None = None
    node: Id | None = None
    start: float | None = None
    end: float | None = None
    value_2: float | None = None
    direction: str | None = None
    case: Id | None = None


def _table(kind: type, items: Iterable[Any], first: str | None = None) -> Table:
    names = [field.name for field in fields(kind)]
    return [
        [first or names[0], *names[1:]],
        *([getattr(item, name) for name in names] for item in items),
    ]


def _members(members: Iterable[Member]) -> Table:
    plain = [field.name for field in fields(Member)][:-3]
    haunches = [f"{key} {end}" for end in ("from", "to") for key in ("Lambda", "n", "Haunch")]
    table: Table = [["Member", *plain[1:], *haunches, "Start", "End"]]
    steps: Table = []
    for member in members:
        row = [getattr(member, name) for name in plain]
        for haunch in (member.haunch_from, member.haunch_to):
            row += (haunch.share, haunch.n, haunch.shape) if haunch else (None,) * 3
        table.append(row)
        steps += [
            [member.id, None, None, inertia, *[None] * (len(row) - 4), start, end]
            for start, end, inertia in member.steps
        ]
    return table + steps


def _call(name: str, *arguments: Any) -> Any:
    result = CATALOGUE[f"RAHMEN_{name}"].call(*arguments)
    if isinstance(result, str):
        raise RahmenError(result)
    return result


def _by_id(table: Table) -> dict[Id, dict[str, Any]]:
    return {row[0]: dict(zip(table[0][1:], row[1:], strict=True)) for row in table[1:]}


def _by_column(table: Table) -> dict[str, list[Any]]:
    return {column[0]: list(column[1:]) for column in zip(*table, strict=True)}


class Frame:
    """A plane frame or continuous beam. Bad input raises `RahmenError`."""

    def __init__(self, members: Iterable[Member], nodes: Iterable[Node] = ()) -> None:
        self._tables = _members(members), _table(Node, nodes, "Node")

    @classmethod
    def beam(
        cls, spans: Iterable[float], supports: Mapping[int, str] | None = None, **section: Any
    ) -> "Frame":
        """Members 1...n on nodes 0...n; `section` holds the fields that all members share."""
        members = (Member(number, length=span, **section) for number, span in enumerate(spans, 1))
        return cls(members, (Node(node, support=kind) for node, kind in (supports or {}).items()))

    def solve(self, loads: Iterable[Load], load_case: Id | None = None) -> "Solution":
        """The frame under one case, or a combination such as `1.35*G + 1.5*Q`."""
        return Solution((*self._tables, _table(Load, loads)), load_case)

    def influence(
        self,
        quantity: str,
        place: Id,
        at: float | Id | None = None,
        path: Sequence[Id] | None = None,
        points: int = 10,
    ) -> dict[str, list[Any]]:
        """The columns s, Member, x and η of an influence line."""
        return _by_column(_call("INFLUENCE", *self._tables, quantity, place, at, path, points))


class Solution:
    """What `Frame.solve` returns. Keys are the headers of the worksheet functions."""

    def __init__(self, tables: tuple[Table, ...], load_case: Id | None) -> None:
        self._tables, self._case = tables, load_case
        self._result("REACTIONS")  # so that bad input is refused here

    def _result(self, name: str, *more: Any) -> Table:
        return _call(name, *self._tables, self._case, *more)

    def value(self, quantity: str, place: Id, at: float | Id | None = None) -> float:
        return _call("VALUE", *self._tables, quantity, place, at, self._case)

    @property
    def end_moments(self) -> dict[Id, dict[str, Any]]:
        return _by_id(self._result("END_MOMENTS"))

    @property
    def reactions(self) -> dict[Id, dict[str, Any]]:
        return _by_id(self._result("REACTIONS"))

    @property
    def displacements(self) -> dict[Id, dict[str, Any]]:
        return _by_id(self._result("DISPLACEMENTS"))

    @property
    def extremes(self) -> dict[Id, dict[str, Any]]:
        return _by_id(self._result("EXTREMES"))

    @property
    def equations(self) -> Table:
        """The Gleichungstabelle, as rows."""
        return self._result("EQUATIONS")

    def diagram(self, member: Id | None = None, points: int = 10) -> dict[str, list[Any]]:
        """The columns x, M, Q, N, deflection and Member."""
        return _by_column(self._result("DIAGRAM", member, points))
