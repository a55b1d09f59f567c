"""Which formulas depend on which cells."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from xl_rahmen.headless.result import Result
from xl_rahmen.xlsx.area import Area

_FEW = 64


class Dependents:
    def __init__(self, results: list[Result]) -> None:
        self._anywhere = [result for result in results if result.rewritten.reads_anywhere]
        self._readers: dict[str, dict[Area, list[Result]]] = defaultdict(lambda: defaultdict(list))
        for result in results:
            for sheet, area in result.rewritten.reads:
                self._readers[sheet.name][area].append(result)
        self._ranges = {
            sheet: np.array([area for area in read if area.size > 1], dtype=int).reshape(-1, 4)
            for sheet, read in self._readers.items()
        }

    def of_cells(self, cells: Iterable[tuple[str, Area]]) -> list[Result]:
        """Return the formulas that read these cells, directly or through others."""
        waiting, readers = list(cells), dict[int, Result]()
        reached = list(self._anywhere) if waiting else []
        done: set[tuple[str, Area]] = set()
        while waiting or reached:
            for result in reached:
                if id(result) not in readers:
                    readers[id(result)] = result
                    waiting.append((result.sheet.name, result.area))
            reached = []
            if waiting:
                sheet, area = waiting.pop()
                for read in self._meeting(sheet, area):
                    if (sheet, read) not in done:
                        done.add((sheet, read))
                        reached += self._readers[sheet][read]
        return list(readers.values())

    def of(self, results: Iterable[Result]) -> list[Result]:
        return self.of_cells((result.sheet.name, result.area) for result in results)

    def _meeting(self, sheet: str, area: Area) -> list[Area]:
        if sheet not in self._ranges:
            return []
        readers, ranges = self._readers[sheet], self._ranges[sheet]
        if area.size > _FEW:
            return list(filter(area.meets, readers))
        meets = (ranges[:, :2] <= area[2:]).all(1) & (ranges[:, 2:] >= area[:2]).all(1)
        cells = (cell for cell in map(Area.at, area.cells()) if cell in readers)
        return [*cells, *(Area(*corners) for corners in ranges[meets].tolist())]
