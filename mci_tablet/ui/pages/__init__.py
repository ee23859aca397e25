"""The pages, in a folder for each vest and for each other job."""
