"""Ways to solve an equation table by hand: elimination, iteration, splitting, distribution."""
