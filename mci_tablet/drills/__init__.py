"""Practice: invented victims, scores against the right answers, and replay."""
