#!/bin/sh
# Installs the app beside this script for the current user: menu entry, icon, .prumada files and the two commands.
set -eu
here=$(cd "$(dirname "$0")" && pwd -P)
data=${XDG_DATA_HOME:-$HOME/.local/share}
app=$data/prumada-app
if [ ! -x "$here/prumada-desktop" ]; then
    echo "There is no app in $here. Build it with packaging/make_app.py, and run the install.sh inside it." >&2
    exit 1
fi

mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/256x256/apps" "$HOME/.local/bin"
# The old version stays until the new one is copied whole.
rm -rf "$app.new"
cp -RP "$here" "$app.new"
rm -rf "$app"
mv "$app.new" "$app"
ln -sf "$app/prumada" "$app/prumada-desktop" "$HOME/.local/bin"
cp "$app/prumada.png" "$data/icons/hicolor/256x256/apps"
cp "$app/prumada.xml" "$data/mime/packages"

# xdg-open cannot read a quoted path, so it is quoted only where it has to be.
program=$app/prumada-desktop
case $program in
*[!A-Za-z0-9/._-]*) program=\"$(printf %s "$program" | sed 's/\\/\\\\\\\\/g; s/["`$]/\\\\&/g; s/%/%%/g')\" ;;
esac
{
    grep -v '^Exec=' "$app/prumada.desktop"
    printf 'Exec=%s %%f\n' "$program"
} >"$data/applications/prumada.desktop"

update-mime-database "$data/mime" || echo "Install shared-mime-info and run this again, to open projects by a click." >&2
update-desktop-database "$data/applications" || echo "Install desktop-file-utils and run this again, to open projects by a click." >&2
echo "Prumada is installed in $app. To remove it, run uninstall.sh there."
