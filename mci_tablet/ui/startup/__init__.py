"""Starting the app: the process, the window, and the pages that the window is given."""
