"""Gathers the licence of everything that is bundled. A file of unknown origin stops the build."""

import platform
import re
import shutil
import sys
import sysconfig
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from installer import debian
from installer.layout import HERE, LICENCES, ROOT, SYSTEM, VERSION, WORK

_TEXTS = HERE / "licence_texts"
_LICENCE_NAME = re.compile(r"licen[cs]e|copying|notice|authors|legal code", re.IGNORECASE)
_QT_DISTRIBUTIONS = ("pyside6", "shiboken6")
_MICROSOFT_RUNTIME = ("vcruntime", "msvcp", "ucrtbase", "api-ms-win")


@dataclass(frozen=True)
class Component:
    """`texts` maps the name that each licence file gets to its source."""

    name: str
    version: str
    texts: dict[str, Path]


_FONT = Component("DejaVu", "2.37", {"LICENSE.txt": ROOT / "resources" / "fonts" / "LICENSE.txt"})


def write_licences(entries: Iterable[tuple[str, str | None, str]], folder: Path = LICENCES) -> None:
    """`entries` are PyInstaller's: a name in the app, its source and its kind."""
    sources = {
        Path(source) for _, source, kind in entries if source not in (None, "-") and source and kind != "SYMLINK"
    }
    # PyInstaller's own code is in the program that starts the app.
    found = [*components(sources), _distribution(metadata.distribution("pyinstaller"))]
    found = sorted({each.name: each for each in found}.values(), key=lambda each: each.name.lower())
    shutil.rmtree(folder, ignore_errors=True)
    for component in found:
        for name, source in component.texts.items():
            (folder / component.name).mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, folder / component.name / name)
    (folder / "README.txt").write_text(_index(found), "utf-8")


def components(sources: Iterable[Path]) -> list[Component]:
    found, left = (
        [Component("jmgui", VERSION, {"LICENSE": ROOT / "LICENSE"}), _FONT, _python()],
        set(map(Path.resolve, sources)),
    )
    for distribution in metadata.distributions():
        home = Path(str(distribution.locate_file(""))).resolve()
        if own := left & {home / file for file in distribution.files or ()}:
            found.append(_distribution(distribution))
            left -= own
    system_packages = set()
    for path in sorted(path for path in left if not _is_ours_or_pythons(path)):
        if SYSTEM == "linux" and (package := debian.owner(path)):
            system_packages.add(package)
        elif not (SYSTEM == "windows" and path.name.lower().startswith(_MICROSOFT_RUNTIME)):
            raise SystemExit(f"The licence of {path} is not known.")
    return found + [Component(name, debian.source(name), debian.licence_texts(name)) for name in system_packages]


def _is_ours_or_pythons(path: Path) -> bool:
    if path.is_relative_to(ROOT):
        return not path.is_relative_to(WORK / "venv")
    if "site-packages" in path.parts:
        return False
    home = Path(sys.base_prefix).resolve()
    if SYSTEM != "linux":
        return path.is_relative_to(home)
    # The prefix may be /usr, which holds everything else too.
    return path.is_relative_to(Path(sysconfig.get_path("stdlib")).resolve()) or path.name.startswith("libpython3")


def _python() -> Component:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (text := Path(folder) / "LICENSE.txt").exists():
            return Component("Python", platform.python_version(), {text.name: text})
    raise SystemExit("This Python has no LICENSE.txt.")


def _distribution(distribution: metadata.Distribution) -> Component:
    texts = {
        "-".join(part for part in file.parts if not part.endswith(".dist-info") and part != "licenses"): Path(
            file.locate()
        )
        for file in distribution.files or ()
        if _LICENCE_NAME.search(file.name) and file.suffix not in (".py", ".pyc")
    }
    # Qt's wheels carry no licence text.
    if distribution.name.lower().startswith(_QT_DISTRIBUTIONS):
        texts |= {text.name: text for text in _TEXTS.iterdir()}
    if not texts:
        raise SystemExit(f"{distribution.name} carries no licence text.")
    return Component(distribution.name, distribution.version, texts)


def _index(found: Sequence[Component]) -> str:
    rows = "\n".join(f"{each.name:<28}{each.version}" for each in found)
    notice = (HERE / "notice.txt").read_text("utf-8")
    return notice.format(qt=metadata.version("shiboken6"), components=rows)
