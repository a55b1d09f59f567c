"""Structures and diagrams as lines and labels."""
