"""The pillar inspector, and the calculator that uses it with no building."""
