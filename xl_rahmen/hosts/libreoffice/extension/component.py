"""The UNO components of the extension. They run in LibreOffice's Python, which has no numpy."""

import json
from pathlib import Path
from typing import Any

import unohelper
from com.sun.star.lang import Locale, XServiceInfo, XServiceName
from com.sun.star.sheet import XAddIn
from com.sun.star.task import XJob
from xlrahmen_documents import Documents
from xlrahmen_link import Link

SETTINGS = json.loads((Path(__file__).parent / "settings.json").read_text("utf-8"))
SERVICE, FUNCTIONS = SETTINGS["service"], SETTINGS["functions"]
LINK = Link(SETTINGS["command"])
DOCUMENTS = Documents(SERVICE, list(FUNCTIONS), SETTINGS["command"][0])


class AddIn(unohelper.Base, XAddIn, XServiceName, XServiceInfo):
    """The worksheet functions. Their names and help are in CalcAddIns.xcu too."""

    def __init__(self, context: Any) -> None:
        self.locale = Locale("en", "US", "")

    def getServiceName(self) -> str:
        return SERVICE

    getImplementationName = getServiceName

    def getSupportedServiceNames(self) -> tuple:
        return ("com.sun.star.sheet.AddIn", SERVICE)

    def supportsService(self, name: str) -> bool:
        return name in self.getSupportedServiceNames()

    def setLocale(self, locale: Any) -> None:
        self.locale = locale

    def getLocale(self) -> Any:
        return self.locale

    def getProgrammaticFuntionName(self, name: str) -> str:  # spelt so in the interface
        return name

    getDisplayFunctionName = getProgrammaticFuntionName

    def getFunctionDescription(self, name: str) -> str:
        return FUNCTIONS[name]["help"]

    def getDisplayArgumentName(self, name: str, index: int) -> str:
        return FUNCTIONS[name]["arguments"][index][0]

    def getArgumentDescription(self, name: str, index: int) -> str:
        return FUNCTIONS[name]["arguments"][index][1]

    def getProgrammaticCategoryName(self, name: str) -> str:
        return "Add-In"

    getDisplayCategoryName = getProgrammaticCategoryName


def _method(name: str) -> Any:
    return lambda self, *arguments: LINK.call(name, arguments)


def create_add_in(context: Any) -> AddIn:
    from org.xlrahmen import XFunctions  # not yet known while the extension is being registered

    return type("Functions", (AddIn, XFunctions), {name: _method(name) for name in FUNCTIONS})(
        context
    )


class DocumentJob(unohelper.Base, XJob):
    """Runs on the document events that Jobs.xcu lists."""

    def __init__(self, context: Any) -> None:
        self.context = context

    def execute(self, arguments: Any) -> None:
        groups = {group.Name: group.Value for group in arguments}
        event = {item.Name: item.Value for item in groups["Environment"]}
        document = event.get("Model")
        if document and document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
            DOCUMENTS.attach(document)


g_ImplementationHelper = unohelper.ImplementationHelper()
# Calc starts each service com.sun.star.sheet.AddIn at once, and opens no workbook if one fails.
# Without that name it takes the functions from CalcAddIns.xcu, and starts ours at the first call.
g_ImplementationHelper.addImplementation(create_add_in, SERVICE, (SERVICE,))
g_ImplementationHelper.addImplementation(DocumentJob, SERVICE + "Job", ("com.sun.star.task.Job",))
