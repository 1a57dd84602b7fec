"""What goes into the app, and what stays out."""

import re
from collections.abc import Iterable
from pathlib import Path, PurePath

from installer.layout import KERNELS, ROOT

EXCLUDED_MODULES = [
    # Under the GPL.
    "readline",
    # The app uses no network, so it need not carry OpenSSL.
    *("ssl", "_ssl", "_hashlib", "PySide6.QtNetwork", "dask", "distributed"),
    # They need TBB and OpenMP, and no kernel is parallel.
    *("numba.np.ufunc.tbbpool", "numba.np.ufunc.omppool"),
    *("curses", "sqlite3", "tkinter", "setuptools", "pkg_resources", "pip", "PyInstaller", "PySide6.QtTest"),
]
# pyqtgraph imports these by name.
_QT_MODULES_BY_NAME = ["PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets"]
# Each is offered under the LGPL. Some of Qt's other libraries are not.
_QT_LIBRARIES = {"Core", "DBus", "Gui", "OpenGL", "OpenGLWidgets", "PrintSupport", "Svg", "Widgets", "XcbQpa"}
_QT_PLUGINS = {
    *("qxcb", "qwindows", "qcocoa", "qoffscreen", "qsvg", "qsvgicon", "qjpeg", "qxdgdesktopportal"),
    *("composeplatforminputcontextplugin", "ibusplatforminputcontextplugin"),
}


def hidden_modules() -> list[str]:
    """All of ours, since subcommands and models are imported by name."""
    paths = (path.relative_to(ROOT) for package in ("engine", "jmgui") for path in (ROOT / package).rglob("*.py"))
    names = {".".join(path.with_suffix("").parts).removesuffix(".__init__") for path in paths}
    return [*sorted(names - {"jmgui.__main__"}), *_QT_MODULES_BY_NAME]


def data_files() -> list[tuple[str, str]]:
    """Each source with its folder in the app, laid out as `jmgui.environment.bundled` expects."""
    paths = [path for folder in ("resources", "docs") for path in sorted((ROOT / folder).rglob("*"))]
    shipped = [path.relative_to(ROOT) for path in paths if path.is_file()]
    own = [(str(ROOT / path), str("jmgui" / path.parent)) for path in shipped if _is_for_users(path)]
    return [*own, (str(KERNELS), "kernels")]


def is_wanted_plugin(path: str) -> bool:
    return PurePath(path).stem.removeprefix("lib") in _QT_PLUGINS


def is_wanted_file(name: str) -> bool:
    """`name` is a path in the app. Leaves out software OpenGL, and Qt's text in languages that we do not speak."""
    path = PurePath(name)
    if path.parts[0] == "PySide6" and path.suffix == ".qm":
        spoken = (ROOT / "resources" / "translations").glob("jmgui_*.qm")
        return path.name in {own.name.replace("jmgui", "qtbase") for own in spoken}
    return path.name != "opengl32sw.dll"


def forbidden_libraries(names: Iterable[str]) -> list[str]:
    """Those that would, or might, put the app under the GPL."""

    def is_forbidden(name: str) -> bool:
        if qt := re.fullmatch(r"(?:lib)?Qt6?([A-Z0-9]\w+)(\..*)?", name):
            return qt[1] not in _QT_LIBRARIES
        return name.startswith(("libreadline", "libgdbm"))

    return sorted({name for name in names if is_forbidden(PurePath(name).name)})


def _is_for_users(path: Path) -> bool:
    return path.suffix not in (".py", ".pyc", ".ts") and "recipes" not in path.parts
