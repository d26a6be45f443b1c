"""Powers, and the elementary and special functions."""
