"""Replaces PyInstaller's hook, whose many plugins would bring in GTK, QML and Qt's GPL-only virtual keyboard."""

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

from installer.contents import is_wanted_plugin

hiddenimports, _binaries, datas = add_qt6_dependencies(__file__)
binaries = [(source, folder) for source, folder in _binaries if "plugins" not in folder or is_wanted_plugin(source)]
