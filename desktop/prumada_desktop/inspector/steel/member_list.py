"""Every steel member and deck, storey by storey, in a list that sorts and filters."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QLineEdit, QWidget

from prumada.checks import STATUS_NAMES
from prumada.design.steel.result import DesignedDeck, DesignedSteel
from prumada.model.edits import Ref
from prumada.pipeline import Results
from prumada_desktop.forms.editors import Selector
from prumada_desktop.i18n import tr
from prumada_desktop.tables import Cell, Table, verdict_cell
from prumada_desktop.verdicts import urgency

_VERDICT = 3


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    ref: Ref
    storey: int
    group: str
    profile: str
    design: DesignedSteel | DesignedDeck
    cells: tuple[str, str, str, Cell, str]


def entries_of(results: Results) -> list[Entry]:
    def entry(ref: Ref, storey: int, group: str, profile: str, design: DesignedSteel | DesignedDeck) -> Entry:
        verdict = verdict_cell(design.status, design.utilisation)
        cells = ref.name, results.project.storeys[storey].name, profile, verdict, group
        return Entry(ref, storey, group, profile, design, cells)

    entries = [
        entry(Ref(member.kind, member.name), member.storey, member.drawn.group, member.profile.name, each)
        for each in results.steel.members
        for member in [each.member]
    ]
    kinds = {"steel-deck": tr("Steel deck"), "precast": tr("Precast")}
    return entries + [
        entry(Ref("deck", each.deck.name), each.storey, "", kinds[each.deck.kind], each) for each in results.steel.decks
    ]


@lru_cache(maxsize=8192)
def _natural(text: str) -> tuple[float | str, ...]:
    """So that VM2 comes before VM10."""
    parts = re.split(r"(\d+(?:\.\d+)?)", text.casefold())
    return tuple(float(part) if index % 2 else part for index, part in enumerate(parts))


_ORDERS: tuple[Callable[[Entry], Any], ...] = (
    lambda each: _natural(each.ref.name),
    lambda each: each.storey,
    lambda each: _natural(each.profile),
    lambda each: urgency(each.design),
    lambda each: _natural(each.group),
)


class SteelList(QWidget):
    """The worst come first, until a heading is clicked."""

    chosen = Signal(object)  # an Entry

    def __init__(self) -> None:
        super().__init__()
        self._entries: list[Entry] = []
        self._current: Entry | None = None
        self.listed: list[Entry] = []
        self.search = QLineEdit(placeholderText=tr("Name, storey or profile"), clearButtonEnabled=True)
        kinds = {"column": tr("Steel columns"), "steel_beam": tr("Steel beams"), "bar": tr("Steel bars")}
        self.kind = Selector({None: tr("Every kind"), **kinds, "deck": tr("Decks")})
        statuses = {status: tr(name).capitalize() for status, name in STATUS_NAMES.items()}
        self.status = Selector({None: tr("Every verdict"), **statuses})
        self.group = Selector({None: tr("Every group")})
        self.table, self.count = Table(one_row=True), QLabel()
        self.table.chosen.connect(lambda row: self.chosen.emit(self.listed[row]))
        header = self.table.horizontalHeader()
        header.setSortIndicatorShown(True)
        header.setSortIndicator(_VERDICT, Qt.SortOrder.DescendingOrder)
        header.sortIndicatorChanged.connect(self._list)
        for signal in (self.search.textChanged, self.kind.edited, self.status.edited, self.group.edited):
            signal.connect(self._list)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for index, widget in enumerate((self.search, self.kind, self.group, self.status)):
            grid.addWidget(widget, *divmod(index, 2))
            grid.setColumnStretch(index % 2, 1)
        grid.addWidget(self.table, 2, 0, 1, 2)
        grid.addWidget(self.count, 3, 0, 1, 2)

    def show_entries(self, entries: list[Entry]) -> None:
        self._entries, self._current = entries, None
        groups = sorted({each.group for each in entries} - {""}, key=_natural)
        self.group.offer({None: tr("Every group"), **{group: group for group in groups}})
        self._list()

    def mark(self, entry: Entry | None) -> None:
        self._current = entry
        if entry is None or entry not in self.listed:
            self.table.clearSelection()
            return
        self.table.selectRow(self.listed.index(entry))

    def _list(self) -> None:
        words, header = self.search.text().casefold().split(), self.table.horizontalHeader()
        kind, status, group = self.kind.value, self.status.value, self.group.value
        listed = [
            each
            for each in self._entries
            if kind in (None, each.ref.kind)
            and status in (None, each.design.status)
            and group in (None, each.group)
            and all(word in " ".join(each.cells[:3]).casefold() for word in words)
        ]
        descending = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        self.listed = sorted(listed, key=_ORDERS[header.sortIndicatorSection()], reverse=descending)
        headers = [tr("Member"), tr("Storey"), tr("Profile"), tr("Verdict"), tr("Group")]
        self.table.show_rows(headers, [each.cells for each in self.listed])
        mass = sum(each.design.mass_kg for each in listed if isinstance(each.design, DesignedSteel))
        self.count.setText(
            tr(
                "{listed} of {total}; {failing} failing; {tonnes:.2f} t of profiles",
                listed=len(listed),
                total=len(self._entries),
                failing=sum(each.design.status == "fail" for each in listed),
                tonnes=mass / 1000,
            )
        )
        self.mark(self._current)
