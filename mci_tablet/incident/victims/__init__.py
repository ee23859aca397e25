"""Victims: who each is, the care they get, and how a tag claims a ribbon so that nobody is counted twice."""
