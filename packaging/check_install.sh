#!/usr/bin/env bash
# Installs the wheel and the git URL (the last commit) away from the checkout, and runs the main job on each.
# $PYTHON needs the `build` package.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"${PYTHON:-python3}" -m build --outdir "$scratch" "$root" >"$scratch/build.log" 2>&1 || { cat "$scratch/build.log"; exit 1; }
cd "$scratch"
python3 -m venv venv

check() {
    echo "Installing $1"
    # The libraries stay from one check to the next, and Prumada does not.
    venv/bin/python -m pip uninstall --quiet --quiet --yes prumada
    venv/bin/python -m pip install --quiet --disable-pip-version-check --no-compile "$1"
    example=$(venv/bin/python -c 'import prumada_data; print(prumada_data.EXAMPLES / "edificio-aurora.prumada")')
    rm -rf out
    venv/bin/prumada run "$example" --out out --dxf --xlsx
    for file in results.json boards.pdf report.pdf boards.dxf schedules.xlsx; do test -s "out/$file"; done
    test -x venv/bin/prumada-desktop
    QT_QPA_PLATFORM=offscreen XDG_CONFIG_HOME=$scratch/settings timeout 300 venv/bin/python - "$example" <<'PYTHON'
import sys
import time
from pathlib import Path

from prumada_desktop.app import start

application, window = start(Path(sys.argv[1]))
while not window.session.is_open and window.files.reader.busy:
    application.processEvents()
    time.sleep(0.01)
assert window.workspace.isVisible() and window.session.project.pillars
window.close()
PYTHON
}

check "$scratch"/prumada-*.whl
check "git+file://$root"
# `build` made the wheel from the sdist, so the sdist is proved too.
