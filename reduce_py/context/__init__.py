"""A session's state, the catalogue of its packages, and the interfaces between the layers."""
