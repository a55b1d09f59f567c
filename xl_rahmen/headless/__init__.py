"""Recalculation of workbooks without a spreadsheet program: calc, check and sweep."""
