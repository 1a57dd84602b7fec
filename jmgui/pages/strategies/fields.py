"""A form for the fields of one record of the settings, a fold to put one away, and the buttons of a named list."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QMenu, QPushButton, QToolButton, QWidget

from engine.analyses.strategies.vocabulary import setting_wording
from engine.base.text import tr
from engine.data.dataset import unused_name
from engine.models.interface import Wording
from jmgui.environment.text_size import fix_width
from jmgui.pages.strategies.controls import Several, control_for
from jmgui.pages.strategies.state import Editor
from jmgui.widgets import dialogs
from jmgui.widgets.basics import Note, button, column, configured, plain_tip, quiet, row


class Fields(QWidget):
    """`edited` carries a field's name and its new value. A `narrow` one puts a list of controls under its title."""

    edited = Signal(str, object)
    refused = Signal(str)

    def __init__(self, usual: object, names: Sequence[str], narrow: bool = False) -> None:
        super().__init__()
        self.controls: dict[str, Any] = {name: control_for(name, getattr(usual, name)) for name in names}
        self.titles = {name: QLabel(wordWrap=True) for name in names}
        self.marks = {name: Note(tone="muted") for name in names}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(0, 1)
        for name, control in self.controls.items():
            line, is_under = grid.rowCount(), narrow and isinstance(control, Several)
            grid.addWidget(self.titles[name], line, 0, 1, 1 + is_under)
            grid.addWidget(control, line + is_under, 1 - is_under, 1, 1 + is_under)
            if not is_under:
                fix_width(control, 125 if narrow else 235)
            if not narrow:
                fix_width(self.marks[name], 125)
                grid.addWidget(self.marks[name], line, 2)
            control.entered.connect(partial(self.edited.emit, name))
            control.refused.connect(partial(self._refuse, name))

    def show_record(
        self,
        record: object,
        shown: Collection[str] | None = None,
        values: Mapping[str, object] | None = None,
        wording: Callable[[str], Wording] = setting_wording,
    ) -> None:
        """`values` stand in for those of the record."""
        for name, control in self.controls.items():
            for widget in (control, self.titles[name]):
                widget.setVisible(shown is None or name in shown)
            if shown is None or name in shown:
                title, tip = wording(name)
                self.titles[name].setText(title)
                control.setAccessibleName(title)
                for widget in (control, self.titles[name]):
                    widget.setToolTip(plain_tip(tip))
                with quiet(control):
                    control.show_value((values or {}).get(name, getattr(record, name)))

    def mark(self, marks: Mapping[str, str], record: object, usual: object) -> None:
        """A setting that is not the `usual` one is in bold."""
        for name, title in self.titles.items():
            # A blank keeps its column, so that the controls of all the forms are in line.
            self.marks[name].say("" if title.isHidden() else marks.get(name) or " ")
            font = title.font()
            font.setBold(getattr(record, name) != getattr(usual, name))
            title.setFont(font)

    def _refuse(self, name: str, reason: str) -> None:
        self.refused.emit(f"{self.titles[name].text()}: {reason}")


class Fold(QWidget):
    def __init__(self, title: str, content: QWidget) -> None:
        super().__init__()
        self.button = configured(
            QToolButton(autoRaise=True), text=title, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon
        )
        self._content = content
        self.button.clicked.connect(lambda: self.show_content(content.isHidden()))
        self.setLayout(layout := column(self.button, content))
        layout.setContentsMargins(0, 0, 0, 0)
        self.show_content(False)

    def show_content(self, shown: bool) -> None:
        self._content.setVisible(shown)
        self.button.setArrowType(Qt.ArrowType.DownArrow if shown else Qt.ArrowType.RightArrow)


class ListButtons(QWidget):
    """Add, rename and remove, for the "procedure" or the "scenario" that is being looked at.

    `offers` gives groups of what can be added, by its title in the menu.
    """

    def __init__(self, editor: Editor, kind: str, offers: Callable[[], Sequence[Mapping[str, Any]]]) -> None:
        super().__init__()
        self._editor, self._kind, self._offers = editor, kind, offers
        self.add_button, self.menu = QPushButton(tr("Add")), QMenu(self)
        self.add_button.setMenu(self.menu)
        self.menu.aboutToShow.connect(self._fill_menu)
        self._for_one = button(tr("Rename…"), self._rename), button(tr("Remove"), self._remove)
        self.setLayout(layout := row(self.add_button, *self._for_one))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)

    @property
    def _all(self) -> tuple[Any, ...]:
        return tuple(getattr(self._editor.state.settings, f"{self._kind}s"))

    @property
    def _chosen(self) -> Any:
        return getattr(self._editor, self._kind)

    def refresh(self) -> None:
        for each in self._for_one:
            each.setEnabled(self._chosen in self._all)

    def put(self, text: str, changed: Any) -> bool:
        """In place of the chosen one."""
        return self._edit(text, [changed if own == self._chosen else own for own in self._all], changed.name)

    def _edit(self, text: str, items: Sequence[Any], shown: str) -> bool:
        changes: dict[str, Any] = {f"{self._kind}s": tuple(items)}
        if done := self._editor.edit(text, replace(self._editor.state.settings, **changes)):
            self._editor.choose(**{self._kind: shown})
        return done

    def _fill_menu(self) -> None:
        self.menu.clear()
        for group in self._offers():
            self.menu.addSeparator()
            for title, item in group.items():
                self.menu.addAction(title.replace("&", "&&"), partial(self._add, item))

    def _add(self, item: Any) -> None:
        name = unused_name(item.name, [own.name for own in self._all])
        self._edit(tr("Add {name}", name=name), [*self._all, replace(item, name=name)], name)

    def _rename(self) -> None:
        chosen = self._chosen
        if (name := dialogs.ask_text(self, tr("Rename"), tr("Name"), chosen.name)) is not None:
            self.put(tr("Rename"), replace(chosen, name=name))

    def _remove(self) -> None:
        chosen = self._chosen
        self._edit(tr("Remove {name}", name=chosen.name), [own for own in self._all if own != chosen], "")
