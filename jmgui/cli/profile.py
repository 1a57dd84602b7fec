"""`jmgui profile`: profiles the objective along a parameter."""

from argparse import ArgumentParser, Namespace

from engine.analyses.diagnostics import stability
from engine.base.text import tr
from engine.fitting.monitor import Monitor
from jmgui.cli.arguments import add_run_to_fit
from jmgui.cli.diagnostics import print_diagnostics
from jmgui.cli.tools import fitted, run_of, worded


def add_arguments(parser: ArgumentParser) -> None:
    add_run_to_fit(parser)
    parser.add_argument(
        "--parameter", metavar="NAME", help=tr("such as r0, M or steepness; the first estimated one by default")
    )


def main(options: Namespace) -> int:
    run = fitted(run_of(options))
    name = stability.profilable(run, options.parameter).name
    return print_diagnostics(options, run, worded(options, lambda: list(stability.profile(run, Monitor(), name))[-1:]))
