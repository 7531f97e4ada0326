"""The drawings' typeface, and the room that text takes in it."""

from functools import cache
from pathlib import Path

from reportlab.pdfbase.ttfonts import TTFont

from prumada_data import FONTS

CAP_HEIGHT = 0.729  # of the font size


def font_file(bold: bool) -> Path:
    return FONTS / ("DejaVuSansCondensed-Bold.ttf" if bold else "DejaVuSansCondensed.ttf")


@cache
def font(bold: bool) -> TTFont:
    return TTFont(font_file(bold).stem, font_file(bold))


def text_width(text: str, height: float, bold: bool = False) -> float:
    """In the unit of `height`, the height of a capital."""
    return float(font(bold).stringWidth(text, height / CAP_HEIGHT))
