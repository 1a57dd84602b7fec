"""Builds controls that are bound to settings by their paths, each with its title, help and problems."""

from collections.abc import Callable, Iterable
from enum import Enum
from typing import Any

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtWidgets import QCheckBox, QFormLayout, QGroupBox, QLayout, QWidget

from engine.base.paths import value_at
from engine.base.problems import Problem, SettingPath
from engine.base.text import tr
from engine.models.named_settings import wording_of
from engine.project import Run
from jmgui.document.document import Document
from jmgui.widgets.basics import STRETCH, Choice, Note, Part, WholeNumber, column, label, plain_tip, quiet, row
from jmgui.widgets.entries import Entry, NumberEntry

Change = Callable[[Any, Any], Any]


class Form(QWidget):
    """`controls` holds the widget that edits each path; a path covers all that lies under it."""

    helped = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.controls: dict[SettingPath, QWidget] = {}
        self._updates: list[Callable[[Run], object]] = []
        self._notes: dict[SettingPath, Note] = {}
        self._unplaced: list[SettingPath] = []
        self._marked: list[tuple[QWidget, list[SettingPath]]] = []
        self._help: dict[QObject, str] = {}
        self._groups = column(STRETCH)
        self._rows = QFormLayout()
        self.setLayout(self._groups)

    @property
    def run(self) -> Run:
        return self.document.run

    def group(self, title: str) -> None:
        box, self._rows = QGroupBox(title.replace("&", "&&")), QFormLayout()
        self._rows.setVerticalSpacing(4)
        self._rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        box.setLayout(self._rows)
        self._groups.insertWidget(self._groups.count() - 1, box)

    def line(self, title: SettingPath | str, *parts: Part, stretch: bool = True) -> None:
        """A row of controls, over a place for their problems."""
        heading, note = (
            label(title if isinstance(title, str) else wording_of(self.run.model, self.run.settings, title).title),
            Note(tone="error"),
        )
        if not isinstance(title, str):
            self.explain(heading, title)
        controls = row(*parts, *[STRETCH] * stretch)
        controls.setSpacing(9)
        content = column(controls, note)
        content.setSpacing(2)
        self._rows.addRow(heading, content)
        self._marked += [(heading, list(self._unplaced))]
        self._place_problems(note)

    def wide(self, content: QWidget | QLayout) -> None:
        note = Note(tone="error")
        self._rows.addRow(column(content, note))
        self._place_problems(note)

    def on_refresh(self, update: Callable[[Run], object]) -> None:
        self._updates.append(update)

    def refresh(self) -> None:
        run = self.run
        for update in self._updates:
            update(run)
        defaults = run.model.default_settings(run.dataset)
        for widget, paths in self._marked:
            _embolden(widget, any(_differs(run.settings, defaults, path) for path in paths))
        found: dict[Note, list[Problem]] = {note: [] for note in self._notes.values()}
        for problem in run.problems:
            if (path := self.covering(problem.setting)) is not None:
                found[self._notes[path]].append(problem)
        for note, problems in found.items():
            note.say(
                "\n".join(problem.message for problem in problems[:3]),
                "error" if any(p.blocking for p in problems) else "warning",
            )

    def covering(self, path: SettingPath) -> SettingPath | None:
        return next((path[:length] for length in range(len(path), 0, -1) if path[:length] in self.controls), None)

    def edit(self, path: SettingPath, settings: Any) -> None:
        self.document.edit_settings(
            tr("Change {setting}", setting=wording_of(self.run.model, self.run.settings, path).title),
            settings,
        )

    def with_value(self, path: SettingPath, value: Any) -> Any:
        return self.run.model.edited(self.run.dataset, self.run.settings, path, value)

    def bind(
        self, path: SettingPath, widget: Any, edited: Any, show: Callable[[Any], object], change: Change | None = None
    ) -> None:
        """The signal `edited` carries the new value. `change(settings, value)` applies one of another kind."""

        def commit(value: Any) -> None:
            self.edit(path, change(self.run.settings, value) if change else self.with_value(path, value))

        def update(run: Run) -> None:
            with quiet(widget):
                show(value_at(run.settings, path))

        edited.connect(commit)
        self.on_refresh(update)
        self.cover(path, widget)
        self.explain(widget, path)
        self._marked.append((widget, [path]))

    def cover(self, path: SettingPath, widget: QWidget) -> None:
        """Makes `widget` the place to go for `path`, whose problems then show under the next line."""
        self.controls.setdefault(path, widget)
        self._unplaced.append(path)

    def entry(
        self,
        path: SettingPath,
        entry: Entry,
        change: Change | None = None,
        shown: Callable[[Any], Any] = lambda value: value,
    ) -> Entry:
        self.bind(path, entry, entry.entered, lambda value: entry.show_value(shown(value)), change)
        entry.refused.connect(
            lambda reason: self._notes[path].say(f"{self.run.model.wording(path).title}: {reason}", "error")
        )
        return entry

    def number(self, path: SettingPath, width: int = 90) -> Entry:
        return self.entry(path, NumberEntry(width))

    def whole(self, path: SettingPath, low: int, high: int) -> WholeNumber:
        box = WholeNumber(low, high)

        def show(value: int) -> None:
            box.setRange(min(low, value), max(high, value))
            box.setValue(value)

        self.bind(path, box, box.valueChanged, show)
        return box

    def year(self, path: SettingPath) -> WholeNumber:
        return self.whole(path, self.run.dataset.first_year, self.run.dataset.last_year)

    def age(self, path: SettingPath) -> WholeNumber:
        return self.whole(path, self.run.dataset.first_age, self.run.dataset.last_age)

    def check(self, path: SettingPath, titled: bool = True) -> QCheckBox:
        box = QCheckBox(self.run.model.wording(path).title if titled else "")
        self.bind(path, box, box.toggled, box.setChecked)
        return box

    def choice(self, path: SettingPath, options: Iterable[tuple[str, Any]] | type[Enum]) -> Choice:
        box = Choice(
            [(self.run.model.choice_title(each), each) for each in options] if isinstance(options, type) else options
        )

        def chosen(_settings: Any, _position: int) -> Any:
            return self.with_value(path, box.value)

        self.bind(path, box, box.currentIndexChanged, box.show_value, chosen)
        return box

    def choice_line(self, path: SettingPath, options: Iterable[tuple[str, Any]] | type[Enum], *more: Part) -> None:
        self.line(path, self.choice(path, options), *more)

    def explain(self, widget: QWidget, path: SettingPath) -> None:
        title, text = wording_of(self.run.model, self.run.settings, path)
        widget.setToolTip(plain_tip(text))
        widget.setAccessibleName(title)
        self._help[widget] = f"{title}: {text}" if text else ""
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Enter, QEvent.Type.FocusIn) and (text := self._help.get(watched)):
            self.helped.emit(text)
        return False

    def _place_problems(self, note: Note) -> None:
        self._notes |= dict.fromkeys(self._unplaced, note)
        self._unplaced = []


def _differs(settings: Any, defaults: Any, path: SettingPath) -> bool:
    try:
        own = value_at(settings, path)
    except (AttributeError, IndexError):
        return False
    try:
        return bool(own != value_at(defaults, path))
    except IndexError:
        return True


def _embolden(widget: QWidget, bold: bool) -> None:
    if (font := widget.font()).bold() != bold:
        font.setBold(bold)
        widget.setFont(font)
