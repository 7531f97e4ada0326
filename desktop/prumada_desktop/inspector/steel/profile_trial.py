"""Trying another profile for a member or its group."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QLabel, QPushButton, QVBoxLayout, QWidget

from prumada.analysis.frame.members import SteelMember
from prumada.findings import InputError
from prumada.model.edits import Ref, elements_of
from prumada.model.profile_edits import tier_of, with_profile
from prumada.model.profiles import profile_named, rolled_profiles
from prumada.model.steel import Column, SteelBar, SteelBeam
from prumada.model.steel_geometry import profile_in
from prumada_desktop import theme
from prumada_desktop.forms.editors import Selector
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import control_row
from prumada_desktop.session import Session


class ProfileTrial(QWidget):
    """It works on the project as it stands, which may be newer than the results."""

    edited = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._drawn: Column | SteelBeam | SteelBar | None = None
        self._storey = 0
        self._member: tuple[SteelMember, str] | None = None
        self.profile = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert, maxVisibleItems=20)
        self.profile.addItems(list(rolled_profiles()))
        self.profile.setCompleter(None)  # type: ignore[arg-type]
        self.profile.setToolTip(tr("A rolled profile, PS d x bf x tf x tw, or L or 2L leg x thickness, in mm."))
        self.scope = Selector({False: ""})
        self.button = QPushButton(tr("Apply and analyse"))
        self.button.setObjectName("try_profile")
        self.button.clicked.connect(self._apply)
        if line := self.profile.lineEdit():
            line.returnPressed.connect(self._apply)
        self.problem = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.problem.setStyleSheet(f"color: {theme.RED}")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(control_row((tr("Profile"), self.profile, 2), ("", self.scope, 3), ("", self.button, 0)))
        column.addWidget(self.problem)
        session.changed.connect(self._follow)

    def show_member(self, member: SteelMember, storey: str) -> None:
        self._member = member, storey
        self._follow()

    def _follow(self) -> None:
        project, names = self._session.project, [each.name for each in self._session.project.storeys]
        self._drawn = None
        if self._member and self._member[1] in names:
            member, self._storey = self._member[0], names.index(self._member[1])
            found = elements_of(project, self._storey).get(Ref(member.kind, member.name))
            self._drawn = found if isinstance(found, Column | SteelBeam | SteelBar) else None
        drawn, storeys = self._drawn, []
        if isinstance(drawn, Column):
            storeys = [names[index] for index in tier_of(project, drawn, self._storey)]
        elif isinstance(drawn, SteelBeam):
            storeys = [each.name for each in project.storeys if each.plan == project.storeys[self._storey].plan]
        self.problem.hide()
        self.setEnabled(drawn is not None)
        if drawn is None:
            return
        run = ", " + " … ".join(dict.fromkeys([storeys[0], storeys[-1]])) if storeys else ""
        options = {False: tr("For {name}", name=drawn.name) + run}
        if drawn.group:
            options[True] = tr("For the group {group}", group=drawn.group) + run * isinstance(drawn, Column)
        self.scope.offer(options)
        profile = profile_in(project, drawn, self._storey) if isinstance(drawn, Column) else drawn.profile
        self.profile.setCurrentIndex(self.profile.findText(profile))
        self.profile.setEditText(profile)

    def _apply(self) -> None:
        session, drawn = self._session, self._drawn
        if drawn is None:
            return
        try:
            profile = profile_named(self.profile.currentText(), drawn.name).name
        except InputError as error:
            self.problem.setText(tr(error.finding.message))
            self.problem.show()
            return
        self.problem.hide()
        changed = with_profile(session.project, drawn, self._storey, profile, whole_group=self.scope.value)
        if changed != session.project and session.edit(tr("change the profile"), changed):
            self.edited.emit()
