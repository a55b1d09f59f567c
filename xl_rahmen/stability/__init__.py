"""Second-order theory, buckling and natural frequencies."""
