"""What a reloaded drawing changed: its lines over the plan, and a bar that counts them."""

from collections.abc import Sequence

from msgspec.structs import replace
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QPushButton, QWidget

from prumada.exchange.dxf_import import Skipped
from prumada.exchange.dxf_import.revision import Revision
from prumada.model.underlay import Underlay, UnderlayLayer, pack_segments
from prumada_desktop import theme
from prumada_desktop.dialogs.import_lists import skipped_text
from prumada_desktop.i18n import tr
from prumada_desktop.plain_text import as_tip
from prumada_desktop.plan.underlay_picture import UnderlayPicture
from prumada_desktop.plan.viewport import View
from prumada_desktop.session import Session

_MARGIN = 8
_WIDEST_TEXT = 380


def _colour(change: str) -> str:
    """Blue and red, which the colour-blind also tell apart."""
    return theme.ACCENT if change == "added" else theme.RED


class RevisionOverlay(QFrame):
    """The widget is the bar, in a corner of `plan`. It follows the storey shown, and goes when the reload is undone."""

    dismissed = Signal()

    def __init__(
        self, plan: QWidget, session: Session, revisions: Sequence[Revision], skipped: Sequence[Skipped]
    ) -> None:
        super().__init__(plan)
        self._session, self._skipped = session, skipped
        self._revisions = {each.underlay.name: each for each in revisions}
        self._layers = {
            name: (
                UnderlayLayer("removed", lines=pack_segments(each.removed)),
                UnderlayLayer("added", lines=pack_segments(each.added)),
            )
            for name, each in self._revisions.items()
        }
        self._picture = UnderlayPicture(plan, 1.0, lambda layer: QColor(_colour(layer.name)), width=2.5)
        self.summary = QLabel(textFormat=Qt.TextFormat.RichText)
        self._note = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self._note.setFixedWidth(_WIDEST_TEXT)
        self._note.setToolTip(as_tip("\n".join(map(skipped_text, skipped))))
        close = QPushButton(tr("Dismiss"))
        close.setObjectName("dismiss_revision")
        close.clicked.connect(self.dismissed)
        grid = QGridLayout(self)
        grid.addWidget(self.summary, 0, 0)
        grid.addWidget(close, 0, 1, Qt.AlignmentFlag.AlignRight)
        grid.addWidget(self._note, 1, 0, 1, 2)
        grid.setSizeConstraint(QGridLayout.SizeConstraint.SetFixedSize)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.move(_MARGIN, _MARGIN)
        session.opened.connect(self.dismissed)
        session.changed.connect(self._refresh)
        self._refresh()

    def paint(self, painter: QPainter, view: View) -> None:
        if (underlay := self._session.underlay) and self._is_revised(underlay):
            self._picture.paint(painter, replace(underlay, layers=self._layers[underlay.name]), view)

    def close_for_good(self) -> None:
        self._session.opened.disconnect(self.dismissed)
        self._session.changed.disconnect(self._refresh)
        self.hide()
        self.deleteLater()

    def _is_revised(self, underlay: Underlay) -> bool:
        revision = self._revisions.get(underlay.name)
        return revision is not None and revision.underlay.source == underlay.source

    def _refresh(self) -> None:
        underlay = self._session.underlay
        if underlay and self._is_revised(underlay):
            self._describe(self._revisions[underlay.name])
            self.show()
        elif any(map(self._is_revised, self._session.project.underlays)):
            self.hide()
        else:
            self.dismissed.emit()

    def _describe(self, revision: Revision) -> None:
        counts = {
            "added": tr("Lines added: {count}", count=len(revision.added)),
            "removed": tr("Lines removed: {count}", count=len(revision.removed)),
        }
        keys = (f'<b style="color: {_colour(change)}">━ {text}</b>' for change, text in counts.items())
        moved = len(revision.added) + len(revision.removed)
        self.summary.setText(" &nbsp; ".join(keys) if moved else tr("Nothing moved on the visible layers."))
        notes = []
        if moved and not revision.unchanged:
            notes.append(tr("No line is where it was. If the drawing was moved or rescaled, undo and import it."))
        if len(self._revisions) > 1:
            notes.append(tr("The other storeys cut from this file were reloaded too."))
        if self._skipped:
            notes.append(tr("Objects skipped: {count}.", count=sum(each.count for each in self._skipped)))
        self._note.setText(" ".join(notes))
        self._note.setVisible(bool(notes))
