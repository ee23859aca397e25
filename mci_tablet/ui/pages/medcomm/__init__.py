"""The Med Comm vest's pages."""
