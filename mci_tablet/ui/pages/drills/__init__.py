"""Practice, exercise cards and replay."""
