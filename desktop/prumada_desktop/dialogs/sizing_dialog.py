"""Size members: the limits, the run, and its changes to be read before they are applied."""

from msgspec import DecodeError, json
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QPushButton,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from prumada.findings import PrumadaError
from prumada.language import Message
from prumada.progress import Progress
from prumada.sizing import Limits, Sizing, size_members
from prumada_desktop.dialogs.prompts import Dialog, commit_typing
from prumada_desktop.dialogs.sizing_review import SizingReview
from prumada_desktop.forms.form import Draft
from prumada_desktop.forms.limit_fields import limit_fields, require_sensible
from prumada_desktop.i18n import settings, tr
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session
from prumada_desktop.worker import Worker

_SETTING = "sizing_limits"


def size_members_dialog(parent: QWidget, session: Session, processor: Processor) -> None:
    """Opens the dialog and returns at once."""
    SizingDialog(parent, session, processor).open()


class SizingDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session, processor: Processor) -> None:
        super().__init__(parent, tr("Size members"), tr("Apply"))
        self._session, self._processor = session, processor
        self._sized = session.project  # what `sizing` started from
        self.sizing: Sizing | None = None
        self.worker = Worker(self)
        self._fields = limit_fields(session)
        self.limits = Draft(_remembered(), self._fields)
        self.limits.setFixedWidth(340)
        self.review = SizingReview()
        self._start = QPushButton(tr("Find the sizes"))
        self._start.setObjectName("start_sizing")
        self._cancel = QPushButton(tr("Cancel"), autoDefault=False)
        self._cancel.setObjectName("cancel_sizing")
        self._running = QWidget()
        self._bar = QProgressBar(maximum=1000, textVisible=False)
        self._activity = QLabel(textFormat=Qt.TextFormat.PlainText)
        self._activity.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._apply = self.buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.buttons.button(QDialogButtonBox.StandardButton.Cancel).setText(tr("Close"))
        self._lay_out()

        self._start.clicked.connect(self._run)
        self._cancel.clicked.connect(self._stop)
        self.limits.changed.connect(self._discard)
        self.worker.progressed.connect(self._show_progress)
        self.worker.busy_changed.connect(self._show_state)
        self.worker.failed.connect(self._show_error)
        self._discard()

    def confirm(self) -> bool:
        if not self.sizing:
            return False
        if self._session.project != self._sized:
            self._discard()
            self.review.say(tr("The project has changed since it was sized, so nothing was applied. Size again."), True)
            return False
        if not self._session.edit(tr("Size members"), self.sizing.project):
            return False
        self._processor.adopt(self.sizing.results)
        return True

    def done(self, result: int) -> None:
        """A thread must not outlive the dialog that owns it."""
        self.worker.stop()
        super().done(result)

    def _lay_out(self) -> None:
        left, right, running, columns = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(self._running), QHBoxLayout()
        left.addWidget(self.limits, 1)
        left.addWidget(self._start)
        running.setContentsMargins(0, 0, 0, 0)
        running.addWidget(self._activity, 2)
        running.addWidget(self._bar, 1)
        running.addWidget(self._cancel)
        right.addWidget(self.review, 1)
        right.addWidget(self._running)
        columns.addLayout(left)
        columns.addLayout(right, 1)
        self.body.addLayout(columns)
        self.resize(1240, 620)

    def _run(self) -> None:
        commit_typing()
        self._discard()
        limits, project = self.limits.record, self._session.project
        try:
            require_sensible(limits, self._fields)
        except PrumadaError as error:
            self._show_error(error)
            return
        settings().setValue(_SETTING, json.encode(replace(limits, only=None, release_bars=False)).decode())

        def work(progress: Progress) -> Sizing:
            return size_members(project, limits, progress)

        self._sized = project
        self._bar.setValue(0)
        self._activity.clear()
        self.review.say(tr("Sizing. The project stays as it is until you apply the changes."))
        self.worker.start(work, self._take)

    def _stop(self) -> None:
        self.worker.cancel()
        self.review.say(tr("Cancelled. Nothing was changed."))

    def _take(self, sizing: Sizing) -> None:
        self.sizing = sizing
        self.review.show_sizing(sizing)
        if not sizing.changes:
            self._processor.adopt(sizing.results)

    def _discard(self) -> None:
        self.sizing = None
        if self._session.project.has_steel:
            self.review.say(
                tr(
                    "Set the limits and find the sizes. Each steel group takes the lightest profile of its "
                    "family, concrete only grows, and you see each change first."
                )
            )
        else:
            self.review.say(tr("Set the limits and find the sizes. Members only grow, and you see each change first."))
        self._show_state()

    def _show_state(self) -> None:
        busy, ready = self.worker.busy, bool(self.sizing and self.sizing.changes)
        self._running.setVisible(busy)
        self.limits.setEnabled(not busy)
        self._start.setEnabled(not busy)
        self._apply.setEnabled(ready)
        (self._apply if ready else self._start).setDefault(True)
        if ready:
            self._apply.setFocus()

    def _show_progress(self, fraction: float, activity: Message) -> None:
        self._bar.setValue(round(1000 * fraction))
        self._activity.setText(tr(activity))

    def _show_error(self, error: PrumadaError) -> None:
        self.review.say(tr(error.finding.message), True)


def _remembered() -> Limits:
    try:
        return json.decode(str(settings().value(_SETTING, "{}")), type=Limits)
    except DecodeError:
        return Limits()
