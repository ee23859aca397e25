"""The Settings pages. Each setting is saved as it is changed."""
