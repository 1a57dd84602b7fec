"""What every page works with."""

from dataclasses import dataclass

from PySide6.QtCore import QObject

from jmgui.document.document import Document
from jmgui.jobs.autosave import Autosave
from jmgui.jobs.compiler import Compiler
from jmgui.jobs.fits import Fits
from jmgui.jobs.idle_checks import IdleChecks
from jmgui.jobs.job import Jobs


@dataclass(frozen=True)
class Services:
    document: Document
    jobs: Jobs
    compiler: Compiler
    fits: Fits
    autosave: Autosave
    idle_checks: IdleChecks

    @classmethod
    def create(cls, parent: QObject) -> "Services":
        document, jobs, compiler = Document(parent), Jobs(parent), Compiler()
        fits = Fits(document, jobs, compiler)
        return cls(document, jobs, compiler, fits, Autosave(document, jobs), IdleChecks(document, jobs, fits))

    def shut_down(self) -> None:
        self.autosave.clear()
        self.idle_checks.stop()
        self.jobs.shut_down()
        self.compiler.shut_down()
