"""The window, its bars and tabs, navigation, the session and start-up."""
