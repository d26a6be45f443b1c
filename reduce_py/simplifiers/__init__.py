"""Three simplifiers that keep a shape: the search for forms, nesting, and plain rewriting."""
