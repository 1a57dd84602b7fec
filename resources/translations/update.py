"""Brings the Spanish translation up to date and compiles it: `python -m resources.translations.update`."""

import ast
import shutil
import subprocess
import sysconfig
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

CONTEXT = "jmgui"
ROOT = Path(__file__).parents[2]
TS = Path(__file__).with_name("jmgui_es.ts")
QM = TS.with_suffix(".qm")


def modules() -> Iterator[tuple[str, ast.Module]]:
    for package in ("engine", "jmgui"):
        for path in sorted((ROOT / package).rglob("*.py")):
            yield path.relative_to(ROOT).as_posix(), ast.parse(path.read_bytes(), path)


def tr_calls(tree: ast.AST) -> Iterator[ast.Call]:
    for node in ast.walk(tree):
        match node:
            case ast.Call(func=ast.Name(id="tr") | ast.Attribute(attr="tr")):
                yield node


def literal_of(call: ast.Call) -> str | None:
    match call.args:
        case [ast.Constant(value=str(text)), *_]:
            return text
    return None


def source_texts() -> list[str]:
    return sorted({text for _, tree in modules() for call in tr_calls(tree) if (text := literal_of(call))})


def finished_translations(ts: Path = TS) -> dict[str, str]:
    messages = ElementTree.parse(ts).iterfind(f"context[name='{CONTEXT}']/message")
    return {
        message.findtext("source", ""): text
        for message in messages
        if (text := message.findtext("translation", "")).strip() and message.find("translation[@type]") is None
    }


def update(texts: list[str], ts: Path = TS) -> None:
    """lupdate would file a bare `tr` under the wrong context, so it reads a list of the texts instead of the code."""
    with TemporaryDirectory() as folder:
        listing = Path(folder) / "texts.py"
        listing.write_text("".join(f"QT_TRANSLATE_NOOP({CONTEXT!r}, {text!r})\n" for text in texts), "utf-8")
        options = "-no-obsolete -locations none -source-language en -target-language es"
        _run("pyside6-lupdate", listing, *options.split(), "-ts", ts)
    _run("pyside6-lrelease", "-nounfinished", ts, "-qm", ts.with_suffix(".qm"))


def _run(tool: str, *arguments: str | Path) -> None:
    subprocess.run([shutil.which(tool, path=sysconfig.get_path("scripts")) or tool, "-silent", *arguments], check=True)


if __name__ == "__main__":
    wanted = source_texts()
    update(wanted)
    missing = sorted(set(wanted) - set(finished_translations()))
    print(*map(repr, missing), f"{len(missing)} of {len(wanted)} texts are untranslated.", sep="\n")
