"""The file formats: package, areas, reading and storing. Knows no formula's meaning."""
