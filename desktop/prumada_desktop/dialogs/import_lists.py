"""The import dialog's lists: the plans that a drawing goes under, and what was skipped."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from prumada.exchange.dxf_import import Skipped
from prumada.model.project import Project
from prumada_desktop.i18n import tr
from prumada_desktop.plain_text import as_tip


class PlanList(QListWidget):
    """Bottom up, as the storeys are."""

    def __init__(self) -> None:
        super().__init__()
        self.names: list[str] = []
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    @property
    def ticked(self) -> list[str]:
        return [name for row, name in enumerate(self.names) if self.item(row).checkState() == Qt.CheckState.Checked]

    def offer(self, project: Project, ticked: Collection[str]) -> None:
        self.clear()
        self.names = list(dict.fromkeys(storey.plan for storey in project.storeys))
        drawings = {plan.name: plan.underlay for plan in project.plans}
        for name in self.names:
            item = QListWidgetItem(tr("{plan} (has a drawing)", plan=name) if drawings[name] else name)
            item.setToolTip(as_tip(", ".join(storey.name for storey in project.storeys if storey.plan == name)))
            item.setCheckState(Qt.CheckState.Checked if name in ticked else Qt.CheckState.Unchecked)
            self.addItem(item)
        self.setFixedHeight(min(len(self.names), 5) * self.sizeHintForRow(0) + 2 * self.frameWidth() + 2)


class SkippedList(QListWidget):
    def __init__(self, skipped: Sequence[Skipped]) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setSpacing(2)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.addItems([skipped_text(each) for each in skipped] or [tr("Nothing was skipped.")])


def skipped_text(skipped: Skipped) -> str:
    return f"{skipped.count} × {skipped.kind}: {tr(skipped.reason)}"
