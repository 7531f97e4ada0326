"""Starts a project, or changes its storeys and criteria."""

from collections.abc import Callable, Mapping

from msgspec.structs import replace
from PySide6.QtWidgets import QTabWidget, QWidget

from prumada.findings import InputError
from prumada.model.project import Project
from prumada.model.validation import validate
from prumada_desktop.dialogs.combination_table import CombinationTable
from prumada_desktop.dialogs.prompts import Dialog, tell
from prumada_desktop.dialogs.storey_table import StoreyTable
from prumada_desktop.forms.form import Form, with_values
from prumada_desktop.forms.member_fields import Fields
from prumada_desktop.forms.project_fields import (
    analysis_fields,
    building_fields,
    design_fields,
    title_block_fields,
    wind_fields,
)
from prumada_desktop.forms.shed_fields import tilt_up_criteria_fields
from prumada_desktop.forms.steel_fields import steel_criteria_fields
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import column_of


class ProjectDialog(Dialog):
    def __init__(self, parent: QWidget, title: str, project: Project, chosen: Callable[[Project], object]) -> None:
        super().__init__(parent, title)
        self._project, self._chosen = project, chosen
        self.storeys, self.combinations = StoreyTable(project), CombinationTable(project)
        self._forms: list[Form] = []
        self.tabs = QTabWidget()
        for name, page in (
            (tr("Building"), column_of(self._form(building_fields()), self.storeys)),
            (tr("Wind"), self._form(wind_fields())),
            (tr("Analysis"), self._form(analysis_fields())),
            (tr("Combinations"), self.combinations),
            (tr("Design"), self._form(design_fields())),
            (tr("Steel"), self._form(steel_criteria_fields())),
            ("Tilt-up", self._form(tilt_up_criteria_fields())),
            (tr("Title block"), self._form(title_block_fields())),
        ):
            self.tabs.addTab(page, name)
        self.body.addWidget(self.tabs)
        self._apply({})
        self.resize(780, 640)

    def confirm(self) -> bool:
        try:
            project = replace(self.storeys.applied_to(self._project), combinations=self.combinations.combinations())
            validate(project)
        except InputError as error:
            tell(self, tr(error.finding.message))
            return False
        self._chosen(project)
        return True

    def _form(self, fields: Fields) -> Form:
        self._forms.append(form := Form(fields))
        form.edited.connect(self._apply)
        return form

    def _apply(self, values: Mapping[str, object]) -> None:
        self._project = with_values(self._project, values)
        for form in self._forms:
            form.show_records([self._project])
