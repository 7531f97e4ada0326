"""Sets Prumada up in its own virtual environment, then opens it or runs its tests.

python3 packaging/launch.py [FILE]             open the app
python3 packaging/launch.py --test [ARGS...]   run the tests; ARGS go to pytest
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def main(arguments: "list[str]") -> int:
    if sys.version_info[:2] < OLDEST_PYTHON:
        sys.exit(f"Prumada needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    testing = arguments[:1] == ["--test"]
    install("[test]" if testing else "")
    return run_tests(arguments[1:]) if testing else python("-m", "prumada_desktop", *arguments)


def install(extras: str) -> None:
    """Does nothing if this very list of dependencies is installed already."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + str(ROOT).encode()).hexdigest()
    stamp = ENVIRONMENT / "prumada-installed.txt"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() in (digest + extras, digest + "[test]"):
        return
    print(f"Installing Prumada and its libraries in {ENVIRONMENT}. This takes a few minutes, once.", flush=True)
    if subprocess.call([sys.executable, "-m", "venv", str(ENVIRONMENT)]):
        sys.exit("Could not make a virtual environment. On Debian or Ubuntu: sudo apt install python3-venv")
    if python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f"{ROOT}{extras}"):
        sys.exit("Could not install the libraries. Check the network connection and pip's message above.")
    stamp.write_text(digest + extras)


def run_tests(arguments: "list[str]") -> int:
    os.chdir(ROOT)
    arguments = ["--numprocesses", "logical", "--maxprocesses", "4", "--dist", "loadfile", *arguments]
    if python("-m", "prumada_desktop.environment") == 0:
        return python("-m", "pytest", *arguments)
    if os.environ.get("CI"):
        return 1
    status = python("-m", "pytest", "-p", "no:pytest-qt", "--ignore", "tests/desktop", *arguments)
    print("\nThe window's tests were NOT run, because Qt cannot load:", flush=True)
    python("-m", "prumada_desktop.environment")
    return status


def python(*arguments: str) -> int:
    return subprocess.call([str(PYTHON), *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
