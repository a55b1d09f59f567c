"""Keeps the RAHMEN formulas of a document working, where Calc alone would not.

- LibreOffice 7.4 does not find add-in functions in an .xlsx, so they are entered again.
- It cannot read `[1]!RAHMEN_X`, as Excel saves them, so that link is taken off.
- It saves them under their internal names, which Excel does not know, so the file is mended.
- It passes a reference to one empty cell as 0, and n = 0 means rigid. Such a reference is
  widened from B3 to B3:B3, which arrives as empty and means the same in every program.
"""

import re
from typing import Any

import unohelper
from com.sun.star.document import XDocumentEventListener
from com.sun.star.util import XChangesListener
from xlrahmen_names import linked_names
from xlrahmen_qualifiers import plain
from xlrahmen_saved import plain_names, when_free

_FORMULAS = 16
_TOKEN = re.compile(r""""(?:[^"]|"")*"|(?:'(?:[^']|'')*'|[\w$.:!#])+\(?|.""", re.DOTALL)
_SAVED = ("OnSaveDone", "OnSaveAsDone")


class Documents:
    def __init__(self, service: str, names: list, python: str) -> None:
        self.service, self.names, self.python = service, set(names), python
        self.watched: list = []

    def attach(self, document: Any) -> None:
        if any(document == known for known in self.watched):
            return
        self.watched.append(document)
        watcher = _Watcher(self, document)
        document.addDocumentEventListener(watcher)
        document.addChangesListener(watcher)
        was_modified = document.isModified()
        dropped = self._mend_names(document)
        formulas = [sheet.queryContentCells(_FORMULAS) for sheet in document.Sheets]
        self.mend(document, formulas, dropped)
        if not was_modified and not document.isReadonly():
            document.setModified(False)

    def _mend_names(self, document: Any) -> list:
        """Mend the defined names that call our functions; return those that Calc dropped."""
        scopes = [sheet.NamedRanges for sheet in document.Sheets] + [document.NamedRanges]
        first, dropped, changed = document.Sheets[0], [], False
        for (scope, name), formula in linked_names(_path(document)).items():
            if not scopes[scope].hasByName(name):
                scopes[scope].addNewByName(name, "0", first.getCellByPosition(0, 0).CellAddress, 0)
            scopes[scope].getByName(name).Content = self._rewritten(document, first, formula)
            dropped.append(name.lower())
        for defined in (defined for names in scopes for defined in names):
            if "rahmen_" in (old := defined.Content.lower()):
                new = self._rewritten(document, first, defined.Content)
                if new.lower() != old:
                    defined.Content, changed = new, True
        if changed:
            document.calculateAll()
        return dropped

    def mend(self, document: Any, ranges: list, names: Any = ()) -> None:
        """Enter our formulas again where needed, and always those that mention `names`."""
        changes = []
        for cells in ranges:
            for area in cells:
                sheet, corner = area.Spreadsheet, area.RangeAddress
                arrays: list = []
                for row, texts in enumerate(area.getFormulaArray(), corner.StartRow):
                    for column, text in enumerate(texts, corner.StartColumn):
                        mentions = any(name in text.lower() for name in names)
                        if "rahmen_" not in text.lower() and not mentions:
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
                        new = self._rewritten(document, sheet, old)
                        if mentions or new.lower() != old.lower():
                            changes.append((target, is_array, new))
        if changes:
            _enter(document, changes)

    def _rewritten(self, document: Any, sheet: Any, formula: str) -> str:
        tokens, calls = _TOKEN.findall(plain(formula)), []
        solid = [index for index, token in enumerate(tokens) if token.strip()]
        for order, index in enumerate(solid):
            token = tokens[index]
            if token[0] != '"' and token[-1] in "({":
                match = re.search(r"(?:^|[!.])(RAHMEN_[A-Z_]+)\($", token.upper())
                calls.append(bool(match and match[1] in self.names))
                if match and calls[-1]:
                    tokens[index] = f"{self.service}.{match[1]}("
            elif token in ")}" and calls:
                calls.pop()
            elif calls and calls[-1] and order + 1 < len(solid):
                alone = tokens[solid[order - 1]][-1] in "(;" and tokens[solid[order + 1]] in ");"
                if alone and _is_empty_cell(document, sheet, token):
                    tokens[index] = f"{token}:{token}"
        return "".join(tokens)


def _path(document: Any) -> str:
    """Return the path of a document that is a file in Excel's format; "" for any other."""
    url = document.URL
    is_workbook = url.startswith("file:") and url.lower().endswith((".xlsx", ".xlsm", ".xltx"))
    return unohelper.fileUrlToSystemPath(url) if is_workbook else ""


def _is_empty_cell(document: Any, sheet: Any, token: str) -> bool:
    if ":" in token or not re.match(r"[$']|[^\W\d]", token):
        return False
    try:
        names = next(
            (
                scope
                for scope in (sheet.NamedRanges, document.NamedRanges)
                if scope.hasByName(token)
            ),
            None,
        )
        if names:
            cells = names.getByName(token).ReferredCells
        else:
            sheet_name, _, address = token.rpartition(".")
            title = sheet_name.lstrip("$").strip("'").replace("''", "'")
            cells = (document.Sheets.getByName(title) if sheet_name else sheet).getCellRangeByName(
                address
            )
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
            formulas = [cells.queryContentCells(_FORMULAS) for cells in edited]
            formulas += [
                cells.queryDependents(False).queryContentCells(_FORMULAS)
                for cells in edited
                if cells.queryEmptyCells().Count
            ]
            self.documents.mend(self.document, formulas)
        finally:
            self.busy = False

    def documentEventOccured(self, event: Any) -> None:  # spelt so in the interface
        if event.EventName in _SAVED:
            if (path := _path(self.document)) and not plain_names(path):
                self.unmended.add(path)
        elif event.EventName == "OnUnload":
            self.documents.watched = [
                known for known in self.documents.watched if known != self.document
            ]
            for path in self.unmended:
                when_free(self.documents.python, path)

    def disposing(self, event: Any) -> None:
        self.document = None
