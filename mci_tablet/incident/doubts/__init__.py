"""Doubts: the questions that the count depends on and that only an officer can answer."""
