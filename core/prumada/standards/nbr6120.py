"""NBR 6120:2019, loads on buildings."""

GRAVITY = 9.80665  # m/s², the standard value


def live_multiplier(floor_from_top: int) -> float:
    """αn for the nth of a run of floors with one use, for pillars and foundations only. 6.12, table 19."""
    return min(1.0, max(0.4, (8 - floor_from_top) / 5))
