"""The details of concrete pillars."""
