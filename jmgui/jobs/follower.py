"""Keeps a refit chasing the newest position of the sliders."""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from engine.analyses.what_if import Refitter
from engine.base.problems import InputError
from engine.fitting.monitor import Monitor
from engine.project import Run
from engine.results.result import Result
from jmgui.jobs.job import Job
from jmgui.jobs.services import Services

_REST_MILLISECONDS = 400
# While a refit is this young it is left to finish, so that the plots move during a drag.
_PATIENCE_SECONDS = 0.15


class Follower(QObject):
    """`result` is the latest that there is. It belongs to the newest position only once `settled`."""

    changed = Signal()

    def __init__(self, services: Services, parent: QObject) -> None:
        super().__init__(parent)
        self._services = services
        self._refitter = Refitter(None)
        self._job: Job | None = None
        self._refitting: Run | None = None
        self._overdue = False
        self.wanted: Run | None = None
        self.result: Result | None = None
        self.error = ""
        self._rest = QTimer(self, singleShot=True, interval=_REST_MILLISECONDS)
        self._rest.timeout.connect(self._renew_hessian)

    @property
    def settled(self) -> bool:
        return self._refitting is None

    def begin(self, base: Run) -> None:
        self.halt()
        self._refitter, self.wanted, self.result, self.error = Refitter(base.result), base, base.result, ""
        self._renew_hessian()

    def halt(self) -> None:
        if self._job:
            self._job.cancel()
        self._job = self._refitting = None
        self._rest.stop()

    def follow(self, run: Run) -> None:
        self.wanted, self.error = run, ""
        if self._refitting is None or self._overdue:
            self._start(run)
        self.changed.emit()

    def _start(self, run: Run) -> None:
        self.halt()
        self._refitting, self._overdue = run, False
        self._job = self._services.jobs.start(partial(self._refit, self._refitter, run), self._ended, self._ended)

    def _refit(self, refitter: Refitter, run: Run, job: Job) -> Result:
        monitor = Monitor(
            job.should_stop, lambda _, snapshot: job.post(self._progressed, snapshot), _PATIENCE_SECONDS, at_start=False
        )
        self._services.compiler.make_ready(run.model.key, monitor)
        return refitter.refit(run, monitor)

    def _progressed(self, snapshot: Result) -> None:
        self.result, self._overdue = snapshot, True
        if self.wanted and self.wanted is not self._refitting:
            self._start(self.wanted)
        self.changed.emit()

    def _ended(self, outcome: Result | InputError) -> None:
        is_newest, self._job, self._refitting = self.wanted is self._refitting, None, None
        if isinstance(outcome, Result):
            self.result = outcome
        elif is_newest:
            self.error = str(outcome)
        if self.wanted and not is_newest:
            self._start(self.wanted)
        else:
            self._rest.start()
        self.changed.emit()

    def _renew_hessian(self) -> None:
        run, refitter = self.wanted, self._refitter

        def work(job: Job) -> None:
            if run:
                self._services.compiler.make_ready(run.model.key, job.monitor)
                refitter.renew_hessian(run, job.monitor)

        if refitter.wants_hessian and not self.error:
            self._job = self._services.jobs.start(work)
