"""Keeps the RAHMEN formulas of a document working, where Calc alone would not.

- LibreOffice 7.4 does not find add-in functions in an .xlsx, so they are entered again.
- It saves them under their internal names, which Excel does not know, so the file is mended.
- It passes a reference to one empty cell as 0, and n = 0 means rigid. Such a reference is
  widened from B3 to B3:B3, which arrives as empty and means the same in every program.
"""

import os
import re
import shutil
import tempfile
import threading
import time
import zipfile
from typing import Any

import unohelper
from com.sun.star.document import XDocumentEventListener
from com.sun.star.util import XChangesListener

_FORMULAS = 16
_TOKEN = re.compile(r""""(?:[^"]|"")*"|(?:'(?:[^']|'')*'|[\w$.:!#])+\(?|.""", re.DOTALL)
_SAVED = ("OnSaveDone", "OnSaveAsDone")


class Documents:
    def __init__(self, service: str, names: list) -> None:
        self.service, self.names = service, set(names)
        self.watched: list = []

    def attach(self, document: Any) -> None:
        if any(document == known for known in self.watched):
            return
        self.watched.append(document)
        watcher = _Watcher(self, document)
        document.addDocumentEventListener(watcher)
        document.addChangesListener(watcher)
        was_modified = document.isModified()
        self.mend(document, [sheet.queryContentCells(_FORMULAS) for sheet in document.Sheets])
        if not was_modified and not document.isReadonly():
            document.setModified(False)

    def mend(self, document: Any, ranges: list) -> None:
        changes = []
        for cells in ranges:
            for area in cells:
                sheet, corner = area.Spreadsheet, area.RangeAddress
                arrays: list = []
                for row, texts in enumerate(area.getFormulaArray(), corner.StartRow):
                    for column, text in enumerate(texts, corner.StartColumn):
                        if "rahmen_" not in text.lower():
                            continue
                        if any(
                            a.StartRow <= row <= a.EndRow and a.StartColumn <= column <= a.EndColumn
                            for a in arrays
                        ):
                            continue
                        target, is_array = (
                            sheet.getCellByPosition(column, row),
                            text.startswith("{"),
                        )
                        if is_array:
                            target = sheet.createCursorByRange(target)
                            target.collapseToCurrentArray()
                            arrays.append(target.RangeAddress)
                        old = text[1:-1] if is_array else text
                        if (new := self._rewritten(document, sheet, old)) != old:
                            changes.append((target, is_array, new))
        if changes:
            _enter(document, changes)

    def _rewritten(self, document: Any, sheet: Any, formula: str) -> str:
        tokens, calls = _TOKEN.findall(formula), []
        solid = [index for index, token in enumerate(tokens) if token.strip()]
        for order, index in enumerate(solid):
            token = tokens[index]
            if token[0] != '"' and token[-1] in "({":
                match = re.search(r"(?:^|[!._])(RAHMEN_[A-Z_]+)\($", token.upper())
                calls.append(bool(match and match[1] in self.names))
                if match and calls[-1] and not token.lower().startswith(self.service.lower()):
                    tokens[index] = f"{self.service}.{match[1]}("
            elif token in ")}" and calls:
                calls.pop()
            elif calls and calls[-1] and order + 1 < len(solid):
                alone = tokens[solid[order - 1]][-1] in "(;" and tokens[solid[order + 1]] in ");"
                if alone and _is_empty_cell(document, sheet, token):
                    tokens[index] = f"{token}:{token}"
        return "".join(tokens)


def _is_empty_cell(document: Any, sheet: Any, token: str) -> bool:
    if ":" in token or not re.match(r"[$']|[^\W\d]", token):
        return False
    try:
        names = next(
            (own for own in (sheet.NamedRanges, document.NamedRanges) if own.hasByName(token)), None
        )
        if names:
            cells = names.getByName(token).ReferredCells
        else:
            own, _, address = token.rpartition(".")
            title = own.lstrip("$").strip("'").replace("''", "'")
            cells = (document.Sheets.getByName(title) if own else sheet).getCellRangeByName(address)
        return cells.supportsService("com.sun.star.table.Cell") and cells.Type.value == "EMPTY"
    except Exception:  # not a reference
        return False


def _enter(document: Any, changes: list) -> None:
    automatic, undo = document.isAutomaticCalculationEnabled(), document.UndoManager
    document.enableAutomaticCalculation(False)
    undo.lock()
    try:
        for target, is_array, formula in changes:
            if is_array:
                target.setArrayFormula("")
                target.setArrayFormula(formula)
            else:
                target.setFormula("")
                target.setFormula(formula)
    finally:
        undo.unlock()
        document.enableAutomaticCalculation(automatic)
    document.calculateAll()


class _Watcher(unohelper.Base, XDocumentEventListener, XChangesListener):
    def __init__(self, documents: Documents, document: Any) -> None:
        self.documents, self.document, self.busy = documents, document, False
        self.unmended: set = set()

    def changesOccurred(self, event: Any) -> None:
        if self.busy:
            return
        self.busy = True
        try:
            edited = [
                change.ReplacedElement
                for change in event.Changes
                if change.Accessor == "cell-change"
            ]
            found = [cells.queryContentCells(_FORMULAS) for cells in edited]
            found += [
                cells.queryDependents(False).queryContentCells(_FORMULAS)
                for cells in edited
                if cells.queryEmptyCells().Count
            ]
            self.documents.mend(self.document, found)
        finally:
            self.busy = False

    def documentEventOccured(self, event: Any) -> None:  # spelt so in the interface
        if event.EventName in _SAVED:
            url = self.document.URL
            if url.startswith("file:") and url.lower().endswith((".xlsx", ".xlsm", ".xltx")):
                path = unohelper.fileUrlToSystemPath(url)
                if not plain_names(path, self.documents.service):
                    self.unmended.add(path)
        elif event.EventName == "OnUnload":
            self.documents.watched = [
                known for known in self.documents.watched if known != self.document
            ]
            for path in self.unmended:  # Windows frees the file only once the document is closed
                threading.Thread(target=_when_free, args=(path, self.documents.service)).start()

    def disposing(self, event: Any) -> None:
        self.document = None


def _when_free(path: str, service: str) -> None:
    for _ in range(25):
        time.sleep(0.2)
        if plain_names(path, service):
            return


def plain_names(path: str, service: str) -> bool:
    """Take the service's name off the functions in a saved file. False if the file is locked."""
    prefix = re.compile(re.escape(service).encode() + rb"\.(?=RAHMEN_[A-Z_]+\()", re.IGNORECASE)
    temporary = None
    try:
        with zipfile.ZipFile(path) as source:
            parts = [(entry, source.read(entry)) for entry in source.infolist()]
        if any(prefix.search(data) for _, data in parts):
            handle, temporary = tempfile.mkstemp(dir=os.path.dirname(path), prefix=".xl-rahmen-")
            with (
                os.fdopen(handle, "wb") as file,
                zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as target,
            ):
                for entry, data in parts:
                    target.writestr(
                        entry.filename,
                        prefix.sub(b"", data) if entry.filename.endswith(".xml") else data,
                    )
            shutil.copystat(path, temporary)  # the same time, or Calc reports a foreign change
            os.replace(temporary, path)
    except zipfile.BadZipFile:  # saved with a password
        return True
    except OSError:
        if temporary and os.path.exists(temporary):
            os.remove(temporary)
        return False
    return True
