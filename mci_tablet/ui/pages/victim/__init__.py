"""One victim, from any vest: their row in a list, their card, and keying their tag."""
