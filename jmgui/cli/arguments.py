"""The arguments that several commands take."""

from argparse import ArgumentParser
from pathlib import Path

from engine.base.text import tr
from engine.models.registry import MODELS


def add_run(parser: ArgumentParser) -> None:
    parser.add_argument("--run", metavar="NAME", help=tr("the run to use; the first by default"))


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help=tr("print one JSON object in place of the summary"))


def add_run_to_fit(parser: ArgumentParser) -> None:
    parser.add_argument("path", type=Path)
    add_run(parser)
    parser.add_argument(
        "--model", choices=list(MODELS), help=tr("the model; with default settings if the run has none for it")
    )
    add_json(parser)
