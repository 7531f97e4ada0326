"""Builds the stand-alone app for the system that this runs on. See docs/install.md."""

import argparse
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="where the app is written (dist)")
    parser.add_argument("--ifc", action="store_true", help="include IfcOpenShell; read about its licence first")
    options = parser.parse_args()
    out = options.out.resolve()
    work = out / ("work-ifc" if options.ifc else "work")
    version = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]

    # An environment of its own keeps the development tools, some of which may not be passed on, out of the app.
    python = work / ("venv/Scripts/python.exe" if os.name == "nt" else "venv/bin/python")
    run(sys.executable, "-m", "venv", work / "venv")
    run(python, "-m", "pip", "install", "--quiet", "--no-compile", f"{ROOT}[app{',ifc' * options.ifc}]")
    run(python, "-m", "PyInstaller", "--noconfirm", "--distpath", out, "--workpath", work, HERE / "prumada.spec")

    app, made = out / "Prumada", work / "prumada"
    shutil.move(app / "_internal/LICENCES.txt", app)
    if sys.platform == "linux":
        shutil.copytree(HERE / "linux", app, dirs_exist_ok=True)
        shutil.copy(made / "prumada.png", app)
    elif sys.platform == "win32":
        defined = f"/DVersion={version}", f"/DApp={app}", f"/DIcon={made / 'prumada.ico'}"
        if compiler := shutil.which("iscc"):
            run(compiler, *defined, f"/O{out}", HERE / "windows/prumada.iss")
        else:
            print("No installer was made: Inno Setup's iscc is not on the PATH.")
    print(f"The app is in {out}")


def run(*command: str | Path) -> None:
    if subprocess.call(command):
        sys.exit(f"This failed: {' '.join(map(str, command))}")


if __name__ == "__main__":
    main()
