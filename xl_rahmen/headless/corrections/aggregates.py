"""Sums and statistics, with Excel's rules for texts and logical values in ranges."""

import math
from collections import Counter
from collections.abc import Callable

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.operators import last_sum
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.values import Fault, Rectangle, Value, numbers, require

Statistic = Callable[[list[float]], Value]


def total(addends: list[float]) -> float:
    """Add numbers one by one, as Excel does; Python's own sum is more exact than that."""
    running = 0.0
    for value in addends[:-1]:
        running += value
    return last_sum(running, addends[-1]) if addends else 0.0


def _squares(sample: list[float]) -> float:
    mean = math.fsum(sample) / len(sample)
    return math.fsum((value - mean) ** 2 for value in sample)


def percentile(sample: list[float], share: float, exclusive: bool = False) -> float:
    at = x.shown(share * (len(sample) + 1) - 1 if exclusive else share * (len(sample) - 1))
    require(sample and 0 <= share <= 1 and 0 <= at <= len(sample) - 1, x.NUM)
    low, high = (sorted(sample) + [0.0])[int(at) : int(at) + 2]
    return low + (at % 1) * (high - low)


def _ranked(sample: list[float], place: float, reverse: bool) -> float:
    require(1 <= place <= len(sample), x.NUM)
    if not place.is_integer():
        raise x.Unsupported("LARGE and SMALL are calculated for whole numbers only")
    return sorted(sample, reverse=reverse)[int(place) - 1]


def _mode(sample: list[float]) -> float:
    require(len(set(sample)) < len(sample), x.NA)
    return Counter(sample).most_common(1)[0][0]


STATISTICS: dict[str, Statistic] = {
    "SUM": total,
    "SUMSQ": lambda sample: total([value * value for value in sample]),
    "AVERAGE": lambda sample: total(sample) / len(sample),
    "MAX": lambda sample: max(sample, default=0.0),
    "MIN": lambda sample: min(sample, default=0.0),
    "PRODUCT": lambda sample: math.prod(sample) if sample else 0.0,
    "MEDIAN": lambda sample: percentile(sample, 0.5),
    "MODE MODE.SNGL": _mode,
    "VAR VAR.S": lambda sample: _squares(sample) / (len(sample) - 1),
    "VARP VAR.P": lambda sample: _squares(sample) / len(sample),
    "STDEV STDEV.S": lambda sample: math.sqrt(_squares(sample) / (len(sample) - 1)),
    "STDEVP STDEV.P": lambda sample: math.sqrt(_squares(sample) / len(sample)),
    "DEVSQ": lambda sample: _squares(sample) if sample else x.NUM,
}
RANKINGS: dict[str, Callable[[list[float], float], float]] = {
    "LARGE": lambda sample, place: _ranked(sample, place, True),
    "SMALL": lambda sample, place: _ranked(sample, place, False),
    "PERCENTILE PERCENTILE.INC": percentile,
    "QUARTILE QUARTILE.INC": lambda sample, quarter: percentile(sample, math.floor(quarter) / 4),
    "PERCENTILE.EXC": lambda sample, share: percentile(sample, share, True),
    "QUARTILE.EXC": lambda sample, quarter: percentile(sample, math.floor(quarter) / 4, True),
}


def _counting_all(*blocks: Rectangle) -> list[float]:
    """Gather the numbers for MAXA and its kin, for which in a range TRUE is 1 and a text is 0."""
    counted: list[float] = []
    for block in blocks:
        cells = (x.checked(cell) for cell in block.flat if cell is not None)
        is_read = block.is_reference and not block.is_direct
        counted += (
            [0.0 if type(cell) is str else float(cell) for cell in cells]
            if is_read
            else numbers(block)
        )
    return counted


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
    return sum(block.is_direct or len(block.flat) - block.flat.count(None) for block in blocks)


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
    sample = [cell for cell in block.flat if type(cell) is float]
    require(value in sample, x.NA)
    return 1 + sum(number < value if rising else number > value for number in sample)


@corrects("SUMPRODUCT", "* A")
def _sum_of_products(*blocks: Rectangle) -> float:
    require(len({block.shape for block in blocks}) == 1)
    require(not any(block.shape == (1, 1) and type(block[0][0]) is str for block in blocks))
    columns = [
        [cell if type(cell) is float else 0.0 for cell in map(x.checked, block.flat)]
        for block in blocks
    ]
    return total(list(map(math.prod, zip(*columns, strict=True))))


def paired(first: Rectangle, second: Rectangle) -> list[tuple[float, float]]:
    """Return the places at which both ranges hold a number."""
    require(len(first.flat) == len(second.flat), x.NA)
    pairs = zip(map(x.checked, first.flat), map(x.checked, second.flat), strict=True)
    both_numbers = [(a, b) for a, b in pairs if type(a) is type(b) is float]
    require(both_numbers, x.DIV if len(first.flat) > 1 else x.VALUE)
    return both_numbers


corrects("SUMX2MY2", "A A")(
    lambda firsts, seconds: sum(a * a - b * b for a, b in paired(firsts, seconds))
)
corrects("SUMX2PY2", "A A")(
    lambda firsts, seconds: sum(a * a + b * b for a, b in paired(firsts, seconds))
)
corrects("SUMXMY2", "A A")(
    lambda firsts, seconds: sum((a - b) ** 2 for a, b in paired(firsts, seconds))
)
