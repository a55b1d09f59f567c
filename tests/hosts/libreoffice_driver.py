"""Runs under LibreOffice's Python: does the steps in a JSON file and writes what it read."""

import json
import shutil
import sys
import tempfile
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.document.MacroExecMode import ALWAYS_EXECUTE_NO_WARN as ALWAYS


def options(**named):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in named.items())


def connect(pipe):
    resolver = uno.getComponentContext().ServiceManager.createInstance(
        "com.sun.star.bridge.UnoUrlResolver"
    )
    for _ in range(300):
        try:
            context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext(
                "com.sun.star.frame.Desktop", context
            )
        except NoConnectException:
            time.sleep(0.2)
    raise SystemExit("LibreOffice did not start")


def run_basic(book, modules, macro):
    """Put VBA modules into the document, and return what a Function of the module Probe gives."""
    libraries = book.BasicLibraries
    libraries.VBACompatibilityMode = True
    book.createInstance("ooo.vba.VBAGlobals")
    if not libraries.hasByName("Standard"):
        libraries.createLibrary("Standard")
    library = libraries.getByName("Standard")
    for name, (is_class, source) in modules.items():
        if not library.hasByName(name):
            info = uno.createUnoStruct("com.sun.star.script.ModuleInfo")
            info.ModuleType = 2 if is_class else 1
            library.insertModuleInfo(name, info)
            head = "Option VBASupport 1\n" + "Option ClassModule\n" * is_class
            library.insertByName(name, head + source)
    address = f"vnd.sun.star.script:Standard.Probe.{macro}?language=Basic&location=document"
    return book.ScriptProvider.getScript(address).invoke((), (), ())[0]


def main(pipe, job):
    desktop, read = connect(pipe), []
    try:
        for action, *given in json.loads(job.read_text()):
            if action in ("open", "view"):
                # A copy, so that no lock file is left beside the original.
                copy = Path(shutil.copy(given[0], tempfile.mkdtemp(dir=job.parent)))
                book = desktop.loadComponentFromURL(
                    copy.as_uri(), "_blank", 0, options(Hidden=True, MacroExecutionMode=ALWAYS)
                )
                if action == "open":
                    book.calculateAll()
            elif action == "set":
                book.NamedRanges.getByName(given[0]).ReferredCells.getCellByPosition(
                    0, 0
                ).Value = given[1]
            elif action == "edit":  # the seconds for each value, in a table's first row
                cell = book.NamedRanges.getByName(given[0]).ReferredCells.getCellByPosition(
                    given[1], 1
                )
                read.append([])
                for value in given[2]:
                    began, cell.Value = time.perf_counter(), value
                    book.calculate()
                    read[-1].append(time.perf_counter() - began)
            elif action == "read":
                read.append(book.NamedRanges.getByName(given[0]).ReferredCells.DataArray)
            elif action == "formulas":
                read.append(
                    book.Sheets.getByName(given[0]).getCellRangeByName(given[1]).FormulaArray
                )
            elif action == "modified":
                read.append(book.isModified())
            elif action == "basic":
                read.append(run_basic(book, *given))
            elif action == "shown":
                cursor = book.Sheets.getByName(given[0]).createCursor()
                cursor.gotoEndOfUsedArea(True)
                read.append(cursor.DataArray)
            elif action == "chart":
                chart = book.Sheets.getByName(given[0]).Charts.getByIndex(0).EmbeddedObject
                series = chart.FirstDiagram.CoordinateSystems[0].ChartTypes[0].DataSeries
                read.append(
                    [
                        part.Label.Data[0]
                        for one in series
                        for part in one.DataSequences
                        if part.Label
                    ]
                )
            elif action == "print":
                book.storeToURL(Path(given[0]).as_uri(), options(FilterName="calc_pdf_Export"))
            elif action == "save":
                book.storeAsURL(
                    Path(given[0]).as_uri(), options(FilterName="Calc MS Excel 2007 XML")
                )
                book.close(True)
    finally:
        job.write_text(json.dumps(read))
        desktop.terminate()


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
