"""Excel: on Windows through xlwings, on macOS and the web through xlwings Lite."""
