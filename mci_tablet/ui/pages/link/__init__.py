"""The pages for working with other tablets."""
