"""Where the functions run: Excel, LibreOffice Calc, and headless on files."""
