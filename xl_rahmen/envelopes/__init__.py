"""The limits of results over combinations, patterns and vehicles, and the values that govern."""
