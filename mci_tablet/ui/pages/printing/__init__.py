"""Paper from the app: choosing sheets, the preview, the printer, and saving."""
