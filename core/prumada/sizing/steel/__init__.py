"""Chooses the lightest steel profiles that hold."""
