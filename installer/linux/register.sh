#!/bin/sh
# Puts jmgui in this user's menu and opens .jmproj files with it. `register.sh --remove` undoes that.
set -eu

here=$(dirname -- "$(readlink -f -- "$0")")
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/jmgui.desktop
icon=$data/icons/hicolor/scalable/apps/jmgui.svg
type=$data/mime/packages/jmgui.xml

register() {
    mkdir -p "${entry%/*}" "${icon%/*}" "${type%/*}"
    # Not cp, which would keep the mode of a read-only folder's file.
    cat "$here/jmgui.svg" >"$icon"
    # Exec is unescaped twice, as a string and then as an argument, and % starts a field code.
    program=$(printf '%s\n' "$here/jmgui" | sed -e 's/["`$\\]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g')
    cat >"$entry" <<END
[Desktop Entry]
Type=Application
Name=jmgui
Comment=Fisheries stock assessment
Comment[es]=Evaluación de stocks pesqueros
Exec="$program" %f
Icon=jmgui
Categories=Science;Biology;
MimeType=application/x-jmgui-project;
StartupWMClass=jmgui
END
    cat >"$type" <<END
<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-jmgui-project">
    <comment>jmgui project</comment>
    <comment xml:lang="es">Proyecto de jmgui</comment>
    <sub-class-of type="application/zip"/>
    <icon name="jmgui"/>
    <glob pattern="*.jmproj"/>
  </mime-type>
</mime-info>
END
    echo "jmgui is in your menu. Run this again if you move its folder."
}

case ${1:-} in
"") register ;;
--remove)
    rm -f "$entry" "$icon" "$type"
    echo "jmgui is no longer in your menu."
    ;;
*)
    echo "usage: register.sh [--remove]" >&2
    exit 2
    ;;
esac

# A desktop that lacks these tools does not read their caches either.
update-mime-database "$data/mime" >/dev/null 2>&1 || true
update-desktop-database "$data/applications" >/dev/null 2>&1 || true
