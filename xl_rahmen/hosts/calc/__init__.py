"""Only for the LibreOffice extension of release 0.1.0, which imports its worker from here."""
