#!/bin/sh
# Removes what install.sh made. Projects and settings stay.
set -eu
data=${XDG_DATA_HOME:-$HOME/.local/share}
app=$data/prumada-app

for name in prumada prumada-desktop; do
    if [ "$(readlink "$HOME/.local/bin/$name")" = "$app/$name" ]; then
        rm "$HOME/.local/bin/$name"
    fi
done
rm -f "$data/applications/prumada.desktop" "$data/mime/packages/prumada.xml" "$data/icons/hicolor/256x256/apps/prumada.png"
rm -rf "$app"
update-mime-database "$data/mime" 2>/dev/null || true
update-desktop-database "$data/applications" 2>/dev/null || true
echo "Prumada is removed."
