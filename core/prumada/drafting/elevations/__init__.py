"""The building seen on an upright plane, and the bars drawn there."""
