"""A plain, slow solver that shares no code with the product, and random jobs to try it on."""
