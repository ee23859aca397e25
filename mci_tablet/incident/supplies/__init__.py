"""Stock, and what one vest asks of another."""
