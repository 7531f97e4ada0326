"""Makes each system's icon files from the one SVG."""

from pathlib import Path

from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from prumada_data import ICON

_LARGEST = 1024  # pixels; macOS asks for this many


def write_icons(folder: Path) -> None:
    """prumada.png, prumada.ico and prumada.icns."""
    canvas = QImage(_LARGEST, _LARGEST, QImage.Format.Format_RGBA8888)
    canvas.fill(Qt.GlobalColor.transparent)
    with QPainter(canvas) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    picture = Image.frombytes("RGBA", (_LARGEST, _LARGEST), bytes(canvas.constBits()))
    folder.mkdir(parents=True, exist_ok=True)
    picture.resize((256, 256), Image.Resampling.LANCZOS).save(folder / "prumada.png")
    picture.save(folder / "prumada.ico")
    picture.save(folder / "prumada.icns")
