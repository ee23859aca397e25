"""An incident written out for other programs: JSON, CSV and Excel."""
