"""One bar: its profile, its loads and their exact integrals, for all members at once."""
