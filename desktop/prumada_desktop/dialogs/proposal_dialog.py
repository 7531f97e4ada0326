"""Proposes a structure for the drawing of the storey shown."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox, QHBoxLayout, QLabel, QMessageBox, QProgressBar, QVBoxLayout, QWidget

from prumada.drafting.proposal import NO_DRAWING, Layers, Options, Proposal, guess_layers, propose
from prumada.findings import PrumadaError
from prumada.language import Message
from prumada.model.underlay import Underlay
from prumada_desktop.dialogs.prompts import Dialog, tell
from prumada_desktop.dialogs.proposal_layers import LayerTicks
from prumada_desktop.dialogs.proposal_preview import ProposalPreview
from prumada_desktop.forms.editors import Flag, Number
from prumada_desktop.forms.form import Draft, Field
from prumada_desktop.i18n import tr
from prumada_desktop.session import Session
from prumada_desktop.worker import Worker


def propose_structure(parent: QWidget, session: Session) -> None:
    """Open the dialog, without blocking."""
    if session.underlay is None:
        tell(parent, tr(NO_DRAWING), QMessageBox.Icon.Information)
    else:
        ProposalDialog(parent, session, session.underlay).open()


class ProposalDialog(Dialog):
    """`proposal` is the one for the present ticks and options, or None while there is none."""

    def __init__(self, parent: QWidget, session: Session, underlay: Underlay) -> None:
        super().__init__(parent, tr("Propose a structure for {plan}", plan=session.plan.name), tr("Accept"))
        self._session, self._storey = session, session.storey
        self.proposal: Proposal | None = None
        self.ticks, self.preview = LayerTicks(underlay), ProposalPreview(underlay)
        self._options = Draft(Options(), _fields(session))
        self.summary = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.summary.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.summary.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self._bar = QProgressBar(maximum=100, textVisible=False)
        self._bar.setFixedHeight(6)
        self._lay_out()

        self._worker = Worker(self)
        self._worker.progressed.connect(self._show_progress)
        self._worker.failed.connect(self._show_failure)
        self.finished.connect(self._worker.stop)
        self.ticks.edited.connect(self._propose)
        self._options.changed.connect(self._propose)
        self._show(None, tr("Looking for walls"))
        self.ticks.setEnabled(False)
        self._options.setEnabled(False)
        self._worker.start(lambda progress: guess_layers(underlay, progress), self._take_guess)

    def confirm(self) -> bool:
        return self.proposal is not None and self._session.edit(tr("Propose structure"), self.proposal.project)

    def _lay_out(self) -> None:
        side = QWidget()
        side.setFixedWidth(28 * self.fontMetrics().height())
        choices = QVBoxLayout(side)
        choices.setContentsMargins(0, 0, 0, 0)
        choices.addWidget(self.ticks, 1)
        choices.addWidget(self._options)
        result = QVBoxLayout()
        result.addWidget(self.preview, 1)
        result.addWidget(self._bar)
        result.addWidget(self.summary)
        row = QHBoxLayout()
        row.addWidget(side)
        row.addLayout(result, 1)
        self.body.addLayout(row)
        self.resize(1180, 660)

    def _take_guess(self, layers: Layers) -> None:
        self.ticks.show_layers(layers)
        self._allow_choices()
        self._propose()

    def _allow_choices(self) -> None:
        self.ticks.setEnabled(True)
        self._options.setEnabled(True)

    def _propose(self) -> None:
        project, storey, layers, options = self._session.project, self._storey, self.ticks.layers, self._options.record
        self.preview.show_layers(layers)
        self._show(None, tr("Looking for walls"))
        self._worker.start(lambda progress: propose(project, storey, layers, options, progress), self._take_proposal)

    def _take_proposal(self, proposal: Proposal) -> None:
        added = proposal.added
        counts = tr(
            "Pillars: {pillars} ({drawn} from the drawing). Beams: {beams}. Slabs: {slabs}. Line loads: {loads}.",
            pillars=len(added.pillars),
            drawn=proposal.drawn_pillars,
            beams=len(added.beams),
            slabs=len(added.slabs),
            loads=len(added.loads),
        )
        self.preview.show_structure(proposal.project, self._storey)
        self._show(proposal, "\n".join([counts, *map(tr, proposal.notes)]))

    def _show_progress(self, fraction: float, activity: Message) -> None:
        self._bar.setValue(round(100 * fraction))

    def _show_failure(self, error: PrumadaError) -> None:
        self._allow_choices()
        self.preview.show_structure(None, self._storey)
        self._show(None, tr(error.finding.message))

    def _show(self, proposal: Proposal | None, text: str) -> None:
        self.proposal = proposal
        self.summary.setText(text)
        self._bar.setValue(100 if proposal else 0)
        accept = self.buttons.button(QDialogButtonBox.StandardButton.Ok)
        accept.setEnabled(proposal is not None)
        # Cancel is all that can take the focus at first, and Enter would then press it.
        if proposal and self.focusWidget() is self.buttons.button(QDialogButtonBox.StandardButton.Cancel):
            accept.setFocus()


def _fields(session: Session) -> list[Field]:
    project = session.project
    fields = [
        Field(tr("Greatest span"), "greatest_span", Number(), tr("Exceeded only where no wall can hide a pillar.")),
        Field("", "skip_yards", Flag(tr("Leave out yards and boundary walls"))),
    ]
    if project.pillars or session.plan.beams or session.plan.slabs or session.plan.loads:
        tip = tr("Otherwise the members of this plan stay, and the proposal fills in round them.")
        fields.append(Field("", "replace", Flag(tr("Replace the members already drawn")), tip))
    if len({storey.plan for storey in project.storeys}) > 1:
        fields.append(Field("", "fill_empty_plans", Flag(tr("Copy it to the plans that are still empty"))))
    return fields
