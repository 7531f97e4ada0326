"""Finds out, before Qt can abort, whether this machine can show a window. Run alone, it checks only for tests."""

import ctypes
import importlib
import os
import re
import sys
from pathlib import Path

_DEBIAN = (
    "libegl1 libgl1 libglib2.0-0 libfontconfig1 libdbus-1-3 libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 "
    "libxcb-image0 libxcb-keysyms1 libxcb-render-util0 libxcb-shape0"
)
_FEDORA = "libglvnd-egl libglvnd-glx fontconfig libxkbcommon-x11 xcb-util-cursor xcb-util-keysyms xcb-util-wm"

_IS_APP = getattr(sys, "frozen", False)  # the stand-alone one, which has no Python to call
_COMMAND = Path(sys.executable).with_name("prumada") if _IS_APP else f"{sys.executable} -m prumada"

NO_DISPLAY = (
    "Prumada found no display to open its window on. Start it from a graphical session (over SSH, use ssh -X).\n"
    "Without a display, this writes the results, boards and report:\n"
    f"    {_COMMAND} run PROJECT --out DIR"
)


def obstacle(needs_window: bool) -> str | None:
    """What is missing and what to do about it, or None."""
    on_x11 = needs_window and sys.platform == "linux" and not os.environ.get("QT_QPA_PLATFORM")
    on_x11 = on_x11 and not os.environ.get("WAYLAND_DISPLAY")
    if on_x11 and not os.environ.get("DISPLAY"):
        return NO_DISPLAY
    try:
        widgets = importlib.import_module("PySide6.QtWidgets")
        plugin = Path(str(widgets.__file__)).parent / "Qt/plugins/platforms/libqxcb.so"
        if on_x11 and plugin.exists():
            ctypes.CDLL(str(plugin))
    except (ImportError, OSError) as error:
        return missing_library_advice(str(error))
    return None


def missing_library_advice(error: str) -> str:
    library = re.match(r"(lib\S+?): cannot open shared object", error)
    if not library:
        command = f"{sys.executable} -m pip install --force-reinstall PySide6-Essentials"
        remedy = "Install Prumada again." if _IS_APP else f"Reinstall it with: {command}"
        return f"Qt could not be loaded: {error}\n{remedy}"
    return (
        f"Qt needs the system library {library[1]}, which is not installed. Install it with one of:\n"
        f"    Debian, Ubuntu:  sudo apt install {_DEBIAN}\n"
        f"    Fedora:          sudo dnf install {_FEDORA}"
    )


if __name__ == "__main__":
    sys.exit(obstacle(needs_window=False))
