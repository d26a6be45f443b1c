"""What the command, the prompt and the notebooks share."""
