"""Sums and statistics, with Excel's rules for texts and logical values in ranges."""

import math
from collections import Counter
from collections.abc import Callable

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.operators import last_sum
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.values import Fault, Rectangle, Value, numbers, require

Statistic = Callable[[list[float]], Value]


def total(found: list[float]) -> float:
    """One by one, as Excel adds; Python's own sum is more exact than that."""
    running = 0.0
    for value in found[:-1]:
        running += value
    return last_sum(running, found[-1]) if found else 0.0


def _squares(found: list[float]) -> float:
    mean = math.fsum(found) / len(found)
    return math.fsum((value - mean) ** 2 for value in found)


def percentile(found: list[float], share: float, exclusive: bool = False) -> float:
    at = x.shown(share * (len(found) + 1) - 1 if exclusive else share * (len(found) - 1))
    require(found and 0 <= share <= 1 and 0 <= at <= len(found) - 1, x.NUM)
    low, high = (sorted(found) + [0.0])[int(at) : int(at) + 2]
    return low + (at % 1) * (high - low)


def _ranked(found: list[float], place: float, reverse: bool) -> float:
    require(1 <= place <= len(found), x.NUM)
    if not place.is_integer():
        raise x.Unsupported("LARGE and SMALL are calculated for whole numbers only")
    return sorted(found, reverse=reverse)[int(place) - 1]


def _mode(found: list[float]) -> float:
    require(len(set(found)) < len(found), x.NA)
    return Counter(found).most_common(1)[0][0]


STATISTICS: dict[str, Statistic] = {
    "SUM": total,
    "SUMSQ": lambda found: total([value * value for value in found]),
    "AVERAGE": lambda found: total(found) / len(found),
    "MAX": lambda found: max(found, default=0.0),
    "MIN": lambda found: min(found, default=0.0),
    "PRODUCT": lambda found: math.prod(found) if found else 0.0,
    "MEDIAN": lambda found: percentile(found, 0.5),
    "MODE MODE.SNGL": _mode,
    "VAR VAR.S": lambda found: _squares(found) / (len(found) - 1),
    "VARP VAR.P": lambda found: _squares(found) / len(found),
    "STDEV STDEV.S": lambda found: math.sqrt(_squares(found) / (len(found) - 1)),
    "STDEVP STDEV.P": lambda found: math.sqrt(_squares(found) / len(found)),
    "DEVSQ": lambda found: _squares(found) if found else x.NUM,
}
RANKINGS: dict[str, Callable[[list[float], float], float]] = {
    "LARGE": lambda found, place: _ranked(found, place, True),
    "SMALL": lambda found, place: _ranked(found, place, False),
    "PERCENTILE PERCENTILE.INC": percentile,
    "QUARTILE QUARTILE.INC": lambda found, quarter: percentile(found, math.floor(quarter) / 4),
    "PERCENTILE.EXC": lambda found, share: percentile(found, share, True),
    "QUARTILE.EXC": lambda found, quarter: percentile(found, math.floor(quarter) / 4, True),
}


def _counting_all(*blocks: Rectangle) -> list[float]:
    """For MAXA and its kin, in a range TRUE is 1 and a text is 0."""
    found: list[float] = []
    for block in blocks:
        cells = (x.checked(cell) for cell in block.flat if cell is not None)
        is_read = block.is_reference and not block.is_direct
        found += (
            [0.0 if type(own) is str else float(own) for own in cells]
            if is_read
            else numbers(block)
        )
    return found


def _over(statistic: Statistic, collect: Callable[..., list[float]]) -> Callable[..., Value]:
    return lambda *blocks: statistic(collect(*blocks))


def _with_place(ranking: Callable[[list[float], float], float]) -> Callable[..., float]:
    return lambda block, place: ranking(numbers(block), place)


for _names, _statistic in STATISTICS.items():
    corrects(_names, "* R")(_over(_statistic, numbers))
for _name in ("MAX", "MIN", "AVERAGE"):
    corrects(f"{_name}A", "* R")(_over(STATISTICS[_name], _counting_all))
for _names, _ranking in RANKINGS.items():
    corrects(_names, "R n")(_with_place(_ranking))
corrects("COUNTBLANK", "R")(lambda block: sum(cell is None or cell == "" for cell in block.flat))


@corrects("COUNTA", "* R")
def _count_all(*blocks: Rectangle) -> int:
    return sum(own.is_direct or len(own.flat) - own.flat.count(None) for own in blocks)


@corrects("COUNT", "* R")
def _count(*blocks: Rectangle) -> int:
    count = 0
    for block in blocks:
        try:
            count += len(numbers(block))
        except Fault:
            count += list(map(type, block.flat)).count(float)
    return count


@corrects("RANK RANK.EQ", "n R b")
def _rank(value: float, block: Rectangle, rising: bool = False) -> int:
    found = [cell for cell in block.flat if type(cell) is float]
    require(value in found, x.NA)
    return 1 + sum(own < value if rising else own > value for own in found)


@corrects("SUMPRODUCT", "* A")
def _sum_of_products(*blocks: Rectangle) -> float:
    require(len({block.shape for block in blocks}) == 1)
    require(not any(block.shape == (1, 1) and type(block[0][0]) is str for block in blocks))
    columns = [
        [own if type(own) is float else 0.0 for own in map(x.checked, block.flat)]
        for block in blocks
    ]
    return total(list(map(math.prod, zip(*columns, strict=True))))


def paired(first: Rectangle, second: Rectangle) -> list[tuple[float, float]]:
    """The places at which both hold a number."""
    require(len(first.flat) == len(second.flat), x.NA)
    pairs = zip(map(x.checked, first.flat), map(x.checked, second.flat), strict=True)
    found = [(a, b) for a, b in pairs if type(a) is type(b) is float]
    require(found, x.DIV if len(first.flat) > 1 else x.VALUE)
    return found


corrects("SUMX2MY2", "A A")(lambda one, two: sum(a * a - b * b for a, b in paired(one, two)))
corrects("SUMX2PY2", "A A")(lambda one, two: sum(a * a + b * b for a, b in paired(one, two)))
corrects("SUMXMY2", "A A")(lambda one, two: sum((a - b) ** 2 for a, b in paired(one, two)))
