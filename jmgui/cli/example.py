"""`jmgui example`: writes a bundled example, or lists them."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

import engine
from engine.base.problems import InputError
from engine.base.text import tr
from jmgui.cli.arguments import add_replace
from jmgui.cli.tools import say
from jmgui.environment.bundled import example_names, example_path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?")
    parser.add_argument(
        "destination", nargs="?", type=Path, help=tr("a file or a folder; the present folder by default")
    )
    add_replace(parser)


def main(options: Namespace) -> int:
    if options.name is None:
        print("\n".join(example_names()))
        return 0
    source = example_path(options.name)
    destination = options.destination or Path(source.name)
    if options.destination and (os.path.isdir(destination) or not destination.suffix):
        destination /= source.name
    if destination != options.destination and os.path.exists(destination) and not options.replace:
        raise InputError(tr("{path} exists already. Name it as the destination to replace it.", path=destination))
    say(engine.save(engine.load(source), destination, overwrite=options.replace))
    print(destination)
    return 0
