"""Work in the window, up to the last pixel drawn. Without a display, Qt draws off screen."""

import os
import statistics
import time
from contextlib import contextmanager

import numpy as np

import engine
from engine.data.blank import blank_dataset
from engine.data.tables import Cell, Kind, Table
from engine.project import Project, default_run
from tests.benchmarks.measuring import H1, show, timed


@contextmanager
def open_window(run):
    if not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from PySide6.QtWidgets import QApplication

    from jmgui.application import collect_garbage_on_this_thread
    from jmgui.window.main_window import MainWindow

    application = QApplication([])
    window = MainWindow()
    collect_garbage_on_this_thread(window)
    window.resize(1366, 768)
    window.show()
    window.document.open(Project((run,)), "benchmark")
    yield window
    window.services.shut_down()
    application.shutdown()


def run_until(condition):
    from PySide6.QtCore import QEventLoop, QTimer

    loop, timer = QEventLoop(), QTimer(interval=2)
    timer.timeout.connect(lambda: condition() and loop.quit())
    timer.start()
    loop.exec()
    loop.processEvents()


def rest(seconds):
    end = time.perf_counter() + seconds
    run_until(lambda: time.perf_counter() > end)


def what_if(_options):
    run = engine.load(H1).run()
    with open_window(run.changed(result=engine.fit(run))) as window:
        page = window.what_if_page
        window.pages.setCurrentWidget(page)
        sliders = {each.dial.title: each.slider for each in page.sliders}

        def move(slider, position):
            slider.setValue(position)
            run_until(lambda: page.follower.settled)

        for title, step, size in (
            ("M", 1, "0.01"),
            ("Steepness", 5, "0.05"),
            ("SC_Chile_PS: ages", 1, "a factor of 1.25"),
        ):
            rest(1.5)
            seconds, misses = [], []
            for position in (1, 2, 3, 2, 1, 0, -1, -2, -1):
                seconds.append(timed(lambda slider=sliders[title], to=position * step: move(slider, to))[0])
                misses.append(
                    abs(page.follower.result.objective - engine.fit(page.follower.wanted, errors=False).objective)
                )
            move(sliders[title], 0)
            show(
                f"what if: {title} by {size}, converged and drawn",
                f"median {statistics.median(seconds):.3f} s; within {max(misses):.0e} of a cold fit",
            )


def paste(_options):
    from PySide6.QtWidgets import QApplication

    with open_window(default_run(blank_dataset("", (1921, 2020), (1, 12), range(1, 201)))) as window:
        window.data_page.go_to(Cell(Table(Kind.LENGTHS, "Fleet"), 0, 1))
        seconds = []
        for seed in range(5):
            values = np.random.default_rng(seed).gamma(1, 100, (100, 200))
            QApplication.clipboard().setText("\n".join("\t".join(map(str, row)) for row in values))
            rest(0.2)
            seconds.append(timed(lambda: (window.data_page.grid.paste(), run_until(lambda: True)))[0])
            assert (window.document.run.dataset.fleets[0].lengths.values == values).all()
        show("paste of 100 years by 200 bins, checked and drawn", f"median {statistics.median(seconds):.3f} s")


BENCHMARKS = {"what-if": what_if, "paste": paste}
