"""The files that ship with the application."""

from pathlib import Path

from engine.problems import InputError, mismatch
from engine.text import listed, tr

_PACKAGE = Path(__file__).parent
# Inside the package once installed; beside it in a checkout.
RESOURCES = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"


def example_names() -> list[str]:
    return sorted(path.stem for path in (RESOURCES / "examples").glob("*.jmproj"))


def example_path(name: str) -> Path:
    if name not in example_names():
        raise InputError(mismatch(tr("Example"), f"“{name}”", tr("one of: {names}", names=listed(example_names()))))
    return RESOURCES / "examples" / f"{name}.jmproj"
