"""The inspector of tilt-up panels."""
