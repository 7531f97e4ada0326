"""The boards of tilt-up panels: their layout, each type with its bars, and their schedules."""
