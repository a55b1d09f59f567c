"""The builders of everything in workbooks/. `python -m xl_rahmen.books` writes them anew."""
