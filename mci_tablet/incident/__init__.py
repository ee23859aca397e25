"""The rules of an incident, in a folder for each subject: its actions, events, state and timeline wording."""
