"""The reactions, and the Proben."""

from xl_rahmen.frame.model import PHI
from xl_rahmen.unfolding.algebra import Value, call, total
from xl_rahmen.unfolding.forces import PAIR, EndForces
from xl_rahmen.unfolding.layout import NODE, dot
from xl_rahmen.unfolding.load_terms import FORCES, TERMS, LoadTerms

_SUMS, _REACTIONS = ("ΣH", "ΣV", "ΣM"), ("RH", "RV", "RM")
_LIMIT, _ABOUT = "Allowed|Zulässig", "M about 0|M um 0"


def reactions_and_checks(forces: EndForces, terms: LoadTerms) -> None:
    outline, book = forces.outline, forces.outline.book
    frame, freedoms = outline.frame, outline.freedoms
    reactions = book.forces.panel(
        "Reactions: right, up, clockwise|Auflagerkräfte: nach rechts, nach oben, rechtsdrehend",
        [NODE, *_REACTIONS, _ABOUT],
        "What the members leave over of a node's loads; for a spring, its force|"
        "Was die Stäbe von den Knotenlasten übrig lassen; bei Federn deren Kraft",
    )
    book.forces.panels.insert(1, book.forces.panels.pop())
    checks = book.checks.panel(
        "At the nodes|An den Knoten",
        [NODE, *_SUMS],
        "Loads, end forces and springs, in each direction that no support holds|"
        "Lasten, Stabendkräfte und Federn, in jeder Richtung, die kein Lager hält",
    )
    overall = book.checks.panel(
        "The whole structure|Am ganzen Tragwerk",
        ["Of|Aus", *_SUMS],
        "To the right, downward, and clockwise about the origin|"
        "Nach rechts, nach unten und rechtsdrehend um den Ursprung",
    )
    for node, label in enumerate(frame.node_ids):
        line, slot = checks.line(label), 3 * node + PHI
        held = total(forces.moments[member][end] for member, end in outline.meeting(slot))
        ground: list[Value] = []
        for freedom, left in enumerate((*forces.left_over(node), terms.couple(slot) - held)):
            is_held = freedoms.held[3 * node + freedom]
            ground.append(left if is_held else forces.spring_force(3 * node + freedom))
            if not is_held:
                line.put(_SUMS[freedom], left - ground[-1])
        if frame.supported[node]:
            right, down = outline.turned(node, ground[0], ground[1], -1)
            reaction, place = reactions.line(label), outline.nodes.lines[node]
            for key, value, acts in zip(
                _REACTIONS, (-right, down, -ground[PHI]), frame.resisted[node], strict=True
            ):
                reaction.put(key, value, even_zero=bool(acts))
            reaction.put(
                _ABOUT, reaction["RH"] * place["y"] - reaction["RV"] * place["x"] + reaction["RM"]
            )
    book.names["reactions"] = reactions.span(NODE, [-1, len(reactions.lines) - 1], _REACTIONS[-1])
    reactions.used |= set(_REACTIONS)
    right, down, couple = map(terms.nodes.summed, FORCES)
    couple += dot((terms.nodes, "H"), (outline.nodes, "y"))
    couple += dot((terms.nodes, "V"), (outline.nodes, "x"))
    sums = (
        (right, down, couple),
        (reactions.summed("RH"), -reactions.summed("RV"), reactions.summed(_ABOUT)),
    )
    for label, values in zip(("Loads|Lasten", "Reactions|Auflager"), sums, strict=True):
        line = overall.line(book.say(label))
        for key, value in zip(_SUMS, values, strict=True):
            line.show(key, value)
    last = overall.line(book.say("Sum|Summe"))
    for key in _SUMS:
        last.show(key, total(summed[key] for summed in overall.lines[:2]))

    def largest(*spans: Value) -> Value:
        return call("SQRT", call("SUMSQ", *spans))

    extent = call("MAX", outline.bars.span("l"))
    force = largest(terms.nodes.span("H", None, "V"), forces.panel.span(PAIR))
    force += largest(terms.panel.span("N°"))
    force += largest(terms.panel.span(TERMS[0], None, TERMS[1]), terms.nodes.span("M")) / extent
    limits = overall.line(book.say(_LIMIT))
    allowed = [limits.put("ΣH", 1e-7 * force)]
    allowed.append(limits.put("ΣV", allowed[0]))
    reach = extent + largest(
        outline.nodes.span("x", None, "y" if "y" in outline.nodes.used else "x")
    )
    allowed.append(limits.put("ΣM", allowed[0] * reach))
    for key, limit in zip(_SUMS, allowed, strict=True):
        limits.spots[key].is_tiny = True
        book.require(
            key,
            "equilibrium fails; do not use these results|"
            "Gleichgewicht nicht erfüllt; Ergebnisse nicht verwenden",
            "{}<={}",
            *(largest(last[key], checks.span(key)), limit),
        )
