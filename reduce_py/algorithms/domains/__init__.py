"""What the built-ins mean under each number domain, given through `ModeTable.meanings`."""
