"""What the tests of saving, recovery and long jobs share."""

from msgspec.structs import replace
from PySide6.QtWidgets import QMessageBox


def answer(user, title):
    """Read the question that is showing, and press the button with this title."""
    box = user.dialog(QMessageBox)
    text = box.text()
    next(button for button in box.buttons() if button.text() == title).click()
    return text


def messages(user):
    return [box.text() for box in user.window.findChildren(QMessageBox) if box.isVisible()]


def edit(session):
    """One that changes the results. Returns the edited project."""
    concrete = replace(session.project.concrete, fck_mpa=session.project.concrete.fck_mpa + 5)
    assert session.edit("edit", replace(session.project, concrete=concrete))
    return session.project
