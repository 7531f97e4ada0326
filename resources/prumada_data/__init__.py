"""Files that ship with Prumada: catalogues, examples, fonts, the icon and translations."""

from pathlib import Path

_ROOT = Path(__file__).parent

CATALOGUES = _ROOT / "catalogues"
EXAMPLES = _ROOT / "examples"
FONTS = _ROOT / "fonts"
ICON = _ROOT / "icon.svg"
LOCALE = _ROOT / "locale"
