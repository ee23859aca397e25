"""Planned events: the plan, its pictures, the tablet's shelf of them, and turning one into an incident."""
