"""The options of the active tool, or the properties of what is selected."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLabel, QPushButton, QScrollArea, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from prumada.drafting.changing import quarter_turned, with_changed, with_profile_change
from prumada.model import edits
from prumada.model.edits import Element
from prumada.model.geometry import footprint_in
from prumada.model.project import AreaLoad, Axis, Beam, LineLoad, Pillar, PointLoad, SectionChange, Slab
from prumada.model.steel import Column, Deck, SteelBar, SteelBeam
from prumada.model.tilt_up import Panel
from prumada_desktop.forms import member_fields, shed_fields, steel_fields
from prumada_desktop.forms.editors import METRES, Number, point_list, text_line
from prumada_desktop.forms.form import Field, Form, with_values
from prumada_desktop.i18n import tr
from prumada_desktop.plain_text import as_caption
from prumada_desktop.session import Session


class PropertiesPanel(QScrollArea):
    def __init__(self, session: Session) -> None:
        super().__init__(widgetResizable=True)
        self._session = session
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidget(body := QWidget())
        self._column = QVBoxLayout(body)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._heading = QLabel(wordWrap=True, margin=8, textFormat=Qt.TextFormat.PlainText)
        self._column.addWidget(self._heading)
        self._panel_commands = QWidget(visible=False)
        self._column.addWidget(self._panel_commands)
        self._column.addStretch()
        self._options: QWidget | None = None
        self.form: Form | None = None
        self._buttons: list[QPushButton] = []
        self._built_for: object = None
        session.changed.connect(self._refresh)
        session.selection_changed.connect(self._refresh)

    def offer_for_panels(self, actions: Iterable[QAction]) -> None:
        column = QVBoxLayout(self._panel_commands)
        for action in actions:
            button = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setDefaultAction(action)
            button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
            column.addWidget(button)

    def show_options(self, options: QWidget | None) -> None:
        if options is not self._options:
            if self._options:
                self._options.hide()
            self._options = options
            if options:
                self._column.insertWidget(1, options)
                options.show()
            self._refresh()

    def _refresh(self) -> None:
        session = self._session
        elements = [] if self._options else session.selected
        if len({type(element) for element in elements}) != 1:
            elements = []
        commands = self._steel_commands(elements) | (self._concrete_commands(elements[0]) if len(elements) == 1 else {})
        changes = [[change.storey for change in each.changes] for each in elements if isinstance(each, Pillar | Column)]
        # Rebuilding would take the focus from a field, so it is done only when other fields are needed.
        needs = (
            [type(each) for each in elements[:2]],
            set(map(tuple, changes)),
            session.project.storeys,
            list(commands),
            session.storey,
        )
        if needs != self._built_for:
            self._built_for = needs
            self._build(elements, commands)
        if self.form:
            self.form.show_records(elements)
        self._panel_commands.setVisible(any(isinstance(each, Panel) for each in elements))
        self._heading.setText(self._title(elements))

    def _title(self, elements: Sequence[Element]) -> str:
        count = len(self._session.selection)
        if self._options:
            return tr("What you draw next:")
        if not count:
            return tr("Select a member to edit it, or pick a tool to draw one.")
        if not elements:
            return tr("{count} selected, of different kinds.", count=count)
        if isinstance(elements[0], Pillar | Column | SteelBar | Panel | Axis):
            return tr("{count} selected.", count=count)
        storeys = sum(storey.plan == self._session.plan.name for storey in self._session.project.storeys)
        return tr(
            "{count} selected on plan {plan}. Storeys that use it: {storeys}.",
            count=count,
            plan=self._session.plan.name,
            storeys=storeys,
        )

    def _build(self, elements: Sequence[Element], commands: Mapping[str, Callable[[Element], Element]]) -> None:
        for widget in filter(None, (self.form, *self._buttons)):
            widget.blockSignals(True)
            widget.hide()
            widget.deleteLater()
        self.form, self._buttons = None, []
        if not elements:
            return
        self.form = Form(self._fields(elements))
        self.form.edited.connect(lambda values: self._change(lambda element: with_values(element, values)))
        self._column.insertWidget(1, self.form)
        for text, command in commands.items():
            button = QPushButton(as_caption(text))
            button.clicked.connect(lambda _=False, command=command: self._change(command))
            self._column.insertWidget(self._column.count() - 1, button)
            self._buttons.append(button)

    def _fields(self, elements: Sequence[Element]) -> member_fields.Fields:
        element, single, project = elements[0], len(elements) == 1, self._session.project
        fields: member_fields.Fields = [Field(tr("Name"), "name", text_line())] if single else []
        if isinstance(element, Column):
            return fields + steel_fields.column_fields(project, [each for each in elements if isinstance(each, Column)])
        if isinstance(element, Panel):
            return fields + shed_fields.panel_fields(single)
        if isinstance(element, SteelBeam):
            return fields + steel_fields.steel_beam_fields(self._session, single)
        if isinstance(element, SteelBar):
            return fields + steel_fields.bar_fields() + (steel_fields.bar_place_fields(project) if single else [])
        if isinstance(element, Pillar):
            return fields + member_fields.pillar_fields(project, element if single else None)
        if isinstance(element, Beam):
            return fields + member_fields.beam_fields(self._session, single)
        if isinstance(element, Axis):
            return [*fields, Field(tr("Axis"), "path", point_list(METRES))] if single else fields
        if isinstance(element, PointLoad):
            place: member_fields.Fields = [Field("x", "at.0", Number()), Field("y", "at.1", Number())]
            return fields + member_fields.point_load_fields() + (place if single else [])
        if isinstance(element, LineLoad):
            fields += member_fields.line_load_fields(self._session)
        elif isinstance(element, Deck):
            fields += [steel_fields.span_direction_field(), *steel_fields.deck_fields()]
        else:
            fields += member_fields.area_load_fields() if isinstance(element, AreaLoad) else member_fields.slab_fields()
        path = "path" if isinstance(element, LineLoad) else "outline"
        return [*fields, Field(tr("Corners"), path, point_list(METRES))] if single else fields

    def _concrete_commands(self, element: Element) -> dict[str, Callable[[Element], Element]]:
        project, index = self._session.project, self._session.storey
        storey = project.storeys[index].name
        if isinstance(element, Slab | Deck) and element.openings:
            return {tr("Remove its openings"): lambda slab: replace(slab, openings=())}
        if not isinstance(element, Pillar):
            return {}
        if any(change.storey == storey for change in element.changes):
            return {tr("Remove the change at {storey}", storey=storey): self._toggle_change}
        if index in project.storeys_of(element)[1:]:
            return {tr("Change section from {storey} up", storey=storey): self._toggle_change}
        return {}

    def _steel_commands(self, elements: Sequence[Element]) -> dict[str, Callable[[Any], Element]]:
        session, index = self._session, self._session.storey
        storey = session.project.storeys[index].name
        if elements and isinstance(elements[0], Deck):
            return {tr("Turn the span (R)"): quarter_turned}
        columns = [each for each in elements if isinstance(each, Column)]
        if columns and all(any(change.storey == storey for change in each.changes) for each in columns):
            text, wanted = tr("Remove the change at {storey}", storey=storey), False
        elif columns and all(index in session.project.storeys_of(each)[1:] for each in columns):
            text, wanted = tr("Change profile from {storey} up", storey=storey), True
        else:
            return {}
        return {text: lambda column: with_profile_change(session.project, column, index, wanted)}

    def _toggle_change(self, pillar: Element) -> Element:
        assert isinstance(pillar, Pillar)
        project, index = self._session.project, self._session.storey
        storey, footprint = project.storeys[index].name, footprint_in(project, pillar, index)
        others = tuple(change for change in pillar.changes if change.storey != storey)
        shift = edits.tidy((footprint.at[0] - pillar.at[0], footprint.at[1] - pillar.at[1]))
        added = (SectionChange(storey, footprint.section, shift),) if others == pillar.changes else ()
        return replace(pillar, changes=others + added)

    def _change(self, change: Callable[[Element], Element]) -> None:
        session = self._session
        changed = {edits.ref_of(old): change(old) for old in session.selected}
        if session.attempt(tr("edit properties"), lambda: with_changed(session.project, session.storey, changed)):
            session.select(map(edits.ref_of, changed.values()))
        self._refresh()
