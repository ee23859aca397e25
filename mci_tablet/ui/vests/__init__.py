"""A module or folder for each vest's tab."""
