"""The Triage vest's pages."""
