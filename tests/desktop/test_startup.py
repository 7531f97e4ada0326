import importlib.util
import os
import subprocess
import sys

from babel.messages.pofile import read_po
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from prumada import language
from prumada_data import EXAMPLES, LOCALE
from prumada_desktop import interpreter
from prumada_desktop.file_opener import FileOpener

START = """
import os, sys
from prumada_desktop.app import start
application, window = start(None)
assert window.start.isVisible()
print(*sys.modules, flush=True)
os._exit(0)
"""
SLOW = {"scipy", "ezdxf", "reportlab", "xlsxwriter", "babel", "OpenGL", "ifcopenshell"}
SLOW |= {"prumada.pipeline", "prumada.detailing", "prumada.exchange", "prumada.sizing"}


def test_the_window_shows_without_the_slow_imports(tmp_path):
    """To see who imports one: python -X importtime -m prumada_desktop."""
    environment = os.environ | {"XDG_CONFIG_HOME": str(tmp_path)}
    started = subprocess.run([sys.executable, "-c", START], env=environment, capture_output=True, text=True)
    assert started.returncode == 0, started.stderr
    assert SLOW & set(started.stdout.split()) == set()


def test_what_is_imported_afterwards_exists():
    assert [name for name in interpreter._WANTED_SOON if not importlib.util.find_spec(name)] == []


def test_the_catalogue_is_read_as_babel_reads_it():
    with (LOCALE / "pt_BR.po").open("rb") as file:
        expected = {entry.id: entry.string for entry in read_po(file) if entry.id and entry.string}
    assert language._catalogue("pt_BR") == expected


def test_a_file_handed_over_as_on_macos_is_opened(user, qtbot, qapp):
    path = EXAMPLES / "bloco-buriti.prumada"
    qapp.installEventFilter(opener := FileOpener(user.window, user.window.files.open_path))
    QApplication.sendEvent(qapp, QFileOpenEvent(str(path)))
    qapp.removeEventFilter(opener)
    qtbot.waitUntil(lambda: user.session.path == path, timeout=30_000)


def test_the_window_has_the_icon(user):
    assert user.window.windowIcon().pixmap(64).toImage().pixelColor(54, 54).name() == "#14539c"
