"""What a sizing would change, and what it leaves failing or unchecked."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

from prumada.checks import STATUS_NAMES
from prumada.sizing import Change, Remaining, Sizing, size_label
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.layouts import stacked
from prumada_desktop.tables import Cell, Table


class SizingReview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.summary = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.changes, self.remaining = Table(), Table()
        # The reasons are sentences, and must be read whole.
        self.remaining.setWordWrap(True)
        self.remaining.setVerticalScrollMode(Table.ScrollMode.ScrollPerPixel)
        self.remaining.horizontalHeader().sectionResized.connect(self._fit_rows)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 8, 0, 0)
        layout.addWidget(self.summary)
        layout.addWidget(stacked((self.remaining, 200), (self.changes, 300)), 1)

    def say(self, text: str, is_error: bool = False) -> None:
        """In place of any outcome."""
        self._announce(text, theme.STATUS["fail"] if is_error else None)
        self._show((), ())

    def show_sizing(self, sizing: Sizing) -> None:
        status, changes = sizing.results.status, sizing.changes
        if status == "pass":
            lines = [tr("With these changes the building passes.") if changes else tr("The building passes as it is.")]
        elif status == "fail":
            lines = [tr("The building still fails.")]
        else:
            lines = [tr("Nothing fails, but some members are not checked.")]
        if changes:
            lines += _quantities(sizing)
        elif sizing.remaining:
            lines.append(tr("Nothing that may change helps."))
        if released := dict.fromkeys(each.name for each in changes if each.releases_bars):
            lines.append(tr("Your own bars give way to automatic ones in {names}.", names=", ".join(released)))
        self._announce(" ".join(lines), theme.STATUS[status])
        self._show(changes, sizing.remaining)

    def _announce(self, text: str, colour: str | None) -> None:
        self.summary.setText(text)
        self.summary.setStyleSheet(f"font-weight: bold; color: {colour}" if colour else "")

    def _show(self, changes: tuple[Change, ...], remaining: tuple[Remaining, ...]) -> None:
        member, place = tr("Member"), tr("Plan or storeys")
        headers = [member, place, tr("Before (cm)"), tr("After (cm)"), tr("Why")]
        if any(isinstance(each.after, str) for each in changes):
            headers[:4] = tr("Member or group"), place, tr("Before"), tr("After")
        self.changes.show_rows(headers, [_change_row(each) for each in changes])
        headers = [member, place, tr("Result"), tr("What remains, and what stopped the sizing")]
        self.remaining.show_rows(headers, [_remaining_row(each) for each in remaining])
        self.remaining.setVisible(bool(remaining))
        self.changes.setVisible(bool(changes) or not remaining)
        # Narrow, the last column stretches to the edge instead of running past it.
        self.remaining.setColumnWidth(len(headers) - 1, 100)
        self._fit_rows()

    def _fit_rows(self) -> None:
        self.remaining.resizeRowsToContents()


def _quantities(sizing: Sizing) -> list[str]:
    count, is_steel = len(sizing.changes), [isinstance(each.after, str) for each in sizing.changes]
    if all(is_steel):
        lines = [tr("Changes: {count}.", count=count)]
    else:
        lines = [tr("Changes: {count}; about {volume:.1f} m³ more concrete.", count=count, volume=sizing.added_volume)]
    if any(is_steel):
        total = sum(each.mass_kg for each in sizing.results.steel.members) / 1000
        lines.append(
            tr(
                "The steel goes from {before:.2f} to {after:.2f} t.",
                before=total - sizing.added_steel_kg / 1000,
                after=total,
            )
        )
    return lines


def _change_row(change: Change) -> list[Cell | str]:
    why = tr(change.why)
    if change.releases_bars:
        why = tr("Goes back to automatic bars. {reason}", reason=why)
    colour = theme.SEVERITY["warning"][1] if change.releases_bars else None
    return [change.name, change.place, size_label(change.before), size_label(change.after), Cell(why, colour, why)]


def _remaining_row(each: Remaining) -> list[Cell | str]:
    status = Cell(tr(STATUS_NAMES[each.status]), theme.STATUS[each.status])
    return [each.name or tr("Building"), each.place, status, f"{tr(each.reason)} {tr(each.limit)}"]
