"""The append-only log: events, entries and their order, and the actions on the log itself, such as undo."""
