"""MEVAL: give each form a mode, choose its concrete functions, and insert coercions."""
