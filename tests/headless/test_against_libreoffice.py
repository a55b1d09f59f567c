"""Ordinary formulas, calculated here and by LibreOffice. XL_RAHMEN_SEEDS tries more workbooks."""

import os

import openpyxl
import pytest

from tests.headless.random_formulas import workbook
from xl_rahmen import calculate
from xl_rahmen.headless.corrections.delegated import DELEGATED

SEEDS = int(os.environ.get("XL_RAHMEN_SEEDS", 2))


def same(ours, theirs):
    if isinstance(ours, str) and ours.startswith("#"):
        return isinstance(theirs, str) and theirs.startswith("#")
    if isinstance(ours, str) or isinstance(theirs, str):
        return ours == (theirs or "")
    return ours == pytest.approx(theirs or 0, rel=1e-9, abs=1e-12)


def differences(libreoffice, folder, books):
    """Each book comes with its formulas. Returns those that differ, and how many were compared."""
    steps = []
    for index, (book, _) in enumerate(books):
        book.save(folder / f"{index}.xlsx")
        steps += [("open", folder / f"{index}.xlsx"), ("save", folder / f"{index}-out.xlsx")]
    libreoffice(*steps, extension=False)
    found, compared = [], 0
    for index, (book, formulas) in enumerate(books):
        theirs = openpyxl.load_workbook(folder / f"{index}-out.xlsx", data_only=True).active
        ours = calculate(book)
        named = {finding.cell for finding in ours.errors if finding.kind == "unsupported"}
        for row, formula in enumerate(formulas, 1):
            cell = theirs[f"H{row}"]
            value = (
                openpyxl.utils.datetime.to_excel(cell.value)
                if cell.is_date and cell.data_type == "d"
                else cell.value
            )
            if cell.coordinate not in named:
                compared += 1
                if not same(ours[cell.coordinate], value):
                    found.append((index, formula, ours[cell.coordinate], value))
    return found, compared


def test_random_formulas_agree(libreoffice, tmp_path):
    books = [workbook(seed, 1500) for seed in range(SEEDS)]
    found, compared = differences(libreoffice, tmp_path, books)
    assert not found, "\n".join(map(str, found))
    assert compared > 0.99 * 1500 * SEEDS


_SAMPLES = {
    "n": ["0.3", "0.9", "2", "3", "7.6", "12"],
    "b": ["TRUE", "FALSE"],
    "t": ['"101"'],
    "R": ["A1:A5"],
}
_SPECIAL = {
    "YEAR MONTH DAY HOUR MINUTE SECOND ISOWEEKNUM": ["45291.75", "46022.3001", "36585"],
    "WEEKDAY WEEKNUM": ["45200,1", "46000,2"],
    "EDATE EOMONTH": ["45322,1", "45322,-14"],
    "DAYS NETWORKDAYS": ["46022,45291", "45291,45400"],
    "WORKDAY": ["45291,30"],
    "YEARFRAC": [f"45322,46022,{basis}" for basis in range(5)],
    "DAYS360": ["45322,46022,FALSE", "45322,46022,TRUE"],
    "DATEDIF": ['45322,46022,"m"', '45322,46022,"y"'],
    "DATE": ["2026,14,35", "2024,3,0"],
    "TIME": ["7,90,30"],
    "ROMAN": ["1940,0"],
    "ARABIC": ['"MCMXL"'],
    "BASE": ["255,16,4"],
    "IRR": ["B1:B4,0.1"],
    "RATE": ["10,-120,1000,0,0,0.1"],
    "PMT PV FV NPER": ["0.04,10,-1000,50,1", "0,10,-1000,0,0"],
    "BINOM.DIST": ["3,10,0.3,TRUE", "3,10,0.3,FALSE"],
    "TRIMMEAN": ["A1:A5,0.4"],
    "TODAY NOW": [],
}


def test_each_function_that_is_left_to_the_engine_agrees(libreoffice, tmp_path):
    special = {name: given for names, given in _SPECIAL.items() for name in names.split()}
    formulas = []
    for kinds, names in DELEGATED.items():
        pools = [_SAMPLES[kind if kind in "btR" else "n"] for kind in kinds.split()]
        usual = [
            ",".join(pool[(turn + 2 * at) % len(pool)] for at, pool in enumerate(pools))
            for turn in range(6)
        ]
        formulas += [
            f"{name}({given})" for name in names.split() for given in special.get(name, usual)
        ]
    book = openpyxl.Workbook()
    for row in ([2, -100], [3.5, 30], [4, 50], [9, 45], [1.5]):
        book.active.append(row)
    newer = (
        "ISOWEEKNUM",
        "GAMMA(",
        "GAUSS",
        "PHI",
        "DAYS(",
        "ARABIC",
        "DECIMAL",
        "BASE",
    )
    for row, text in enumerate(formulas, 1):
        is_new = "." in text.partition("(")[0] or text.startswith(newer)
        book.active[f"H{row}"] = f"={'_xlfn.' * is_new}{text}"
    found, compared = differences(libreoffice, tmp_path, [(book, formulas)])
    assert not found, "\n".join(map(str, found))
    assert compared > 0.6 * len(formulas)


def test_a_sorted_match_in_a_constant_array():
    """No random formula has one: LibreOffice 25.2 gives 1 for both, where 7.4 gives 2."""
    book = openpyxl.Workbook()
    book.active["A1"], book.active["A2"] = "=MATCH(2,{1,2},1)", "=MATCH(3,{1;2},1)"
    assert calculate(book)["A1:A2"] == [[2], [2]]
