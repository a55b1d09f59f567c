"""xlwings' Windows code with stand-ins for COM alone. Run as a script, since it patches xlwings.

Reads calls as JSON, and prints their results and xlwings' own VBA wrappers.
"""

import ctypes
import datetime
import importlib
import io
import json
import sys
from types import SimpleNamespace
from unittest.mock import MagicMock

import xlwings

for name in (
    "pythoncom",
    "pywintypes",
    "win32api",
    "win32con",
    "win32com",
    "win32com.client",
    "win32gui",
    "win32process",
    "win32timezone",
    "xlwings.com_server",
    "xlwings._win32patch",
):
    sys.modules[name] = MagicMock(__file__=name)
sys.modules["pywintypes"].TimeType = datetime.datetime
ctypes.PyDLL = ctypes.oledll = ctypes.windll = MagicMock()
windows = importlib.import_module("xlwings._xlwindows")
windows.is_range_instance = lambda value: False
xlwings.engines.add(engine := xlwings.Engine(impl=windows.engine))
xlwings.engines.active = engine
udfs = importlib.import_module("xlwings.udfs")
xlwings.func, xlwings.arg = udfs.xlfunc, udfs.xlarg
module = importlib.import_module("udfs.rahmen")


def as_com(value):
    return tuple(map(as_com, value)) if isinstance(value, list) else value


udfs.get_udf_module = lambda *_: module
results = [
    udfs.call_udf("udfs.rahmen", name, as_com(given), None, MagicMock())
    for name, given in json.load(sys.stdin)
]
udfs.generate_vba_wrapper(
    "udfs.rahmen", module, vba := io.StringIO(), SimpleNamespace(Name="book.xlsm", name="book.xlsm")
)
json.dump({"results": results, "vba": vba.getvalue()}, sys.stdout)
