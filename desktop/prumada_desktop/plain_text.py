"""Qt guesses whether a text is HTML, and reads & in a button as a shortcut. Names that people type are neither."""

from html import escape


def as_tip(text: str) -> str:
    return f'<p style="white-space: pre-wrap">{escape(text)}</p>' if text else ""


def as_caption(text: str) -> str:
    """For a button or a menu."""
    return text.replace("&", "&&")
