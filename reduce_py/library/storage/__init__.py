"""The stored forms of values and sessions, which every later release must go on reading."""
