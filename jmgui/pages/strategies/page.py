"""Closed-loop tests of harvest strategies. The page's content is loaded when first shown, to keep the start quick."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal

from jmgui.jobs.services import Services
from jmgui.pages.page import Page
from jmgui.widgets.basics import column

if TYPE_CHECKING:
    from jmgui.pages.strategies.workbench import Workbench


class StrategiesPage(Page):
    help_place = "strategies-page"
    posterior_wanted = Signal()

    def __init__(self, services: Services) -> None:
        super().__init__(services)
        self._layout = column()
        self._layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(self._layout)

    @cached_property
    def bench(self) -> "Workbench":
        from jmgui.pages.strategies.workbench import Workbench

        bench = Workbench(self, self.posterior_wanted.emit)
        self._layout.addWidget(bench)
        bench.show()
        return bench

    def refresh(self) -> None:
        self.bench.refresh()
