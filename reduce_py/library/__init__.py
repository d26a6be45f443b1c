"""What stands between `Session` and the engine: public values, and their ways in and out."""
