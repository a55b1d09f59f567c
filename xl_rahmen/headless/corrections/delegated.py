"""The engine's own functions that agree with Excel, once their arguments are made plain."""

import random
from collections.abc import Callable
from functools import cache
from typing import Any

import formualizer

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.caller import Caller
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.values import Rectangle, Value

DELEGATED = {
    "": "TODAY NOW",
    "n": "YEAR MONTH DAY HOUR MINUTE SECOND ISOWEEKNUM GAMMA GAMMALN GAMMALN.PRECISE FISHER"
    " FISHERINV GAUSS PHI NORMSDIST NORMSINV NORM.S.INV",
    "N": "ERFC ERFC.PRECISE ERF.PRECISE FACTDOUBLE",
    "n n": "COMBIN PERMUT DAYS WEEKDAY ROMAN",
    "n i": "T.INV T.INV.2T TINV T.DIST.2T T.DIST.RT CHISQ.INV CHISQ.INV.RT CHISQ.DIST.RT CHIDIST"
    " CHIINV",
    "N N": "ERF EDATE EOMONTH WEEKNUM DELTA GESTEP EFFECT NOMINAL DEC2BIN DEC2HEX DEC2OCT",
    "n b": "NORM.S.DIST",
    "t": "ARABIC BIN2DEC HEX2DEC OCT2DEC",
    "t n": "DECIMAL",
    "n n n": "DATE TIME NORM.INV NORMINV LOGNORM.INV LOGINV LOGNORMDIST STANDARDIZE SLN BASE"
    " GAMMA.INV",
    "n n i": "CONFIDENCE CONFIDENCE.NORM CONFIDENCE.T",
    "n i i": "F.INV F.INV.RT",
    "n i b": "T.DIST CHISQ.DIST",
    "n i i b": "F.DIST",
    "N N N": "YEARFRAC",
    "n n b": "DAYS360 EXPON.DIST POISSON.DIST POISSON",
    "n n t": "DATEDIF",
    "n n n b": "NORM.DIST NORMDIST LOGNORM.DIST WEIBULL.DIST WEIBULL GAMMA.DIST BINOM.DIST",
    "n n n n n": "PMT PV FV NPER",
    "n n n n n n": "RATE",
    "N N R": "NETWORKDAYS WORKDAY",
    "R": "AVEDEV GEOMEAN HARMEAN SKEW KURT",
    "R n": "IRR TRIMMEAN",
    "n R": "NPV",
}
"""By the kinds of their arguments."""
_OF_SEVERAL = {"R", "n R"}


@cache
def _scratch(from_1904: bool) -> Any:
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel, settings.date_system = False, "1904" if from_1904 else "1900"
    config = formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
    book = formualizer.Workbook(config=config)
    book.set_temporal_egress("serial")
    book.add_sheet("S")
    return book


def _written(value: Value) -> str:
    if type(value) is Rectangle:
        return f"{{{','.join(map(repr, x.numbers(value)))}}}"
    return '"{}"'.format(value.replace('"', '""')) if type(value) is str else repr(value).upper()


def _delegate(name: str) -> Callable[..., Value]:
    def call(site: Caller, *arguments: Value) -> Value:
        book, written = _scratch(site.host.workbook.from_1904), ",".join(map(_written, arguments))
        try:
            book.set_formula("S", 1, 1, f"={name}({written})")
            answer = book.evaluate_cell("S", 1, 1)
        except Exception:
            answer = None
        if type(answer) not in (float, int, str):  # its errors are not always Excel's
            raise x.Unsupported(f"the formula engine has no result for {name}({written[:60]})")
        return answer

    return call


for _kinds, _names in DELEGATED.items():
    for _name in _names.split():
        corrects(_name, _kinds + (" * R" if _kinds in _OF_SEVERAL else ""))(_delegate(_name))
corrects("RAND", "")(lambda: random.random())
corrects("RANDBETWEEN", "N N")(lambda low, high: random.randint(-int(-low // 1), int(high // 1)))
