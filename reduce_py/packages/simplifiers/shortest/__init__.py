"""The search behind `simplest`: its big steps, its small steps, and its identities."""
