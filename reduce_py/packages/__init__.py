"""The built-ins, one folder to a topic."""
