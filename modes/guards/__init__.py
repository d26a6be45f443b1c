"""What keeps FLINT from ending or hanging the process: bounds on memory, and workers."""
