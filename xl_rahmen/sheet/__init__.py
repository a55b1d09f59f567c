"""From cells to the model and from results to cells: vocabulary, units and messages."""
