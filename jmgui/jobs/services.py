"""What every page works with."""

from dataclasses import dataclass

from PySide6.QtCore import QObject

from jmgui.document.document import Document
from jmgui.jobs.autosave import Autosave
from jmgui.jobs.compiler import Compiler
from jmgui.jobs.fits import Fits
from jmgui.jobs.job import Jobs


@dataclass(frozen=True)
class Services:
    document: Document
    jobs: Jobs
    compiler: Compiler
    fits: Fits
    autosave: Autosave

    @classmethod
    def create(cls, parent: QObject) -> "Services":
        document, jobs, compiler = Document(parent), Jobs(parent), Compiler()
        return cls(document, jobs, compiler, Fits(document, jobs, compiler), Autosave(document, jobs))

    def shut_down(self) -> None:
        self.autosave.clear()
        self.jobs.shut_down()
        self.compiler.shut_down()
