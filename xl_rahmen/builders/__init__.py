"""Builds the templates, the examples and the function reference."""
