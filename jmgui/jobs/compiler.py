"""Compiles the kernels in another process, which keeps the window live and can be ended at any moment."""

import subprocess
import sys
import threading
import time
from pathlib import Path

from engine.fit_run import load_kernels
from engine.fitting.monitor import Monitor
from engine.kernel_cache import cache_folder, is_cached

_POLL_SECONDS = 0.02


class Compiler:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._loaded: set[str] = set()

    def must_compile(self, model: str) -> bool:
        return model not in self._loaded and not is_cached(model)

    def make_ready(self, model: str, monitor: Monitor) -> None:
        """For a job's thread. If the other process fails, or nothing can be cached, this one compiles."""
        if self.must_compile(model) and cache_folder() and (process := self._started()):
            while process.poll() is None and not is_cached(model):
                monitor.check()
                time.sleep(_POLL_SECONDS)
        monitor.check()
        with self._lock:
            if model not in self._loaded:
                load_kernels(model)
                self._loaded.add(model)

    def shut_down(self) -> None:
        if self._process:
            self._process.kill()
            self._process.wait()

    def _started(self) -> subprocess.Popen[bytes] | None:
        with self._lock:
            if self._process is None:
                command = [sys.executable, *([] if getattr(sys, "frozen", False) else ["-m", "jmgui"]), "compile"]
                quiet, no_console = subprocess.DEVNULL, getattr(subprocess, "CREATE_NO_WINDOW", 0)
                try:
                    self._process = subprocess.Popen(
                        command,
                        cwd=Path(__file__).parents[2],
                        stdin=quiet,
                        stdout=quiet,
                        stderr=quiet,
                        creationflags=no_console,
                    )
                except OSError:
                    return None
            return self._process
