"""`jmgui compile`: compiles the kernels ahead of the first fit."""

from argparse import ArgumentParser, Namespace

from engine.base.problems import InputError, mismatch, one_of
from engine.base.text import tr
from engine.fit_run import load_kernels
from engine.models.registry import MODELS


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("models", nargs="*", metavar="MODEL", help=tr("all by default"))


def main(options: Namespace) -> int:
    for unknown in set(options.models) - set(MODELS):
        raise InputError(mismatch(tr("Model"), f"“{unknown}”", one_of(list(MODELS))))
    for model in options.models or MODELS:
        load_kernels(model)
    return 0
