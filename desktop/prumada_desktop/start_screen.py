"""What shows until a project is open."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QCommandLinkButton, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from prumada.language import msg
from prumada_desktop import theme
from prumada_desktop.file_commands import FileCommands
from prumada_desktop.i18n import tr
from prumada_desktop.recent import recent_files

EXAMPLES = {
    "edificio-aurora": ("Edifício Aurora", msg("Five storeys and nine pillars, on an architect's DXF.")),
    "bloco-buriti": ("Bloco Buriti", msg("Flat slabs on pilotis, with a U-shaped core.")),
    "torre-carnauba": (
        "Torre Carnaúba",
        msg("50 storeys of walls, steel columns, composite floors and outriggers, as published: some members fail."),
    ),
    "galpao-jequitiba": ("Galpão Jequitibá", msg("A tilt-up shed with a steel roof and two office floors.")),
}
_RECENT_SHOWN = 4


class StartScreen(QWidget):
    def __init__(self, files: FileCommands, calculator: Callable[[], None]) -> None:
        super().__init__()
        begin = _column(tr("Start"))
        _link(
            begin,
            "new",
            "file-plus-outline",
            tr("New project"),
            tr("Storeys, concrete and wind; then import a DXF and draw."),
            files.new,
        )
        _link(
            begin,
            "open",
            "folder-open-outline",
            tr("Open"),
            tr("A project, or an architect's DXF."),
            files.open,
        )
        _link(
            begin,
            "calculator",
            "calculator",
            tr("Pillar calculator"),
            tr("One pillar, with no building."),
            calculator,
        )
        examples = _column(tr("Examples"))
        for name, (title, description) in EXAMPLES.items():
            _link(
                examples,
                name,
                "office-building-outline",
                title,
                tr(description),
                partial(files.open_example, name),
            )
        columns = [begin, examples]
        if recent := recent_files()[:_RECENT_SHOWN]:
            columns.append(_column(tr("Recent")))
            for path in recent:
                _link(
                    columns[-1],
                    "recent",
                    "history",
                    path.stem,
                    path.parent.name,
                    partial(files.open_path, path),
                )

        row = QHBoxLayout()
        row.addStretch()
        for column in columns:
            column.addStretch()
            row.addLayout(column)
        row.addStretch()
        layout = QVBoxLayout(self)
        layout.addStretch(2)
        layout.addWidget(_centred("Prumada", f"font-size: 40px; font-weight: bold; color: {theme.ACCENT}"))
        layout.addWidget(
            _centred(tr("Model, analyse and detail buildings to the Brazilian standards."), "font-size: 15px")
        )
        layout.addSpacing(36)
        layout.addLayout(row)
        layout.addStretch(3)
        layout.addWidget(
            _centred(
                tr("Results need review by a qualified engineer before anything is built."),
                f"color: {theme.FAINT}",
            )
        )


def _centred(text: str, style: str) -> QLabel:
    label = QLabel(text, alignment=Qt.AlignmentFlag.AlignCenter)
    label.setStyleSheet(style)
    return label


def _column(title: str) -> QVBoxLayout:
    column = QVBoxLayout()
    heading = QLabel(title.upper())
    heading.setStyleSheet(f"color: {theme.FAINT}; font-weight: bold; margin-left: 6px")
    column.addWidget(heading)
    return column


def _link(
    column: QVBoxLayout, name: str, picture: str, title: str, description: str, action: Callable[[], None]
) -> None:
    button = QCommandLinkButton(title.replace("&", "&&"), description)
    button.setObjectName(name)
    button.setIcon(theme.icon(picture, theme.ACCENT))
    button.setIconSize(QSize(28, 28))
    button.setFixedSize(320, 76)
    button.clicked.connect(lambda: action())
    column.addWidget(button)
