"""Masses, natural modes, and comfort under the dynamic wind."""
