import sys

from xl_rahmen.cli import main

if __name__ == "__main__":
    sys.exit(main())
