"""Drawing point, line and area loads."""

from msgspec.structs import replace

from prumada.model import edits
from prumada.model.project import AreaLoad, LineLoad, Load, PointLoad
from prumada.model.record import Ring
from prumada_desktop.forms import member_fields
from prumada_desktop.forms.form import Draft
from prumada_desktop.i18n import tr
from prumada_desktop.plan.tools.base import PathTool
from prumada_desktop.plan.tools.placing import outline_prompt
from prumada_desktop.session import Session


class PointLoadTool(PathTool):
    length = 1

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.options = self._draft = Draft(PointLoad("", (0, 0), dead=10), member_fields.point_load_fields())

    @property
    def prompt(self) -> str:
        return tr("Click on a slab, beam or pillar.")

    def complete(self, points: Ring) -> None:
        _add(self.session, replace(self._draft.record, at=points[0]))


class LineLoadTool(PathTool):
    length = 2

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.options = self._draft = Draft(LineLoad("", (), dead=4), member_fields.line_load_fields(session))

    @property
    def prompt(self) -> str:
        return tr("Click the load's end.") if self.points else tr("Click the load's start.")

    def complete(self, points: Ring) -> None:
        _add(self.session, replace(self._draft.record, path=points))


class AreaLoadTool(PathTool):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.options = self._draft = Draft(AreaLoad("", (), dead=2), member_fields.area_load_fields())

    @property
    def prompt(self) -> str:
        return outline_prompt(len(self.points))

    def complete(self, points: Ring) -> None:
        _add(self.session, replace(self._draft.record, outline=points))


def _add(session: Session, load: Load) -> None:
    named = replace(load, name=edits.next_name(session.project, session.storey, "load"))
    session.edit(tr("add load"), edits.add(session.project, session.storey, named))
