"""Keeps an exception from leaving a method that Qt calls.

PySide carries such an exception back through Qt, half way through painting or laying out, and the process can crash.
"""

import sys
from collections.abc import Callable
from functools import cache, wraps
from inspect import isfunction
from typing import Any

from PySide6.QtCore import QObject

# What Qt calls besides the handlers of events. After an error, Qt's own method answers, or else a harmless value does.
_ANSWERED_BY_QT = {"sizeHint", "minimumSizeHint", "heightForWidth", "headerData", "flags"}
_SAFE_ANSWERS = {"event": False, "eventFilter": False, "rowCount": 0, "columnCount": 0, "data": None, "paint": None}


@cache
def guard_overrides() -> None:
    """In every Python class made from QObject, now or later. What is caught goes to `sys.excepthook`."""
    unguarded = [QObject]
    while unguarded:
        kind = unguarded.pop()
        _guard_class(kind)
        unguarded += kind.__subclasses__()
    QObject.__init_subclass__ = classmethod(_guard_new_class)  # type: ignore[method-assign, assignment, arg-type]


def _guard_new_class(kind: type[QObject], **keywords: Any) -> None:
    super(QObject, kind).__init_subclass__(**keywords)  # other bases, such as Generic, need theirs
    _guard_class(kind)


def _guard_class(kind: type) -> None:
    qt_class = next(each for each in kind.__mro__ if each.__module__.startswith("PySide6."))
    for name, method in list(vars(kind).items()):
        called_by_qt = name.endswith("Event") or name in _SAFE_ANSWERS or name in _ANSWERED_BY_QT
        if called_by_qt and isfunction(method) and hasattr(qt_class, name) and not hasattr(method, "is_guarded"):
            setattr(kind, name, _guarded(method, name, qt_class))


def _guarded(method: Callable[..., object], name: str, qt_class: type) -> Callable[..., object]:
    @wraps(method)
    def guarded(*arguments: Any, **keywords: Any) -> object:
        try:
            return method(*arguments, **keywords)
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)
        return getattr(qt_class, name)(*arguments) if name in _ANSWERED_BY_QT else _SAFE_ANSWERS.get(name)

    guarded.is_guarded = True  # type: ignore[attr-defined]
    return guarded
