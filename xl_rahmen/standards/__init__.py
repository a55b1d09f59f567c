"""Data and rules from standards."""
