"""The beam inspector."""
