"""Run scripts in REDUCE and in reduce-py, and list where they differ. See docs/comparing.md."""
