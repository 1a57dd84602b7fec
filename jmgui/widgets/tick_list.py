"""A list of things to tick."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from jmgui.widgets.basics import plain_tip, quiet

_AVAILABLE = Qt.ItemFlag.ItemIsUserCheckable | Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable


class Option(NamedTuple):
    key: str
    title: str
    available: bool = True


class TickList(QListWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.options: list[Option] = []
        self.itemChanged.connect(self.changed)

    def ticked(self) -> list[str]:
        return [own.key for n, own in enumerate(self.options) if self.item(n).checkState() == Qt.CheckState.Checked]

    def offer(self, options: Iterable[Option], ticked: Iterable[str]) -> None:
        """An option that is not available is never ticked."""
        options, ticked = list(options), set(ticked)
        with quiet(self):
            if options != self.options:
                self.options = options
                self.clear()
                for option in options:
                    item = QListWidgetItem(option.title, self)
                    item.setToolTip(plain_tip(option.title))
                    item.setFlags(_AVAILABLE if option.available else Qt.ItemFlag.NoItemFlags)
            for number, option in enumerate(options):
                wanted = option.available and option.key in ticked
                self.item(number).setCheckState(Qt.CheckState.Checked if wanted else Qt.CheckState.Unchecked)
