"""What an agency's procedure says, as checked data: profiles, triage methods and sheet definitions."""
