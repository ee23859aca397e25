"""What runs for as long as the window does, and is no page. Each is reached with `session.service`."""
