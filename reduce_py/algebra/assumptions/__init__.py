"""What a script has assumed of its unknowns, and what follows from that."""
