"""Calculates .xlsx files without a spreadsheet program."""
