"""Paper, scales, language, and the title block with its logo."""

from collections.abc import Mapping
from pathlib import Path

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from prumada.files import read_bytes
from prumada.model.logo import stored_logo
from prumada_desktop.dialogs.print_dialog import board_fields
from prumada_desktop.dialogs.prompts import ask_file
from prumada_desktop.forms.form import Form, with_values
from prumada_desktop.forms.project_fields import title_block_fields
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import add_button
from prumada_desktop.session import Session
from prumada_desktop.worker import Worker


class SheetPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._worker = session, Worker(self)
        self._form = Form([*board_fields(), tr("Title block"), *title_block_fields()])
        self._form.edited.connect(self._edit)
        buttons = QHBoxLayout()
        buttons.setContentsMargins(9, 0, 9, 0)
        add_button(buttons, "choose_logo", tr("Logo…"), self._choose_logo)
        self._remove = add_button(
            buttons, "remove_logo", tr("Remove logo"), lambda: self._edit({"title_block.logo": ""})
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._form)
        layout.addLayout(buttons)
        layout.addStretch()

    def refresh(self) -> None:
        self._form.show_records([self._session.project])
        self._remove.setEnabled(bool(self._session.project.title_block.logo))

    def _edit(self, values: Mapping[str, object]) -> None:
        self._session.edit(tr("edit boards"), with_values(self._session.project, values))

    def _choose_logo(self) -> None:
        def take(path: Path) -> None:
            self._worker.start(
                lambda _: stored_logo(read_bytes(path), path.name), lambda logo: self._edit({"title_block.logo": logo})
            )

        ask_file(self, tr("Choose the logo"), tr("Images") + " (*.png *.jpg *.jpeg *.PNG *.JPG *.JPEG)", take)
