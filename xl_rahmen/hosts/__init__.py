"""The spreadsheet programs in which the functions run, and the doctor that tries them."""

TRY_IT = "xl-rahmen doctor tries the functions, and xl-rahmen new beam writes a first workbook."
"""It names no formula, since separators and decimal marks differ between countries."""
