"""Results as tables, whose columns know their dimension and both languages. Nothing is solved."""
