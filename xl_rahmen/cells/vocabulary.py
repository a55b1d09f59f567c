"""The headers and keywords of the input tables, in English and German."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from xl_rahmen.cells.cell import Cell, CellError, check, word
from xl_rahmen.cells.units import FORCE, LENGTH, MOMENT, PER_LENGTH, PURE, Dimension
from xl_rahmen.errors import quoted

T = TypeVar("T")


class Words(Generic[T]):
    """Keywords and their meanings. Each key lists its spellings.

    The first is the English one that messages use, and the second the German one that we show.
    """

    def __init__(self, meanings: Mapping[str, T]) -> None:
        self.choices = [spellings.split("|")[0] for spellings in meanings]
        self.german = {
            english: (*others, english)[0]
            for english, *others in (own.split("|") for own in meanings)
        }
        self.meanings = {
            word(spelling): meaning
            for spellings, meaning in meanings.items()
            for spelling in spellings.split("|")
        }

    def __call__(self, cell: Cell) -> T | None:
        """The meaning of a cell; None for an empty one."""
        key = word(cell)
        if key in self.meanings:
            return self.meanings[key]
        if not key:
            return None
        check(cell)
        raise CellError(f"{quoted(cell)} is unknown; use {', '.join(self.choices)}")


@dataclass(frozen=True, eq=False)
class Schema:
    """The columns that a table may have. A dimension of None is text, or differs by row."""

    name: str
    dimensions: dict[str, Dimension | None]
    headers: dict[str, str]
    german: dict[str, str]
    most_rows: int

    @classmethod
    def of(cls, name: str, most_rows: int, columns: dict[str, Dimension | None]) -> "Schema":
        keys = {spellings: spellings.split("|")[0] for spellings in columns}
        dimensions = {keys[spellings]: dimension for spellings, dimension in columns.items()}
        words = Words(keys)
        return cls(name, dimensions, words.meanings, words.german, most_rows)


def _at_both_ends(spellings: str, dimension: Dimension | None) -> dict[str, Dimension | None]:
    ends = (
        ("from", "von", "Anfang", "links", "left", "start"),
        ("to", "nach", "Ende", "rechts", "right", "end"),
    )
    stems = spellings.split("|")
    german = (*stems[1:], stems[0])[0]

    def spelled(end: tuple[str, ...]) -> str:
        every = (f"{stem} {suffix}" for stem in stems for suffix in end)
        return "|".join((f"{stems[0]} {end[0]}", f"{german} {end[1]}", *every))

    return dict.fromkeys(map(spelled, ends), dimension)


MOST_MEMBERS = 100_000
MEMBERS = Schema.of(
    "members",
    MOST_MEMBERS,
    {
        "Member|Stab|Members|Stäbe|Feld|Span|Stab Nr|Member id": None,
        "From|Von|From node|Start node|Anfangsknoten|von Knoten": None,
        "To|Nach|To node|End node|Endknoten|nach Knoten": None,
        "Length|Länge|l|Stützweite|Stablänge": LENGTH,
        "I|J|Jc|Ic|Iy|Trägheitsmoment": (0, 4),
        "b|b|Breite|Width": LENGTH,
        "h|h|Höhe|Depth|Height": LENGTH,
        "b/h|b/h|b / h|b x h|bxh": LENGTH,
        "E|E|E-Modul|Modulus": (1, -2),
        "A|A|Area|Fläche": (0, 2),
        "alpha|alpha|α|alpha T|αT|Wärmedehnzahl": PURE,
        "Hinge|Gelenk|Hinges|Gelenke|Release|Releases": None,
        **_at_both_ends("Haunch|Voute", None),
        **_at_both_ends("Lambda|λ", PURE),
        **_at_both_ends("n", PURE),
        **_at_both_ends("Haunch length|Voutenlänge", LENGTH),
        **_at_both_ends("Haunch depth|Voutenhöhe", LENGTH),
        "Start|Anfang|Beginn": LENGTH,
        "End|Ende": LENGTH,
    },
)
NODES = Schema.of(
    "nodes",
    2 * MOST_MEMBERS,
    {
        "Node|Knoten|Nodes|Knoten Nr|Node id": None,
        "x": LENGTH,
        "y": LENGTH,
        "Support|Lager|Supports|Auflager|Lagerung": None,
        "ku|ku|cu": PER_LENGTH,
        "kw|kw|cw": PER_LENGTH,
        "kphi|kphi|kφ|k phi|cphi|cφ": MOMENT,
    },
)
LOADS = Schema.of(
    "loads",
    5 * MOST_MEMBERS,
    {
        "Type|Art|Typ|Lastart|Load type": None,
        "Case|Lastfall|LF|Load case": None,
        "Member|Stab|Members|Stäbe|Feld|Span": None,
        "Node|Knoten|Nodes": None,
        "Value|Wert|Value 1|Wert 1": None,
        "Value 2|Wert 2|Value2|Wert2": None,
        "Start|Anfang|Beginn|Position|Stelle|From|Von": LENGTH,
        "End|Ende|To|Bis": LENGTH,
        "Direction|Richtung|Dir": None,
        "Unit|Einheit": None,
    },
)
AXLES = Schema.of("axles", 200, {"Position|Stelle|Lage": LENGTH, "Value|Wert|Last|Load": FORCE})

REMARKS = {"note", "notes", "notiz", "name", "text", "mode", "code", "form", "star", "stahl"}
"""Headers that are one letter from a known one, yet plainly mean something else."""
TOTALS = {"total", "totals", "sum", "summe", "gesamt", "gesamtsumme", "ergebnis", "σ", "∑"}
EVERY = Words({"all|alle": True})
ALL = set(EVERY.meanings)

STRAIGHT, PARABOLIC = 1, 2
HAUNCH_SHAPES: Words[int | None] = Words(
    {
        "straight|gerade|linear": STRAIGHT,
        "parabolic|parabolisch|Parabel|parabola": PARABOLIC,
        "none|keine|prismatic|prismatisch": None,
    }
)
HINGES = Words(
    {
        "from|von|Anfang|start|links|left": (True, False),
        "to|nach|Ende|end|rechts|right": (False, True),
        "both|beide|beidseitig": (True, True),
        "none|kein|keine|no|nein": (False, False),
    }
)
_HELD = {"u": 0, "w": 1, "phi": 2, "φ": 2}
SUPPORTS = Words(
    {
        "free|frei": (False, False, False),
        "fixed|eingespannt|Einspannung|clamped": (True, True, True),
        "pinned|gelenkig|pin|Gelenk|Festlager|hinged": (True, True, False),
        "roller|verschieblich|Gleitlager|Rollenlager|Loslager": (False, True, False),
    }
)


def support(cell: Cell) -> tuple[bool, bool, bool]:
    """Whether u, w and φ are held."""
    parts = word(cell).replace(",", " ").replace("+", " ").replace(";", " ").split()
    if all(part in _HELD for part in parts):
        held = {_HELD[part] for part in parts}
        return 0 in held, 1 in held, 2 in held
    try:
        return SUPPORTS(cell) or (False, False, False)
    except CellError as error:
        raise CellError(f"{error}, or held directions such as w phi") from None


LINE, POINT, COUPLE, TEMPERATURE, GRADIENT, SETTLEMENT = range(6)
LOAD_TYPES = Words(
    {
        "line|Gleichlast|Streckenlast|Linienlast|Trapezlast|Dreieckslast|uniform|udl": LINE,
        "point|Einzellast|Punktlast|Kraft|force": POINT,
        "moment|Moment|Einzelmoment|couple": COUPLE,
        "temperature|Temperatur|Erwärmung": TEMPERATURE,
        "gradient|Temperaturgefälle|Temperaturunterschied|Temperaturdifferenz": GRADIENT,
        "settlement|Senkung|Setzung|Stützensenkung|Lagerverschiebung": SETTLEMENT,
    }
)
DOWN, UP, RIGHT, LEFT, ACROSS, ALONG, DOWN_PROJECTED, RIGHT_PROJECTED, ROTATION = range(1, 10)
DIRECTIONS = Words(
    {
        "down|unten|nach unten|abwärts|lotrecht": DOWN,
        "up|oben|nach oben|aufwärts": UP,
        "right|rechts|nach rechts": RIGHT,
        "left|links|nach links": LEFT,
        "perpendicular|quer|senkrecht zum Stab": ACROSS,
        "axial|längs": ALONG,
        "down projected|unten projiziert|nach unten projiziert": DOWN_PROJECTED,
        "right projected|rechts projiziert|nach rechts projiziert": RIGHT_PROJECTED,
        "rotation|Drehung|Verdrehung|clockwise": ROTATION,
    }
)
RIGHT_SIDE = "A·x = B"
"""In the corner cell, this says that the load terms stand on the right of the equals sign."""
