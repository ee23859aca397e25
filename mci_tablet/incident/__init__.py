"""An incident as a list of things that happened: its events, the state they fold into, and the rules."""
