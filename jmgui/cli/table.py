"""`jmgui table`: prints the table that the importer finds."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from engine.base.problems import InputError
from engine.base.text import tr
from engine.formats.csv_text import csv_text
from engine.formats.numbers import AmbiguousNumber
from engine.formats.tables.finder import first_table
from engine.formats.tables.read_sheets import read_sheets
from engine.formats.tables.tidy import tidy


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path)
    parser.add_argument("--sheet", metavar="NAME", help=tr("the sheet; the first with a table by default"))
    parser.add_argument(
        "--decimal", choices=["point", "comma"], help=tr("the decimal mark, where numbers such as 1.234 leave it open")
    )


def main(options: Namespace) -> int:

    found = first_table(read_sheets(options.file), options.sheet)
    try:
        sys.stdout.write(csv_text(tidy(found, {"point": ".", "comma": ","}.get(options.decimal))))
    except AmbiguousNumber as error:
        raise InputError(f"{error} " + tr("Use --decimal point or --decimal comma.")) from None
    return 0
