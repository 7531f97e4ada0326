"""The workspace's pages and their tabs. Charts are slow to make, so a page is built when it is first wanted."""

from collections.abc import Callable, Mapping
from typing import Any, Generic, TypeVar, cast

from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

_Widget = TypeVar("_Widget", bound=QWidget)


class Pages(QStackedWidget):
    def __init__(self, pages: Mapping[str, tuple[str, Callable[[], QWidget]]]) -> None:
        """By name: each one's title, and what builds it."""
        super().__init__()
        self._names, self._unbuilt = list(pages), {name: build for name, (_, build) in pages.items()}
        # The tabs sit in a toolbar, where they keep their places as the panels come and go.
        self.tabs = QTabBar()
        self.tabs.setExpanding(False)
        self.tabs.setDocumentMode(True)
        for title, _ in pages.values():
            self.addWidget(QWidget())
            self.tabs.addTab(title)
        self.open(self._names[0])
        self.tabs.currentChanged.connect(lambda index: self.open(self._names[index]))
        self.currentChanged.connect(self.tabs.setCurrentIndex)

    @property
    def current_name(self) -> str:
        return self._names[self.currentIndex()]

    def named(self, name: str) -> QWidget:
        index = self._names.index(name)
        there = cast(QWidget, self.widget(index))
        if name not in self._unbuilt:
            return there
        self.insertWidget(index, page := self._unbuilt.pop(name)())
        self.removeWidget(there)
        there.deleteLater()
        return page

    def open(self, name: str) -> None:
        self.setCurrentWidget(self.named(name))

    def offer(self, name: str, offered: bool) -> None:
        if self.tabs.isTabVisible(index := self._names.index(name)) != offered:
            self.tabs.setTabVisible(index, offered)


class Page(Generic[_Widget]):
    """An attribute that gives the page of its own name, among its owner's `pages`."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, workspace: Any, owner: type | None = None) -> _Widget:
        return cast(_Widget, self if workspace is None else workspace.pages.named(self._name))
