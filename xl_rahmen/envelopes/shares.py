"""The share of each member and each node in a load case, and the effects of those shares."""

from collections.abc import Iterator, Sequence

import numpy as np

from xl_rahmen.arrays import Array, distinct, sum_rows, without_noise
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.frame.model import Model, U, W
from xl_rahmen.frame.response import AS_REACTION, Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.indices import AXIAL, BENDING
from xl_rahmen.member.loading import ON_MEMBERS, ON_NODES, Loads
from xl_rahmen.member.sections import Sections
from xl_rahmen.traffic.influence import section_factors
from xl_rahmen.traffic.places import AtSupports, Displaced, Places, refuse_work

MOST_SHARES = 2000
_BLOCK = 400_000


def _names(frame: Model, members: Array, nodes: Array) -> list[str]:
    return [
        *(name(frame.member_ids[member]) for member in members),
        *(f"node {name(frame.node_ids[node])}" for node in nodes),
    ]


def shares(frame: Model, loads: Loads) -> list[tuple[str, Loads]]:
    """Split loads into those of each member and of each node, and name each share."""
    members, nodes = (
        distinct(*(getattr(loads, field).on for field in fields))
        for fields in (ON_MEMBERS, ON_NODES)
    )
    if (count := len(members) + len(nodes)) > MOST_SHARES:
        raise RahmenError(
            f"variable: it loads {count:,} members and nodes; the limit is {MOST_SHARES:,}"
        )

    def share(fields: Sequence[str], index: int) -> Loads:
        kinds = {field: getattr(loads, field) for field in fields}
        return Loads(**{kind: rows.times(1.0 * (rows.on == index)) for kind, rows in kinds.items()})

    parts = [share(ON_MEMBERS, member) for member in members]
    parts += [share(ON_NODES, node) for node in nodes]
    return list(zip(_names(frame, members, nodes), parts, strict=True))


def effects(system: System, loads: Loads, places: Places) -> Iterator[tuple[list[str], Array]]:
    """Yield blocks of the shares' names, with their effects as [result, place, share].

    The system has no cantilevers apart from its unknowns. Forces are solved side by side.
    """
    frame = system.frame
    size = max(len(places.on), len(frame.length))
    deforms = any(len(rows.on) for rows in (loads.strains, loads.settlements, loads.imperfections))
    if deforms or frame.bars.needs_full_matrix or isinstance(places, Displaced):
        listed = shares(frame, loads)
        refuse_work(len(listed) * size)
        for label, share in listed:
            yield [label], places.values(Response(system, share))[..., None]
        return
    members = distinct(loads.lines.on, loads.points.on, loads.bulges.on)
    nodes = distinct(loads.nodal.on)
    refuse_work((len(members) + len(nodes)) * size)
    step, none = max(1, _BLOCK // size), members[:0]
    blocks = [(members[first : first + step], none) for first in range(0, len(members), step)]
    blocks += [(none, nodes[first : first + step]) for first in range(0, len(nodes), step)]
    for block in blocks:
        yield _names(frame, *block), _side_by_side(system, loads, places, *block)


def _side_by_side(
    system: System, loads: Loads, places: Places, members: Array, nodes: Array
) -> Array:
    """Solve for one share on each of these members, or else on each of these nodes."""
    frame, freedoms = system.frame, system.freedoms
    state, share = system.restrain(loads), np.arange(len(members) + len(nodes))
    beams, applied = state.beams, np.zeros((freedoms.size, len(share)))
    forces = np.zeros((len(state.free), len(share), len(frame.length)))
    if len(members):
        forces[:, share, members] = -system.member_forces(state.free)[:, members]
        right = frame.sin * beams.across + frame.cos * beams.along
        down = frame.cos * beams.across - frame.sin * beams.along
        for freedom, supported in ((U, right), (W, down)):
            applied[freedoms.slots[freedom::3, members], share] = supported[:, members]
    else:
        slots = 3 * nodes + np.arange(3)[:, None]
        applied[slots, share] = system.on_slots(loads.nodal)[slots]

    def on_slots(member_forces: Array) -> Array:
        by_member = np.einsum("ism,ikm->smk", freedoms.strain, member_forces)
        return sum_rows(freedoms.slots, by_member, freedoms.size)

    unbalanced, in_springs = frame.turned(applied) - on_slots(forces), np.zeros(applied.shape)
    for _ in range(system.corrections if freedoms.count else 0):
        step = system.correction(unbalanced)
        deformed = np.einsum("ism,smk->ikm", freedoms.strain, step[freedoms.slots])
        change, springs = system.member_forces(deformed), freedoms.springs[:, None] * step
        forces, in_springs = forces + change, in_springs + springs
        unbalanced = unbalanced - on_slots(change) - springs
    if len(freedoms.keeps_length):
        change = np.zeros(forces.shape)
        change[AXIAL][:, freedoms.keeps_length] = system.truss.axial_forces(unbalanced).T
        forces, unbalanced = forces + change, unbalanced - on_slots(change)

    longest = frame.length.max()
    floor = 1e-11 * max(np.abs(applied).max(), np.abs(forces[BENDING]).max() / longest)
    if isinstance(places, AtSupports):
        ground = frame.turned(unbalanced * freedoms.held[:, None] + in_springs, -1)
        reactions = ground[3 * places.on + np.arange(3)[:, None]] * AS_REACTION[:, None, None]
        return without_noise(reactions, floor * np.array([1, 1, longest])[:, None, None])
    length, nothing = frame.length[places.on], np.zeros((3, len(frame.length)))
    factors = section_factors(places.x / length, length)
    values = np.einsum("fip,ipk->fpk", factors, forces[:3].transpose(0, 2, 1)[:, places.on])
    place, loaded = (places.on[:, None] == members).nonzero()
    simple = Sections(beams, nothing, nothing[:2])
    on_simple_beams = simple.forces(*simple.place(places.on, places.x, places.side))
    values[:, place, loaded] += on_simple_beams[:, place]
    return without_noise(values, floor * np.array([longest, 1, 1])[:, None, None])
