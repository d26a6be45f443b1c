"""MEVAL: give each form a mode, choose its concrete functions, and insert coercions."""

from reduce_py.analysis import arithmetic, assignment, calls, conditions, control, loops  # noqa: F401
