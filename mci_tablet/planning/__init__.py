"""Planned events: the plan, its pictures, the tablet's library of plans, and turning one into an incident."""
