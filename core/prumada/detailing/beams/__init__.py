"""The details of concrete beams."""
