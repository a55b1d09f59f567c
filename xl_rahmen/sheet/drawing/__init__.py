"""Pictures of a structure as polylines. A point is a complex number x + iy."""
