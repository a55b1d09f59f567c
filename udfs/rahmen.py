"""The RAHMEN_* functions for xlwings, and for Python: `from udfs.rahmen import RAHMEN_VALUE`."""

import xlwings

from xl_rahmen.functions import CATALOGUE
from xl_rahmen.hosts.excel.udf import exposed

globals().update({name: exposed(entry, xlwings) for name, entry in CATALOGUE.items()})
__all__ = list(CATALOGUE)
