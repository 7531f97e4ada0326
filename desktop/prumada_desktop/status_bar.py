"""The prompt, the pointer's place, and the progress of long work with its Cancel."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QProgressBar, QPushButton, QSizePolicy, QStatusBar

from prumada.drafting.snapping import Snap
from prumada.language import Message
from prumada_desktop.i18n import tr
from prumada_desktop.worker import Worker

_STEPS = 1000


class StatusBar(QStatusBar):
    def __init__(self, workers: Sequence[Worker]) -> None:
        super().__init__()
        self._workers = workers
        self.prompt, self.place = QLabel(textFormat=Qt.TextFormat.PlainText), QLabel()
        self.prompt.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.progress = QProgressBar(maximum=_STEPS)
        self.progress.setFixedWidth(300)
        self.cancel = QPushButton(tr("Cancel"))
        self.addWidget(self.prompt, 1)
        for widget in (self.progress, self.cancel, self.place):
            self.addPermanentWidget(widget)
        self.setMinimumHeight(self.cancel.sizeHint().height() + 6)
        for worker in workers:
            worker.progressed.connect(self._advance)
            worker.busy_changed.connect(self._show_busy)
            self.cancel.clicked.connect(worker.cancel)
        self._show_busy()

    def show_place(self, found: Snap) -> None:
        self.place.setText("x {:.3f}   y {:.3f} m".format(*found.point))

    def _advance(self, fraction: float, activity: Message) -> None:
        self.progress.setValue(round(_STEPS * fraction))
        self.progress.setFormat(tr(activity))

    def _show_busy(self) -> None:
        busy = any(worker.busy for worker in self._workers)
        self.progress.setVisible(busy)
        self.cancel.setVisible(busy)
        self.progress.setValue(0)
        self.progress.setFormat(tr("Working…"))
