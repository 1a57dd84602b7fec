"""`jmgui report`: writes the report, fitting any run that needs it."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

import engine
from engine.base.text import tr
from engine.fitting.monitor import Monitor
from jmgui.cli.tools import NOT_CONVERGED, fitted


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("path", type=Path)
    parser.add_argument(
        "--out", metavar="FILE", type=Path, required=True, help=tr("a .html, .pdf, .docx or .xlsx file")
    )
    parser.add_argument("--run", metavar="NAME", action="append", help=tr("may be repeated; the first run by default"))


def main(options: Namespace) -> int:
    os.environ["QT_QPA_PLATFORM"] = os.environ.get("QT_QPA_PLATFORM") or "offscreen"
    from PySide6.QtWidgets import QApplication

    from jmgui.report.blocks import Picture
    from jmgui.report.contents import completed, contents, section_titles
    from jmgui.report.drawing import draw, with_image
    from jmgui.report.writers import write_report, writer_for

    writer_for(options.out)
    project, runs = engine.load(options.path), []
    for name in dict.fromkeys(options.run or [None]):
        run = project.run(name) if project.run(name).is_fitted else fitted(Namespace(path=options.path, run=name))
        if run is None:
            return NOT_CONVERGED
        runs.append(completed(run, section_titles(), Monitor()))
    _application = QApplication.instance() or QApplication(["jmgui"])
    blocks = contents(options.path.absolute().stem, project, runs, section_titles())
    if options.out.suffix.lower() != ".xlsx":
        blocks = [with_image(block, draw(block)) if isinstance(block, Picture) else block for block in blocks]
    write_report(blocks, runs, options.out)
    return 0
