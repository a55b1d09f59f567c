"""Loads that move: influence lines, worst load patterns and vehicles."""
