"""Puts the site and the victims together into one count, as it is now and as it was before each whole-scene total."""
