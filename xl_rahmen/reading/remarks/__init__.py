"""Remarks: input that is calculated as typed, but may not say what was meant.

They are worked out only when asked for.
"""
