"""Colours and icons."""

from functools import cache
from pathlib import Path

import pyqtgraph as pg
import qtawesome
from PySide6.QtCore import QLibraryInfo, Qt, QTranslator
from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from prumada.checks import Status
from prumada.findings import Severity
from prumada_data import ICON
from prumada_desktop.i18n import language, settings


def _is_dark() -> bool:
    """The theme chosen in the menu, or else the system's. It holds until the next start."""
    chosen = settings().value("theme", "system")
    if chosen == "system" and QApplication.instance():
        return QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    return bool(chosen == "dark")


DARK = _is_dark()


def _shade(light: str, dark: str) -> str:
    return dark if DARK else light


SHEET = "#ffffff"  # what is printed is white in both themes
PAPER = _shade(SHEET, "#1e2126")
INK = _shade("#20242a", "#e3e6ea")
SOLID = _shade("#37404a", "#c5ccd4")
FAINT = "#8a9099"
ACCENT = _shade("#1565c0", "#6cb2ff")
SELECTED = "#00a3e0"
LOAD = _shade("#8e44ad", "#cf93e8")
GHOST = _shade("#00838f", "#4dc3cf")
RED, GREEN, ORANGE = _shade("#c62828", "#ff6b63"), _shade("#2e7d32", "#6fcf77"), _shade("#e07b00", "#ffa640")
SERIES = (ACCENT, ORANGE, GREEN, LOAD, GHOST, _shade("#6d4c41", "#c4a294"), _shade("#ad1457", "#f578ac"), "#6f8792")
STATUS: dict[Status, str] = {"pass": GREEN, "fail": RED, "unchecked": _shade("#6b7280", "#a3aab5")}
SEVERITY: dict[Severity, tuple[str, str]] = {
    "error": ("close-circle", RED),
    "warning": ("alert", ORANGE),
    "info": ("information", ACCENT),
}
# The upper bound of each band of utilisation, for members that pass. Red is kept for those that fail.
UTILISATION_BANDS = ((0.5, "#8fd0a4"), (0.75, "#2e9e44"), (0.9, "#c0ca00"), (1.0, "#f0a500"))
UNCHECKED_FILL = "#b4b9c1"


def set_up(application: QApplication) -> None:
    application.setApplicationName("Prumada")
    application.setStyle("Fusion")
    application.styleHints().setColorScheme(Qt.ColorScheme.Dark if DARK else Qt.ColorScheme.Light)
    if DARK:
        application.setPalette(_dark_palette())
        # Fusion's outline of an empty tick box is lost on a dark ground.
        boxes = "QCheckBox::indicator:unchecked, QAbstractItemView::indicator:unchecked"
        application.setStyleSheet(f"{boxes} {{ border: 1px solid {FAINT}; width: 11px; height: 11px }}")
    application.setWindowIcon(QIcon(str(ICON)))
    application.setDesktopFileName("prumada")
    translator = QTranslator(application)
    if translator.load(f"qtbase_{language().code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        application.installTranslator(translator)
    pg.setConfigOptions(background=PAPER, foreground=INK, antialias=True, imageAxisOrder="row-major")


def _dark_palette() -> QPalette:
    """Not every platform supplies one."""
    palette, role = QPalette(QColor("#363b43"), QColor("#2b2f36")), QPalette.ColorRole
    for roles, colour in (
        ((role.Base, role.ToolTipBase), PAPER),
        ((role.AlternateBase,), "#262a30"),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), INK),
        ((role.PlaceholderText,), FAINT),
        ((role.Highlight,), "#2f6db3"),
        ((role.HighlightedText,), SHEET),
        ((role.Link,), ACCENT),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(FAINT))
    return palette


def icon(name: str, colour: str = SOLID) -> QIcon:
    return QIcon(_icon_font().icon(f"mdi6.{name}", color=colour))


@cache
def _icon_font() -> qtawesome.IconicFont:
    """The one font that is used: `qtawesome.icon` would load all twelve."""
    fonts = Path(qtawesome.__file__).parent / "fonts"
    font, names = (next(fonts.glob(f"materialdesignicons6-*.{suffix}")).name for suffix in ("ttf", "json"))
    return qtawesome.IconicFont(("mdi6", font, names, str(fonts)))


def verdict_colour(status: Status, utilisation: float | None) -> str:
    if status != "pass":
        return STATUS["fail"] if status == "fail" else UNCHECKED_FILL
    return next((colour for top, colour in UTILISATION_BANDS if (utilisation or 0) <= top), UTILISATION_BANDS[-1][1])


def translucent(colour: str, alpha: int) -> QColor:
    result = QColor(colour)
    result.setAlpha(alpha)
    return result
