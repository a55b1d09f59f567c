"""The modules that xlwings imports."""
