"""What the elementary functions do that a table of rules cannot say, or cannot say quickly."""
