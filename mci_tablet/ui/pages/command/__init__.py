"""The Command vest's pages."""
