"""The heavy algorithms behind the built-ins, each imported when it is first needed."""
