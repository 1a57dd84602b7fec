"""The review of an import: every table found, what it is taken for and why, and what is still missing."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QCheckBox, QDialogButtonBox, QPlainTextEdit, QSplitter, QTabWidget, QWidget

from engine.base.text import shortened, tr
from engine.formats.importing.build import Outcome
from engine.formats.importing.choices import line_for, names_in, with_meaning
from engine.formats.importing.listing import Status
from engine.formats.importing.plan import Line, Plan
from engine.formats.importing.propose import memory_of
from engine.formats.importing.sources import Sources, plan_for
from engine.formats.tables.mapping import Role
from engine.formats.tables.table import Region
from engine.project import Run
from engine.results.tables import TextTable
from jmgui.environment.preferences import add_import_memories, import_memories
from jmgui.jobs.job import Jobs
from jmgui.pages.data.edit_queue import EditQueue
from jmgui.pages.data.import_review import Review, reviewed
from jmgui.pages.data.meaning_controls import MeaningControls, month_choice
from jmgui.pages.data.plan_list import PlanList
from jmgui.pages.data.table_dialog import FieldsDialog, TableDialog, decimal_choice
from jmgui.widgets.basics import STRETCH, Choice, Note, button, column, configured, holding, row
from jmgui.widgets.table_view import TableView

# A plan, and the run that it goes into.
_State = tuple[Plan, Run | None]


class ImportDialog(FieldsDialog):
    """The data go `into` the open run, if there is one and the user wants that, or else to a new project."""

    def __init__(self, parent: QWidget, jobs: Jobs, sources: Sources, run: Run | None, as_new: bool = False) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import {name}", name=sources.name))
        self._jobs, self._sources = jobs, sources
        self.review, self.into = Review(Plan(""), [], []), None if as_new else run
        self.edits = EditQueue(self, jobs, (self.review.plan, self.into), lambda state: reviewed(*state))
        into_run = [(tr("The run “{name}”", name=shortened(run.name)), run)] if run else []
        self.target = Choice([*into_run, (tr("A new project"), None)])
        self.target.show_value(self.into)
        self.extend = configured(QCheckBox(tr("Add years that the dataset lacks")), checked=True)
        self.list, self.meaning = PlanList(), MeaningControls(self, (role for role in Role if not role.is_key))
        self.details_button = button(tr("Columns and cells…"), self._show_details)
        self.add_button = button(tr("Add a table…"), self._add_table, tr("Pick a range that was not found"))
        self.summary, self.why, self.verdict = Note(tone="muted"), Note(), Note()
        self.month_question, self.month = Note(tone="warning"), month_choice()
        self.decimal_question, self.decimal = Note(tone="warning"), decimal_choice()
        self.notes, self.differences = QPlainTextEdit(readOnly=True), QPlainTextEdit(readOnly=True)
        self.changes, self.tabs = TableView(), QTabWidget()
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = self.buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.import_button.setAutoDefault(False)
        self._lay_out(has_run=run is not None)
        self._connect()
        self._show_chosen()
        self._propose()

    @property
    def outcome(self) -> Outcome | None:
        """None while the plan is being worked out, or cannot be carried out."""
        return None if self.edits.busy else self.review.outcome

    def accept(self) -> None:
        if self.outcome:
            add_import_memories([memory_of(line) for line in self.review.plan.lines if line.edited > 1])
            super().accept()

    def _lay_out(self, has_run: bool) -> None:
        target = holding(row(tr("Import into"), self.target, self.extend))
        target.setHidden(not has_run)
        meaning = self.meaning
        self._controls = holding(
            row(
                tr("Is"),
                meaning.role,
                tr("of"),
                meaning.owner,
                tr("Unit"),
                meaning.unit,
                tr("Month"),
                meaning.month,
                STRETCH,
                self.details_button,
                self.add_button,
            )
        )
        self.why.keep_lines(2)
        self.why.setAlignment(Qt.AlignmentFlag.AlignTop)
        for note in (self.summary, self.month_question):
            note.setWordWrap(False)
        questions = row(self.month_question, self.month, self.decimal_question, self.decimal, STRETCH)
        questions.setStretchFactor(self.decimal_question, 9)
        self.month.hide()
        self.decimal.hide()
        preview, both = QSplitter(), QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        preview.addWidget(self.differences)
        preview.addWidget(self.changes)
        preview.setSizes([600, 600])
        self.tabs.addTab(self.notes, tr("Notes"))
        self.tabs.addTab(preview, tr("What will change"))
        both.addWidget(holding(column(self.list, self._controls, self.why, grow=self.list)))
        both.addWidget(self.tabs)
        both.setSizes([450, 150])
        ending = row(self.verdict, self.buttons)
        ending.setStretchFactor(self.verdict, 1)
        self.setLayout(column(row(self.summary, STRETCH, target), both, questions, ending, grow=both))
        self.resize(QSize(1400, 820).boundedTo(self.screen().availableSize() * 0.94))

    def _connect(self) -> None:
        self.target.activated.connect(self._propose)
        self.extend.toggled.connect(lambda wanted: self._edit(lambda plan: replace(plan, extend_years=wanted)))
        self.list.itemSelectionChanged.connect(self._show_chosen)
        self.list.itemDoubleClicked.connect(self.details_button.click)
        self.meaning.chosen.connect(self._set_meaning)
        self.month.activated.connect(self._answer_month)
        self.decimal.activated.connect(self._answer_decimal)
        self.edits.done.connect(self._show)
        self.edits.failed.connect(lambda text: self.verdict.say(text, "error"))
        self.buttons.accepted.connect(lambda: self.edits.when_done(self.accept))
        self.buttons.rejected.connect(self.reject)
        self.finished.connect(self.edits.cancel)

    def _propose(self) -> None:
        """The lines that the user has changed stay as they are."""
        into, sources, memories = self.target.value, self._sources, import_memories()

        def proposed(state: _State) -> _State:
            old, plan = state[0], plan_for(sources, into.dataset if into else None, memories)
            lines = [own if own.edited > 1 else line for own, line in zip(old.lines, plan.lines, strict=False)]
            lines += old.lines[len(lines) :] or plan.lines[len(lines) :]
            return replace(plan, lines=tuple(lines), extend_years=old.extend_years), into

        self.import_button.setEnabled(False)
        self.verdict.say(tr("Working out what the tables are…"), "muted")
        self.edits.add(proposed)

    def _edit(self, change: Callable[[Plan], Plan]) -> None:
        self.edits.add(lambda state: (change(state[0]), state[1]))

    def _set_meaning(self, changes: dict[str, Any]) -> None:
        chosen = [
            (entry.line, entry.piece.columns) for entry in self.list.chosen if entry.piece and entry.line is not None
        ]
        dataset = self.into.dataset if self.into else None
        self._edit(lambda plan: with_meaning(plan, chosen, changes, dataset))

    def _answer_month(self) -> None:
        if self.review.outcome and self.review.outcome.without_month and (month := self.month.value):
            index = self.review.outcome.without_month[0]
            self._edit(lambda plan: plan.with_month(index, month))

    def _answer_decimal(self) -> None:
        if mark := self.decimal.value:
            self._edit(lambda plan: plan.with_decimal(mark))

    def _show_details(self) -> None:
        entry = self.list.chosen[0]
        if entry.line is not None and entry.piece:
            self._edit_line(entry.line, self.review.plan.lines[entry.line], entry.piece.columns)

    def _add_table(self) -> None:
        names = names_in(self.review.plan, self.into.dataset if self.into else None)
        self._edit_line(
            len(self.review.plan.lines), line_for(self._sources.sheets[0], Region((0, 0, 0, 0), 1), names), ()
        )

    def _edit_line(self, number: int, line: Line, selected: tuple[int, ...]) -> None:
        names = names_in(self.review.plan, self.into.dataset if self.into else None)
        dialog = TableDialog(self, self._jobs, line, self._sources.sheets, names, selected)
        if dialog.exec() and (edited := dialog.line) is not line:
            self._edit(lambda plan: plan.with_choice(number, edited))
        dialog.deleteLater()

    def _show(self, state: _State, review: Review) -> None:
        is_another_target = self.into is not state[1] or not self.review.entries
        self.review, self.into = review, state[1]
        self.list.show_entries(review.entries)
        counts = {status: sum(entry.status is status for entry in review.entries) for status in Status}
        self.summary.say(
            tr(
                "Read: {sure} sure, {doubtful} doubtful. Left out: {left}.",
                sure=counts[Status.SURE],
                doubtful=counts[Status.DOUBTFUL],
                left=counts[Status.ASKED] + counts[Status.LEFT_OUT],
            )
        )
        self.extend.setVisible(self.into is not None and not review.plan.whole)
        self._controls.setVisible(not review.plan.whole)
        self._show_chosen()
        self._show_questions()
        self._show_outcome()
        if is_another_target:
            self.tabs.setCurrentIndex(int(self.into is not None))

    def _show_chosen(self) -> None:
        chosen = self.list.chosen
        names = names_in(self.review.plan, self.into.dataset if self.into else None) if chosen else None
        self.meaning.show_columns([entry.piece.first for entry in chosen if entry.piece], names.all if names else ())
        self.details_button.setEnabled(len(chosen) == 1 and chosen[0].piece is not None)
        self.add_button.setEnabled(bool(self._sources.sheets))
        hint = (
            "" if self.review.plan.whole else tr("Select a line to change what it is, or to see its columns and cells.")
        )
        self.why.say(chosen[0].sentence if len(chosen) == 1 else hint, "ink" if len(chosen) == 1 else "muted")

    def _show_questions(self) -> None:
        outcome = self.review.outcome
        indices = outcome.without_month if outcome else []
        self.month_question.say(
            tr("In which month is “{index}” measured?", index=shortened(indices[0])) if indices else ""
        )
        self.month.show_value(None)
        self.month.setVisible(bool(indices))
        doubt = next(filter(None, (line.reading.doubt for line in self.review.plan.lines)), None)
        self.decimal_question.say(str(doubt or ""))
        self.decimal.setVisible(doubt is not None)

    def _show_outcome(self) -> None:
        review = self.review
        for box, lines in ((self.notes, review.notes), (self.differences, review.differences)):
            box.setPlainText("\n".join(f"• {line}" for line in lines))
        self.tabs.setTabText(0, f"{tr('Notes')} ({len(review.notes)})")
        self.tabs.setTabVisible(1, self.into is not None)
        rows = [[change.table.title, *change[1:]] for change in review.changes]
        self.changes.show_table(TextTable([tr("Table"), tr("Row"), tr("Column"), tr("Now"), tr("Will be")], rows))
        self.import_button.setEnabled(review.outcome is not None and self.decimal.isHidden())
        if review.outcome is None:
            self.verdict.say(review.refusal, "error")
        elif review.missing:
            what = "; ".join(each.rstrip(".") for each in review.missing)
            self.verdict.say(tr("Still missing for a fit: {what}.", what=what), "error")
        elif review.outcome.warnings:
            self.verdict.say(review.outcome.warnings[0], "warning")
        else:
            dataset = review.outcome.run.dataset
            first_year, last_year, first_age, last_age = dataset.extent
            text = tr(
                "Nothing is missing for a fit: {years}, ages {ages}, in {unit}.",
                years=f"{first_year}–{last_year}",
                ages=f"{first_age}–{last_age}+",
                unit=dataset.units.biomass_label,
            )
            self.verdict.say(text, "good")
