"""Drawing a tilt-up shed: its walls of panels, and its roof."""
