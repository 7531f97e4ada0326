"""How a drawing tool says no."""

from prumada.findings import InputError
from prumada.language import Message


def not_drawn(message: Message, element: str = "") -> InputError:
    return InputError("not-drawn", element, message)
