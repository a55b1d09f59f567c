"""A formula of the file, rewritten for the engine so that it calls our corrections."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, NamedTuple

from xl_rahmen.functions import CATALOGUE
from xl_rahmen.headless import corrections, syntax
from xl_rahmen.headless.corrections import operators
from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.logic import CHOOSING, SELECTORS
from xl_rahmen.headless.corrections.registry import SINGLE
from xl_rahmen.headless.corrections.values import Place, Unsupported
from xl_rahmen.headless.sites import OMITTED, Term
from xl_rahmen.headless.syntax import Node
from xl_rahmen.headless.terms import Terms, literal

_LONGEST, _MOST_OPERANDS = 100_000, 200
_UNLIFTED = CHOOSING | {"INDEX", "VLOOKUP", "HLOOKUP", "OFFSET", "INDIRECT"}
"""Even within SUMPRODUCT these need an array formula to run over a range."""


class Want(Enum):
    """What the place in a formula makes of a range."""

    ONE = "the cell in the formula's own row or column"
    RANGE = "the range; but a calculation takes one cell of it"
    ARRAY = "the range, and calculations run over all of it"


class _Lambda(NamedTuple):
    parts: list[Node]
    scope: "_Scope"


_Scope = Mapping[str, Term | _Lambda]


@dataclass
class Rewritten:
    text: str = ""
    functions: list[str] = field(default_factory=list)
    reads: list[Place] = field(default_factory=list)
    may_be_array: bool = False
    """Or an empty cell; either must pass through the host on its way out."""
    reads_anywhere: bool = False
    is_reference: bool = False
    """Whether it is no more than one fixed reference."""

    @property
    def ours(self) -> list[str]:
        return [name for name in self.functions if name in CATALOGUE]


class Rewriter:
    """Of one formula."""

    def __init__(self, terms: Terms, is_array: bool) -> None:
        self.terms, self.is_array = terms, is_array
        self._spent = self._depth = self._variables = 0

    def rewrite(self, text: str) -> Rewritten:
        tree = syntax.parsed(text)
        if tree.get("operator") in ("+", "-") and "left" in tree and not syntax.is_bracketed(text):
            is_sum = tree["operator"] == "+"
            tree["operator"] = operators.LAST_SUM if is_sum else operators.LAST_DIFFERENCE
        try:
            term = self.term(tree, Want.ARRAY if self.is_array else Want.ONE, {})
        except RecursionError:
            raise Unsupported("the formula is nested too deep") from None
        terms = self.terms
        is_held = term.many or (not term.place and tree.get("operator") not in operators.BINARY)
        return Rewritten(
            term.text,
            terms.functions,
            terms.reads(term),
            is_held,
            terms.is_far(term),
            bool(term.place),
        )

    def survey(self, text: str) -> Rewritten:
        """Record what a formula that cannot be rewritten calls, and what it may read."""
        surveyed, waiting, seen = Rewritten(), [text], {text}
        while waiting:
            try:
                nodes = list(syntax.walk(syntax.parsed(waiting.pop())))
            except Unsupported:
                surveyed.reads_anywhere = True
                continue
            surveyed.functions += [syntax.bare(part["name"]) for part in nodes if "name" in part]
            for name in filter(None, (part.get("reference", part.get("name")) for part in nodes)):
                try:
                    meaning = self.terms.resolve(name)
                except Unsupported:
                    continue
                if isinstance(meaning, list):
                    surveyed.reads += meaning
                elif meaning and meaning not in seen:
                    seen.add(meaning)
                    waiting.append(meaning)
            surveyed.reads_anywhere |= any(part.get("operator") == ":" for part in nodes)
        surveyed.reads_anywhere |= not {"INDIRECT", "OFFSET", "TABLE"}.isdisjoint(
            surveyed.functions
        )
        return surveyed

    def term(self, node: Node, want: Want, scope: _Scope) -> Term:
        translated = self._parts(node, want, scope)
        if len(translated) > 1:
            raise Unsupported("several ranges are calculated only as arguments of SUM and its kin")
        return self.terms.intersected(translated[0]) if want is Want.ONE else translated[0]

    def _parts(self, node: Node, want: Want, scope: _Scope) -> list[Term]:
        """Return one term; or one for each range of a union or a 3-D reference."""
        self._spent += 1
        if self._spent > _LONGEST:
            raise Unsupported(f"written out, the formula passes the limit of {_LONGEST:,} parts")
        kind, sign = node["node_type"], node.get("operator")
        if kind == "Reference":
            return self._reference(node["reference"], scope)
        if kind == "BinaryOp" and sign == ",":
            return [
                part
                for side in ("left", "right")
                for part in self._parts(node[side], Want.RANGE, scope)
            ]
        if kind == "Omitted":
            return [OMITTED]
        if kind == "Literal":
            return [Term(literal(node["value"]))]
        if kind == "Array":
            rows = (",".join(map(_constant, row)) for row in node["rows"])
            return [Term(f"{{{';'.join(rows)}}}", True)]
        if kind == "Function":
            return [self._function(node["name"], node["args"], want, scope)]
        if kind == "Call":
            return [self._applied(self._lambda(node["callee"], scope), node["args"], scope)]
        if sign in (":", " "):
            ends = [self.term(node[side], _for_ranges(want), scope) for side in ("left", "right")]
            return [self.terms.found_at("at::" if sign == ":" else "at:space", ends)]
        if sign in ("@", "#"):
            return [
                self._function(
                    {"@": "SINGLE", "#": "ANCHORARRAY"}[sign], [node["operand"]], want, scope
                )
            ]
        if kind == "UnaryOp":
            operand = self.term(node["operand"], _for_values(want), scope)
            return [self.terms.call(str(sign), [operand], operators.UNARY[str(sign)])]
        return [self._operators(node, _for_values(want), scope)]

    def _operators(self, node: Node, want: Want, scope: _Scope) -> Term:
        steps = []
        while node["node_type"] == "BinaryOp" and node["operator"] in operators.BINARY:
            steps.append((node["operator"], node["right"]))
            node = node["left"]
        term = self.term(node, want, scope)
        while steps:
            signs, others = zip(*reversed(steps[-_MOST_OPERANDS:]), strict=True)
            operands = [term, *(self.term(operand, want, scope) for operand in others)]
            term, steps = (
                self.terms.call("", operands, operators.in_turn(signs)),
                steps[:-_MOST_OPERANDS],
            )
        return term

    def _reference(self, text: str, scope: _Scope) -> list[Term]:
        meaning: Any = scope.get(syntax.bare(text)) or self.terms.resolve(text)
        if isinstance(meaning, _Lambda):
            raise Unsupported(f"the function {text} is passed on, which is not calculated here")
        if isinstance(meaning, Term):
            return [meaning]
        if isinstance(meaning, list):
            return list(map(self.terms.cells, meaning)) or [Term(x.REF)]
        if meaning is None and ":" in text:  # names at the ends of a range
            left, right = (
                {"node_type": "Reference", "reference": corner} for corner in text.split(":", 1)
            )
            return self._parts(
                {"node_type": "BinaryOp", "operator": ":", "left": left, "right": right},
                Want.RANGE,
                scope,
            )
        if meaning is None:
            return [Term(x.NAME)]
        was_array, self.is_array = self.is_array, True  # Excel calculates every name so
        expanded = self._deeper(syntax.parsed(meaning), {})
        self.is_array = was_array
        return expanded

    def _deeper(self, node: Node, scope: _Scope) -> list[Term]:
        self._depth += 1
        if self._depth > 30:
            raise Unsupported("circular reference: a defined name refers to itself", x.REF)
        translated = self._parts(node, Want.ARRAY, scope)
        self._depth -= 1
        return translated

    def _lambda(self, node: Node, scope: _Scope) -> _Lambda:
        if node["node_type"] != "Function" or syntax.bare(node["name"]) != "LAMBDA":
            raise Unsupported("only a LAMBDA can be called like a function")
        return _Lambda(node["args"], scope)

    def _applied(self, function: _Lambda, arguments: list[Node], scope: _Scope) -> Term:
        *names, body = function.parts
        if len(names) != len(arguments):
            raise Unsupported("a LAMBDA is calculated only with all its arguments")
        return self._bound(list(zip(names, arguments, strict=True)), body, function.scope, scope)

    def _bound(
        self, pairs: list[tuple[Node, Node]], body: Node, scope: _Scope, outer: _Scope | None = None
    ) -> Term:
        """Rewrite LET; or with the `outer` scope of its arguments, a LAMBDA."""
        inner, bindings = dict(scope), ""
        for name, node in pairs:
            value: Term | _Lambda
            if syntax.bare(node.get("name", "")) == "LAMBDA":
                value = self._lambda(node, dict(inner) if outer is None else outer)
            else:
                value = self.term(node, Want.ARRAY, inner if outer is None else outer)
                if not value.place and value is not OMITTED:
                    self._variables += 1
                    bindings += f"variable_{self._variables},{value.text},"
                    value = value._replace(text=f"variable_{self._variables}")
            inner[syntax.bare(name.get("reference", ""))] = value
        term, *others = self._deeper(body, inner)
        if others:
            raise Unsupported("LET and LAMBDA are calculated for one range at a time")
        if not bindings or term.place:
            return term
        address = term.address and f"LET({bindings}{term.address})"
        return term._replace(text=f"LET({bindings}{term.text})", address=address)

    def _function(self, written: str, nodes: list[Node], want: Want, scope: _Scope) -> Term:
        name, terms = syntax.bare(written), self.terms
        terms.functions.append(name)
        if isinstance(local := scope.get(name), _Lambda):
            return self._applied(local, nodes, scope)
        if name in CATALOGUE:
            was_array, self.is_array = self.is_array, True
            arguments = [self.term(node, Want.ARRAY, scope) for node in nodes]
            self.is_array = was_array
            return terms.ours(name, arguments)
        if name == "LET" and len(nodes) % 2:
            return self._bound(list(zip(nodes[::2], nodes[1::2], strict=False)), nodes[-1], scope)
        if name in ("SINGLE", "ANCHORARRAY") and len(nodes) == 1:
            term = self.term(nodes[0], Want.ARRAY, scope)
            return terms.single(term) if name == "SINGLE" else terms.spilt(term)
        if name in ("OFFSET", "INDIRECT"):
            return terms.found_at(
                f"at:{name}", self._arguments(name, f"at:{name}", nodes, want, scope)
            )
        if not corrections.find(name):
            return self._applied(self._named_lambda(written, name), nodes, scope)
        if name in SELECTORS and len(nodes) > 1:
            key = self._arguments(name, name, nodes, want, scope, 1)[0]
            branches = [self.term(node, want, scope) for node in nodes[1:]]
            return terms.chosen(name, key, branches)
        arguments = self._arguments(name, name, nodes, want, scope)
        return terms.function(name, arguments, want is Want.ARRAY, want is Want.ONE)

    def _named_lambda(self, written: str, name: str) -> _Lambda:
        if name.startswith("RAHMEN_"):
            raise Unsupported(f"{name} is no function of this version of xl-rahmen")
        meaning = self.terms.resolve(written)
        if isinstance(meaning, str) and syntax.bare(meaning.partition("(")[0]) == "LAMBDA":
            return self._lambda(syntax.parsed(meaning), {})
        raise Unsupported(
            f"the formula engine lacks the function {name};"
            " calculate it in a spreadsheet program, or enter its value"
        )

    def _arguments(
        self, name: str, key: str, nodes: list[Node], want: Want, scope: _Scope, most: int = 999
    ) -> list[Term]:
        correction = corrections.find(key)
        assert correction
        is_long = len(nodes) > len(correction.kinds) and not correction.repeated
        if is_long or len(nodes) < (correction.least or bool(correction.repeated)):
            raise Unsupported(f"{name} does not take {len(nodes)} arguments")
        passed_terms: list[Term] = []
        for index, node in enumerate(nodes[:most]):
            letter = correction.kind(index)[0]
            if letter in SINGLE:
                passed_terms.append(self.term(node, _for_values(want), scope))
                is_forced = want is Want.ARRAY and not self.is_array and name in _UNLIFTED
                if is_forced and self.terms.spans(passed_terms[-1]):
                    raise Unsupported(
                        f"{name} over a range needs an array formula; enter it as one"
                    )
                continue
            wanted = Want.ARRAY if letter == "A" or name == "AGGREGATE" else _for_ranges(want)
            takes_several = index >= len(correction.kinds) and correction.repeated in (["R"], ["W"])
            passed_terms += (
                self._parts(node, wanted, scope)
                if takes_several
                else [self.term(node, wanted, scope)]
            )
        return passed_terms


def _for_values(want: Want) -> Want:
    return want if want is Want.ARRAY else Want.ONE


def _for_ranges(want: Want) -> Want:
    return want if want is Want.ARRAY else Want.RANGE


def _constant(node: Node) -> str:
    if node["node_type"] == "UnaryOp":
        return node["operator"] + _constant(node["operand"])
    if node["node_type"] != "Literal":
        raise Unsupported("an array in braces may hold only constants")
    return literal(node["value"])
