"""Speed, as ratios to peers in one run: `python -m benchmarks [peers] [sheets] [scaling]
[batch]`.
"""
