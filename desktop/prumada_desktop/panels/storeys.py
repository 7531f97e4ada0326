"""The storeys, top first. A click shows one."""

from prumada_desktop.i18n import tr
from prumada_desktop.session import Session
from prumada_desktop.tables import Cell, Table


class StoreysPanel(Table):
    def __init__(self, session: Session) -> None:
        super().__init__(one_row=True)
        self._session = session
        self.chosen.connect(lambda row: session.show_storey(len(session.project.storeys) - 1 - row))
        session.changed.connect(self._refresh)

    def _refresh(self) -> None:
        project = self._session.project
        rows: list[list[Cell | str]] = [
            [storey.name, Cell(f"{level:+.2f}", numeric=True), storey.plan]
            for storey, level in zip(project.storeys, project.levels()[1:], strict=True)
        ]
        self.show_rows([tr("Storey"), tr("Level"), tr("Plan")], rows[::-1], len(rows) - 1 - self._session.storey)
