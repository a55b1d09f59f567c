"""The effect of each member's and each node's share of a load case, solved side by side."""

from collections.abc import Iterator

import numpy as np

from xl_rahmen.arrays import Array, distinct, sum_rows, without_noise
from xl_rahmen.errors import name
from xl_rahmen.frame.model import U, W
from xl_rahmen.frame.response import AS_REACTION, Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.indices import AXIAL
from xl_rahmen.member.loading import Loads
from xl_rahmen.member.sections import Sections
from xl_rahmen.traffic.envelope import shares
from xl_rahmen.traffic.influence import section_factors
from xl_rahmen.traffic.places import Places, Shifts, refuse_work

_BLOCK = 400_000


def parts(system: System, loads: Loads, places: Places) -> Iterator[tuple[list[str], Array]]:
    """Blocks of the shares' names, and of their values as [force, place, share].

    The system has no cantilevers apart from its unknowns.
    """
    frame = system.frame
    members, nodes = (
        distinct(loads.lines.on, loads.points.on, loads.bulges.on),
        distinct(loads.nodal.on),
    )
    is_plain = not (
        len(loads.strains.on) or len(loads.settlements.on) or len(loads.imperfections.on)
    )
    size = max(len(places.on), len(frame.length))
    if frame.bars.bedding is not None or not is_plain or isinstance(places, Shifts):
        listed = list(shares(frame, loads))
        refuse_work(len(listed) * size)
        for label, own in listed:
            yield [label], places.values(Response(system, own))[..., None]
        return
    refuse_work((len(members) + len(nodes)) * size)
    step, none = max(1, _BLOCK // size), members[:0]
    for first in range(0, len(members), step):
        own_members = members[first : first + step]
        yield (
            [name(frame.member_ids[i]) for i in own_members],
            _values(system, loads, places, own_members, none),
        )
    for first in range(0, len(nodes), step):
        own_nodes = nodes[first : first + step]
        yield (
            [f"node {name(frame.node_ids[i])}" for i in own_nodes],
            _values(system, loads, places, none, own_nodes),
        )


def _values(system: System, loads: Loads, places: Places, members: Array, nodes: Array) -> Array:
    """One share for each of these members, or else for each of these nodes."""
    frame, freedoms = system.frame, system.freedoms
    state, share = system.restrain(loads), np.arange(len(members) + len(nodes))
    beams, applied = state.beams, np.zeros((freedoms.size, len(share)))
    forces = np.zeros((len(state.free), len(share), len(frame.length)))
    if len(members):
        forces[:, share, members] = -system.member_forces(state.free)[:, members]
        right = frame.sin * beams.across + frame.cos * beams.along
        down = frame.cos * beams.across - frame.sin * beams.along
        for freedom, own in ((U, right), (W, down)):
            applied[freedoms.slots[freedom::3, members], share] = own[:, members]
    else:
        slots = 3 * nodes + np.arange(3)[:, None]
        applied[slots, share] = system.on_slots(loads.nodal)[slots]

    def needed(own: Array) -> Array:
        return sum_rows(
            freedoms.slots, np.einsum("ism,ikm->smk", freedoms.strain, own), freedoms.size
        )

    left, sprung = frame.turned(applied) - needed(forces), np.zeros(applied.shape)
    for _ in range(system.corrections if freedoms.count else 0):
        step = system.correction(left)
        change = system.member_forces(
            np.einsum("ism,smk->ikm", freedoms.strain, step[freedoms.slots])
        )
        springs = freedoms.springs[:, None] * step
        forces, sprung, left = forces + change, sprung + springs, left - needed(change) - springs
    if len(freedoms.keeps_length):
        change = np.zeros(forces.shape)
        change[AXIAL][:, freedoms.keeps_length] = system.truss.axial_forces(left).T
        forces, left = forces + change, left - needed(change)

    longest = frame.length.max()
    floor = 1e-11 * max(np.abs(applied).max(), np.abs(forces[:2]).max() / longest)
    if places.x is None or places.side is None:
        ground = frame.turned(left * freedoms.held[:, None] + sprung, -1)
        found = ground[3 * places.on + np.arange(3)[:, None]] * AS_REACTION[:, None, None]
        return without_noise(found, floor * np.array([1, 1, longest])[:, None, None])
    length, nothing = frame.length[places.on], np.zeros((3, len(frame.length)))
    factors = section_factors(places.x / length, length)
    found = np.einsum("fip,ipk->fpk", factors, forces[:3].transpose(0, 2, 1)[:, places.on])
    place, own = (places.on[:, None] == members).nonzero()
    simple = Sections(beams, nothing, nothing[:2])
    found[:, place, own] += simple.forces(*simple.place(places.on, places.x, places.side))[:, place]
    return without_noise(found, floor * np.array([longest, 1, 1])[:, None, None])
