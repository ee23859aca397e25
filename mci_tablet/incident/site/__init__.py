"""The site: areas, ribbons, radioed totals and triage teams."""
