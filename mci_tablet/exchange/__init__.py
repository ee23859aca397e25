"""What crosses the program's edge as text: scripts, imported lists, exports and scanner input."""
