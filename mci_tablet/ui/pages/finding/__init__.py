"""Answering "where is my daughter?": those asked for, the search, and who may be whom."""
