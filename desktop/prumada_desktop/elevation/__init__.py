"""The building seen along a grid line, where bars are drawn."""
