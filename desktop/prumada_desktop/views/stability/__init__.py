"""The Stability page and its tabs."""
