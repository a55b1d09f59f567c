"""The three ways to solve a structure, and the one place that chooses among them."""

from enum import Enum
from functools import partial

from xl_rahmen.analysis.structure import Structure
from xl_rahmen.frame.one_way import settled
from xl_rahmen.frame.response import Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.loading import Loads
from xl_rahmen.stability.second_order import second_order


class Order(Enum):
    """Whether equilibrium holds on the structure as built, or on the deformed one."""

    FIRST = 1
    SECOND = 2


class Linear:
    """First order with every bar at work: one matrix serves all loads, and effects add up."""

    superposes = True

    def __init__(self, structure: Structure) -> None:
        self.structure = structure

    def solve(self, loads: Loads, in_full: bool = False) -> Response:
        """Solve for some loads. Buckling and modes need the freedoms `in_full`."""
        return Response(self.structure.variant(None, in_full), loads)

    def full_system(self, loads: Loads) -> System:
        """Return the system that carries these loads, with its freedoms in full."""
        return self.structure.variant(None, in_full=True)


class OneWay(Linear):
    """First order, with one-way bars switched off and on until each is in its right state."""

    superposes = False

    def solve(self, loads: Loads, in_full: bool = False) -> Response:
        without = partial(self.structure.variant, in_full=in_full)
        return settled(without, partial(Response, loads=loads), self.structure.frame.is_slack)

    def full_system(self, loads: Loads) -> System:
        return self.solve(loads, in_full=True).system


class SecondOrder:
    """Second order. One-way bars start in the state that first order gives them."""

    superposes = False

    def __init__(self, structure: Structure) -> None:
        self.structure = structure

    def solve(self, loads: Loads) -> Response:
        without = partial(self.structure.variant, in_full=True)
        if not self.structure.frame.has_one_way_bars:
            return second_order(without(None), loads)
        start = OneWay(self.structure).solve(loads.perfect(), in_full=True)
        return settled(without, partial(second_order, loads=loads), start.frame.is_slack)


def first_order(structure: Structure) -> Linear:
    return OneWay(structure) if structure.frame.has_one_way_bars else Linear(structure)


def theory_for(structure: Structure, order: Order) -> Linear | SecondOrder:
    """Choose how a structure is solved."""
    return SecondOrder(structure) if order is Order.SECOND else first_order(structure)
