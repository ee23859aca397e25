"""The window, its bars and tabs, navigation and the session."""
