"""Where the workbooks that come with the package are."""

from pathlib import Path


def workbooks_folder() -> Path:
    """Return the workbooks' folder: inside the package in a wheel, beside it in a clone."""
    package = Path(__file__).resolve().parent
    inside = package / "workbooks"
    return inside if inside.is_dir() else package.parent / "workbooks"
