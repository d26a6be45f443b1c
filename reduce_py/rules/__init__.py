"""LET rules: what they are, how they match, where they are kept and when they fire."""
