"""Primitives on named layers, and the text, dimensions and tables made of them."""
