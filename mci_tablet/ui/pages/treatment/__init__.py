"""The Treatment vest's pages."""
