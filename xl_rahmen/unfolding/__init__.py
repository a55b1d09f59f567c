"""The calculation of one structure as a workbook of ordinary formulas."""
