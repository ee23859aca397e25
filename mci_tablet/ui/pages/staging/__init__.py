"""The Staging vest's pages."""
