"""What a report holds, whatever its format."""

import hashlib
from collections.abc import Iterator
from typing import NamedTuple

from xl_rahmen import __version__
from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.drawing import picture
from xl_rahmen.drawing.figure import COLOURS, Figure
from xl_rahmen.drawing.pen import MOST_MEMBERS
from xl_rahmen.errors import PREFIX, RahmenError, name
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.headless.jobs import Subject
from xl_rahmen.member.extremes import QUANTITIES
from xl_rahmen.reading.job import Job, read_job
from xl_rahmen.showing.german import in_german
from xl_rahmen.showing.text import column_texts, is_numeric, trimmed

MOST_SECTIONS = 50
_DIAGRAMS = (
    "Bending moments M, on the tension side|Biegemomente M, auf der Zugseite",
    "Shear forces Q|Querkräfte Q",
    "Axial forces N|Normalkräfte N",
    "Deflected shape|Verformung",
)
_SIGNS = (
    "First-order theory, without shear deformation. Members without A keep their length. x runs "
    "right and y up. Loads and displacements are positive to the right, downward and clockwise, "
    "and end moments clockwise on the member. M is positive with tension on the right of From→To, "
    "and N in tension. Reactions: RH right, RV up, RM clockwise. Units are those of the input, or "
    "kN and m where its headers name units.|"
    "Theorie I. Ordnung, ohne Schubverformung. Stäbe ohne A sind dehnstarr. x zeigt nach rechts, "
    "y nach oben. Lasten und Verschiebungen sind nach rechts, nach unten und im Uhrzeigersinn "
    "positiv, Stabendmomente im Uhrzeigersinn am Stab. M ist positiv bei Zug rechts der Richtung "
    "Von→Nach, N bei Zug. Auflagerkräfte: RH nach rechts, RV nach oben, RM im Uhrzeigersinn. Es "
    "gelten die Einheiten der Eingabe, bei Einheiten im Tabellenkopf kN und m."
)


class Text(NamedTuple):
    text: str
    style: str = "body"
    """title, chapter, body, remark or alarm."""


class Listing(NamedTuple):
    heading: str
    columns: list[list[str]]
    numeric: list[bool]


Part = Text | Listing | Figure


def _as_typed(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.12g}"
    return "" if cell is None else name(cell)


def _chosen(grid: Grid, *columns: int) -> Grid:
    """Some columns of a result; a message passes through."""
    return grid if isinstance(grid, str) else [[row[index] for index in columns] for row in grid]


