"""What a drawing may hold, beside `MAX_SEGMENTS` of the underlay and `MAX_FILE_MB` of any file."""

MAX_BLOCK_DEPTH = 64
# Beyond this a double no longer resolves a thousandth of a unit.
MAX_COORDINATE = 1e12
MAX_OBJECTS = 2_000_000
# Each clipped copy of a block is cut on its own, so it counts as this many segments more.
SEGMENTS_PER_CLIP = 100
# The spline through more points takes a huge matrix to find, and the points alone show it well.
MAX_FIT_POINTS = 500
