"""The quick way to a PDF: what the boards are printed on, and what their title block says."""

from collections.abc import Callable
from typing import get_args

from PySide6.QtWidgets import QWidget

from prumada.detailing.board_options import LANGUAGES
from prumada.model.board_choices import BoardChoices, Paper
from prumada.model.project import TitleBlock
from prumada.model.record import Record
from prumada_desktop.dialogs.prompts import Dialog
from prumada_desktop.forms.editors import Choice, Flag
from prumada_desktop.forms.form import Draft, Field
from prumada_desktop.forms.project_fields import title_block_fields
from prumada_desktop.i18n import LANGUAGE_NAMES, tr


class PrintRequest(Record, frozen=True):
    title_block: TitleBlock
    boards: BoardChoices
    report: bool


def board_fields() -> list[Field]:
    papers = {"auto": tr("Automatic, A3 to A1"), **{paper: paper for paper in get_args(Paper)}}
    elevations = {scale: f"1:{scale}" if scale else tr("Automatic") for scale in (None, 20, 25, 50, 75, 100)}
    tip = tr("A drawing that does not fit the paper takes the next scale.")
    return [
        Field(tr("Paper"), "boards.paper", Choice(papers)),
        Field(
            tr("Scale of the plans"), "boards.plan_scale", Choice({n: f"1:{n}" for n in (25, 50, 75, 100, 200)}), tip
        ),
        Field(tr("Scale of the elevations"), "boards.elevation_scale", Choice(elevations), tip),
        Field(
            tr("Language"), "boards.language", Choice({code: LANGUAGE_NAMES[each] for code, each in LANGUAGES.items()})
        ),
    ]


class PrintDialog(Dialog):
    def __init__(self, parent: QWidget, request: PrintRequest, chosen: Callable[[PrintRequest], None]) -> None:
        super().__init__(parent, tr("Print the boards"), tr("Save as PDF…"))
        report = Field("", "report", Flag(tr("Save the calculation report beside them")))
        draft = Draft(request, [*board_fields(), *title_block_fields(), report])
        self.body.addWidget(draft)
        self.accepted.connect(lambda: chosen(draft.record))
        self.setMinimumWidth(440)
