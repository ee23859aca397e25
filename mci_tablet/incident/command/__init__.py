"""Command: the size-up, level, response plan, positions and duties."""
