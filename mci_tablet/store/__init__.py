"""The incident file. SQLAlchemy is slow to import, so only the modules that need it do."""
