"""A cell, a header, a table, ids, units and the vocabulary in both languages. No mechanics."""