class Report:
    def __init__(self, title: str, language: str, inputs: object) -> None:
        self.title, self.language = title, language
        self.digest = hashlib.sha256(repr(inputs).encode(errors="backslashreplace")).hexdigest()
        self.footer = f"xl-rahmen {__version__} · {title} · {self.digest[:16]}"
        self.failed = False
        self.parts: list[Part] = [
            Text(self.say("Structural calculation|Statische Berechnung"), "title"),
            Text(f"{title} · xl-rahmen {__version__}"),
            Text(f"{self.say('SHA-256 of the inputs|SHA-256 der Eingaben')}: {self.digest}"),
            Text(self.say(_SIGNS)),
        ]

    def say(self, text: str) -> str:
        return text.split("|")[-(self.language == "de")]

    def alarm(self, text: str) -> None:
        self.failed = True
        self.parts.insert(3, Text(text, "alarm"))

    def remark_on(self, remarks: list[str]) -> None:
        """On the first page, above the signs."""
        label = self.say("Remark|Hinweis")
        self.parts[3:3] = [Text(f"{label}: {text}", "remark") for text in remarks]

    def table(self, heading: str, grid: Grid | str, as_typed: bool = False) -> Part:
        if isinstance(grid, str):
            return Text(f"{heading}: {grid.removeprefix(PREFIX).strip()}")
        if as_typed:
            columns = [
                own for own in zip(*grid, strict=True) if not all(map(cells.is_blank, own[1:]))
            ]
            texts = [list(map(_as_typed, own)) for own in columns]
        else:
            columns = list(zip(*(in_german(grid) if self.language == "de" else grid), strict=True))
            texts = list(map(column_texts, columns))
        return Listing(heading, texts, list(map(is_numeric, columns)))

    def _figure(self, heading: str, drawn: picture.Picture, quantity: str) -> Figure:
        return Figure.of(self.say(heading), drawn, COLOURS[quantity])

    def add_structure(self, structure: Subject) -> None:
        job = read_job(*structure.tables)
        if len(job.frame.length) > MOST_MEMBERS or len(structure.combinations) > MOST_SECTIONS:
            raise RahmenError(
                f"a report holds {MOST_MEMBERS:,} members and {MOST_SECTIONS} load cases at "
                "most; use --case, or xl-rahmen solve"
            )
        start = len(self.parts)
        self.parts += self._input(structure, job)
        for case in structure.combinations:
            self.parts += self._case(structure.tables, job, case)
        if picture.parts(job.frame) > 1:
            self.parts[start:] = [
                part for part in self.parts[start:] if not isinstance(part, Figure)
            ]
            self.parts.insert(
                start + 1,
                Text(
                    self.say(
                        "Separate structures in one table are not drawn.|"
                        "Getrennte Tragwerke in einer Tabelle werden nicht gezeichnet."
                    )
                ),
            )

    def _input(self, structure: Subject, job: Job) -> Iterator[Part]:
        yield Text(self.say("System and input|System und Eingabe"), "chapter")
        if not job.structure.has_modulus:
            yield Text(
                self.say(
                    "E is not given and is taken as 1, so displacements are E-fold.|"
                    "E ist nicht angegeben und wird zu 1 gesetzt;"
                    " Verschiebungen sind E-fach."
                )
            )
        yield self._figure("System", picture.system(job.frame), "system")
        for heading, given in zip(
            ("Members|Stäbe", "Nodes|Knoten", "Loads|Lasten"), structure.tables, strict=True
        ):
            if rows := trimmed(
                [row for row in cells.as_grid(given) if not all(map(cells.is_blank, row))]
            ):
                yield self.table(self.say(heading), rows, as_typed=True)
        for heading, function in (
            ("Member values (Festwerttabelle)|Festwerttabelle", "MEMBER_VALUES"),
            ("Unknowns|Unbekannte", "UNKNOWNS"),
        ):
            yield self.table(
                self.say(heading), CATALOGUE[f"RAHMEN_{function}"].call(*structure.tables[:2])
            )

    def _case(self, tables: tuple[Cell, Cell, Cell], job: Job, case: Cell) -> Iterator[Part]:
        def call(function: str) -> Grid:
            return CATALOGUE[f"RAHMEN_{function}"].call(*tables, case)

        if isinstance(moments := call("END_MOMENTS"), str):
            raise RahmenError(moments)
        equations, checks, extremes = call("EQUATIONS"), call("EQUILIBRIUM"), call("EXTREMES")
        if not isinstance(extremes, str):  # short headers keep the table on one page's width
            extremes[0] = [title.replace("deflection", "w") for title in extremes[0]]
        if any(row[-1] != "ok" for row in checks[1:]):
            self.alarm(f"{name(case)}: {self.say('equilibrium fails|Gleichgewicht nicht erfüllt')}")
        yield Text(f"{self.say('Load case|Lastfall')} {name(case)}", "chapter")
        yield self._figure(
            "Loads, per length of member|Belastung, je Stablänge",
            picture.loading(job.frame, job.loads(job.case(case).factors)),
            "loads",
        )
        yield self.table(
            self.say("Load terms (Belastungsglieder)|Belastungsglieder"), call("LOAD_TERMS")
        )
        is_large = not isinstance(equations, str) and len(equations) > 61
        too_large = self.say(
            "more than 60 unknowns; not shown|mehr als 60 Unbekannte; nicht dargestellt"
        )
        yield self.table(
            self.say(
                "Equation table (Gleichungstabelle), A·x + B = 0|Gleichungstabelle, A·x + B = 0"
            ),
            too_large if is_large else equations,
        )
        if not isinstance(equations, str):
            yield self.table(
                self.say("Diagonal and load terms|Diagonal- und Belastungsglieder"),
                call("EQUATION_TERMS"),
            )
            yield self.table(
                self.say("Solution|Auflösung"), CATALOGUE["RAHMEN_SOLVE"].call(equations)
            )
            yield self.table(
                self.say("End moments, term by term|Stabendmomente, Glied für Glied"),
                _chosen(call("MOMENT_TERMS"), 0, 1, -1, -2),
            )
        for heading, grid in (
            ("End moments and end forces|Stabendmomente und Stabendkräfte", moments),
            (
                "Extreme moments and deflections w|Größtwerte der Momente und Durchbiegungen w",
                _chosen(extremes, 0, 1, 2, 3, 4, 13, 14, 15, 16),
            ),
            ("Reactions|Auflagerkräfte", call("REACTIONS")),
            ("Displacements|Verschiebungen", call("DISPLACEMENTS")),
            ("Checks (Proben)|Gleichgewichtsproben", checks),
        ):
            yield self.table(self.say(heading), grid)
        for kind, (heading, quantity) in enumerate(zip(_DIAGRAMS, QUANTITIES, strict=True)):
            if (drawn := picture.diagram(job.solution(case), kind, None, 20)).labels:
                yield self._figure(heading, drawn, quantity)
