"""The Transport vest's pages."""
