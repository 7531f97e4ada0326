"""Grows the concrete and chooses the steel until the building passes, within the engineer's limits."""

from prumada.sizing.limits import Chosen, Limits
from prumada.sizing.outcome import Change, Remaining, Sizing
from prumada.sizing.parts import size_label
from prumada.sizing.rounds import size_members

__all__ = ["Change", "Chosen", "Limits", "Remaining", "Sizing", "size_label", "size_members"]
