"""`jmgui report`: writes the report, fitting any run that needs it."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

import engine
from engine.base.text import tr
from engine.fitting.monitor import Monitor
from jmgui.cli.advising import with_bmsy_source
from jmgui.cli.arguments import add_advice, add_changes, add_replace
from jmgui.cli.tools import NOT_CONVERGED, NotConverged, cautions_in_words, checked, opened, say, with_changes


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("path", type=Path)
    parser.add_argument(
        "--out", metavar="FILE", type=Path, required=True, help=tr("a .html, .pdf, .docx or .xlsx file")
    )
    parser.add_argument("--run", metavar="NAME", action="append", help=tr("may be repeated; the first run by default"))
    add_changes(parser)
    add_advice(parser)
    add_replace(parser)


def main(options: Namespace) -> int:
    os.environ["QT_QPA_PLATFORM"] = os.environ.get("QT_QPA_PLATFORM") or "offscreen"
    from PySide6.QtWidgets import QApplication

    from jmgui.report.blocks import Picture
    from jmgui.report.contents import completed, contents, section_titles
    from jmgui.report.drawing import draw, with_image
    from jmgui.report.writers import write_report, writer_for

    writer_for(options.out)
    project, runs = opened(options.path, options), []
    for name in dict.fromkeys(options.run or [None]):
        project, run = with_bmsy_source(project, with_changes(project.run(name), options), options)
        if not run.is_fitted:
            run = run.changed(result=engine.fit(checked(run, options.path)))
        runs.append(completed(run, section_titles(), Monitor()) if run.is_fitted else run)
    say(f"{run.name}: {text}" for run in runs if run.is_fitted for text in cautions_in_words(run))
    failures = [str(NotConverged(run)) for run in runs if not run.is_fitted]
    say(failures)
    if len(failures) == len(runs):
        return NOT_CONVERGED
    _application = QApplication.instance() or QApplication(["jmgui"])
    blocks = contents(options.path.absolute().stem, project, runs, section_titles())
    if options.out.suffix.lower() != ".xlsx":
        blocks = [with_image(block, draw(block)) if isinstance(block, Picture) else block for block in blocks]
    write_report(blocks, runs, options.out)
    return NOT_CONVERGED if failures else 0
