"""The details of slabs and of their connections to pillars."""
