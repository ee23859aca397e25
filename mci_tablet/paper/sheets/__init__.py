"""The sheets of the paper kit. Each draws itself blank, or filled from an incident."""
