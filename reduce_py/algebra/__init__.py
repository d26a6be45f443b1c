"""Mathematics that several packages share. Nothing here declares a name."""
