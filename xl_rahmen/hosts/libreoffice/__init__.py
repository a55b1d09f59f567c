"""LibreOffice Calc: the extension, its worker process, and their installation."""
