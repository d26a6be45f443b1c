"""From text to prefix lists. Nothing here knows what a form means."""
