"""Declarations, rules, derivatives, files, and the loading of packages."""
