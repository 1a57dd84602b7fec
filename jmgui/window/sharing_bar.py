"""Offers a change of data to the other runs that held the same values."""

from PySide6.QtWidgets import QFrame, QListView

from engine.base.text import tr
from jmgui.document.document import Document
from jmgui.widgets.basics import STRETCH, Note, button, column, plain_tip, row
from jmgui.widgets.tick_list import Option, TickList

_MOST_LINES = 3


class SharingBar(QFrame):
    """It takes no focus, so typing goes on, and the changes gather until they are answered."""

    def __init__(self, document: Document) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel)
        self._document = document
        self._declined: set[tuple[str, str]] = set()
        self._picked: dict[str, bool] = {}
        self.question, self.runs = Note(), TickList()
        self.runs.setFlow(QListView.Flow.LeftToRight)
        self.runs.setWrapping(True)
        self.runs.setResizeMode(QListView.ResizeMode.Adjust)
        self.apply_button = button(tr("Change these too"), self._apply)
        answers = row(self.question, self.apply_button, button(tr("Leave them"), self._decline))
        answers.setStretchFactor(self.question, 1)
        self.setLayout(layout := column(answers, self.runs, STRETCH))
        layout.setContentsMargins(9, 4, 4, 4)
        self.hide()
        self.runs.changed.connect(self._ticked)
        document.changed.connect(self._refresh)
        document.replaced.connect(self._declined.clear)

    def _refresh(self) -> None:
        offers = self._document.sharing.offers(self._document.project)
        offers = [own for own in offers if (own.run.id, own.changes[-1]) not in self._declined]
        self.setVisible(bool(offers))
        if not offers:
            self._picked = {}
            return
        changes = list(dict.fromkeys(words for own in offers for words in own.changes))
        what = changes[0] if len(changes) == 1 else tr("{count} changes to data", count=len(changes))
        self.question.say(tr("{what}. These runs held the same values:", what=what))
        self.question.setToolTip(plain_tip("\n".join(changes[-20:])))
        ticked = [own.run.id for own in offers if self._picked.get(own.run.id, own.usual)]
        self.runs.offer((Option(own.run.id, own.run.name) for own in offers), ticked)
        self.runs.setFixedHeight(min((len(offers) + 3) // 4, _MOST_LINES) * self.runs.sizeHintForRow(0) + 6)
        self.apply_button.setEnabled(bool(ticked))

    def _ticked(self) -> None:
        self._picked = {option.key: option.key in self.runs.ticked() for option in self.runs.options}
        self._refresh()

    def _apply(self) -> None:
        document, chosen = self._document, self.runs.ticked()
        project = document.sharing.taken_by(document.project, chosen)
        self._declined |= {(own.run.id, own.changes[-1]) for own in document.sharing.offers(project)}
        document.edit(tr("Change the other runs too"), project)

    def _decline(self) -> None:
        document = self._document
        self._declined |= {(own.run.id, own.changes[-1]) for own in document.sharing.offers(document.project)}
        self._refresh()
