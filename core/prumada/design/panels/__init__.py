"""Tilt-up wall panels, in place and while they are lifted."""
