"""The Supply vest's pages."""
