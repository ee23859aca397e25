"""Reading a tag or a license with the tablet's camera."""
