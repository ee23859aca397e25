"""The Medical vest's pages."""
