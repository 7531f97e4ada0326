"""The slab inspector."""
