"""EVAL: analysed forms, the compiler, stored values and their idempotency."""
