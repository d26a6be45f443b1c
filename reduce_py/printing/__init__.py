"""From a value to its display tree, and from that to text in each format."""
