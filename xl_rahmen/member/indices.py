"""The names of the rows in the arrays of the mechanics. The last axis counts members or loads."""

import numpy as np

FROM, TO = range(2)
"""The ends of a member: Guldan's 1 and 2."""

BENDING, AXIAL = slice(0, 2), 2
"""Of a member's forces M₁, M₂, N, and of its deformations τ₁, τ₂, elongation."""

CHORD, SHIFT = 3, 4
"""Further deformations, where a bed or an axial force acts across a member: the clockwise turn of
its chord, and the displacement of its From end across it. Their forces do work on them."""
ACROSS_ROWS = np.array([FROM, TO, CHORD, SHIFT])

M, Q, N, DEFLECTION = range(4)
"""Of the values at a section."""

ACROSS, ALONG, COUPLE = range(3)
"""Of a point load."""

LINE_ACROSS, LINE_ALONG = slice(0, 2), slice(2, 4)
"""Of a line load. Each is a pair: its value at the start, then that at the end or its slope."""
AT_START, AT_END = slice(0, None, 2), slice(1, None, 2)
SLOPE = AT_END

STRAIN, CURVATURE = range(2)
"""Of a temperature load."""

TILT, BOW = range(2)
"""Of an imperfection."""

CONSTANT, LINEAR, SQUARE, CUBIC = range(4)
"""Of a polynomial."""
