"""Tables and arguments to a model."""
