import os
import sys
from importlib import import_module

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # for us and the peers alike
for part in sys.argv[1:] or ("peers", "alone", "stages", "sheets", "editing", "scaling", "batch"):
    import_module(f"benchmarks.{part}").main()
    print()
