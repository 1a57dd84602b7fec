"""One table of an import in detail: its range, what each column is, and its bad cells."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QLineEdit, QSplitter, QWidget

from engine.base.text import tr
from engine.formats.importing.choices import line_for, with_columns
from engine.formats.importing.listing import Entry as Listed
from engine.formats.importing.listing import entries_of
from engine.formats.importing.names import Names
from engine.formats.importing.plan import Line, Plan
from engine.formats.tables.mapping import Role
from engine.formats.tables.reading import fault_message
from engine.formats.tables.sheet import LATEST_YEAR, Sheet, box_name, cell_name, parse_box
from engine.formats.tables.table import Region
from jmgui.environment.text_size import fix_width
from jmgui.jobs.job import Jobs
from jmgui.pages.data.columns_editor import ColumnsEditor
from jmgui.pages.data.edit_queue import EditQueue
from jmgui.pages.data.sheet_view import SheetView
from jmgui.widgets.basics import STRETCH, Choice, Note, WholeNumber, button, column, holding, label, quiet, row
from jmgui.widgets.entries import Entry

_MOST_SENTENCES = 3


def decimal_choice() -> Choice:
    return Choice([(tr("As the numbers show"), None), (tr("Point: 1,234.5"), "."), (tr("Comma: 1.234,5"), ",")])


class FieldsDialog(QDialog):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter finishes a field, and must not close the dialog."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)


class TableDialog(FieldsDialog):
    """`line` is the table as last worked out. It can be moved to any of the `sheets`."""

    def __init__(
        self, parent: QWidget, jobs: Jobs, line: Line, sheets: Sequence[Sheet], names: Names, selected: Sequence[int]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(line.title)
        self.line, self._names, self._selected = line, names, selected
        self.edits = EditQueue(self, jobs, line, lambda each: entries_of(Plan("", (each,))))
        sheets = sheets if any(sheet is line.table.sheet for sheet in sheets) else [line.table.sheet]
        self._sheets, self.sheet = sheets, Choice((sheet.title, at) for at, sheet in enumerate(sheets))
        self.range, self.heading_rows = Entry(parse_box, box_name), WholeNumber(0, 50)
        self.orientation = Choice([(tr("Years run down"), False), (tr("Years run across"), True)])
        self.decimal, self.first_year = decimal_choice(), WholeNumber(0, LATEST_YEAR)
        self.first_year.setSpecialValueText(tr("not given"))
        self._first_year_row = holding(row(tr("Year of the first row"), self.first_year))
        self.add_rows = QCheckBox(tr("Add up the rows of each year"))
        self.sheet_view, self.columns = SheetView(), ColumnsEditor(names)
        self.cell, self.correction, self.message = label(""), QLineEdit(), Note()
        self.correct_button = button(tr("Correct"), lambda: self._correct(self.correction.text().strip()))
        self.skip_button = button(tr("Skip"), lambda: self._correct(""), tr("Read this cell as missing"))
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.done_button = self.buttons.addButton(tr("Done"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.done_button.setAutoDefault(False)
        self._lay_out()
        self._connect()
        self._show_table()
        self.edits.add(lambda each: each)

    def _lay_out(self) -> None:
        fix_width(self.range, 100)
        fix_width(self.correction, 110)
        self.message.keep_lines(_MOST_SENTENCES)
        self.selection_button = button(tr("Use selected cells"), self._use_selection)
        where = row(
            tr("Sheet"),
            self.sheet,
            tr("Range"),
            self.range,
            self.selection_button,
            self.orientation,
            tr("Heading rows"),
            self.heading_rows,
            STRETCH,
        )
        how = row(tr("Decimal mark"), self.decimal, self._first_year_row, self.add_rows, STRETCH)
        mend = row(self.cell, self.correction, self.correct_button, self.skip_button, STRETCH)
        both = QSplitter(childrenCollapsible=False)
        both.addWidget(holding(column(self.sheet_view, mend, grow=self.sheet_view)))
        both.addWidget(self.columns)
        both.setSizes([620, 520])
        self.setLayout(column(where, how, both, self.message, self.buttons, grow=both))
        self.resize(QSize(1180, 660).boundedTo(self.screen().availableSize() * 0.88))

    def _connect(self) -> None:
        self.sheet.activated.connect(self._change_sheet)
        self.range.refused.connect(lambda text: self.message.say(text, "error"))
        for signal in (self.range.entered, self.orientation.activated, self.heading_rows.valueChanged):
            signal.connect(self._change_region)
        for signal in (self.decimal.activated, self.first_year.valueChanged, self.add_rows.toggled):
            signal.connect(self._change_options)
        self.columns.changed.connect(self._change_columns)
        self.correction.returnPressed.connect(self.correct_button.click)
        self.sheet_view.selectionModel().currentChanged.connect(self._show_cell)
        self.edits.done.connect(self._show)
        self.edits.failed.connect(lambda text: self.message.say(text, "error"))
        self.buttons.accepted.connect(lambda: self.edits.when_done(self.accept))
        self.buttons.rejected.connect(self.reject)
        self.finished.connect(self.edits.cancel)

    def _use_selection(self) -> None:
        if box := self.sheet_view.selected_box():
            self.range.show_value(box)
            self.sheet_view.clearSelection()
            self._change_region()

    def _change_sheet(self) -> None:
        sheet, names = self._sheets[self.sheet.value], self._names
        self.edits.add(lambda _: line_for(sheet, None, names))

    def _change_region(self) -> None:
        region, names = Region(self.range.value(), self.heading_rows.value(), self.orientation.value), self._names
        self.edits.add(lambda line: line_for(line.table.sheet, region, names, line))

    def _change_options(self) -> None:
        decimal, first_year, add_rows = self.decimal.value, self.first_year.value() or None, self.add_rows.isChecked()
        self.edits.add(
            lambda line: replace(
                line, mapping=replace(line.mapping, decimal=decimal, first_year=first_year, add_rows=add_rows)
            )
        )

    def _change_columns(self) -> None:
        columns, names, table = tuple(self.columns.columns), self._names, self.line.table
        self.edits.add(lambda line: with_columns(line, columns, names) if line.table is table else line)

    def _correct(self, text: str) -> None:
        mended = (*self.sheet_view.position, text)

        def corrected(line: Line) -> Line:
            others = [each for each in line.mapping.corrections if each[:2] != mended[:2]]
            return replace(line, mapping=replace(line.mapping, corrections=(*others, mended)))

        self.edits.add(corrected)

    def _show(self, line: Line, entries: list[Listed]) -> None:
        is_new = line.table is not self.line.table or list(line.mapping.columns) != self.columns.columns
        self.line = line
        if is_new:
            self._show_table()
        faults = line.reading.faults
        self.sheet_view.mark({fault[:2] for fault in faults}, {(r, c): text for r, c, text in line.mapping.corrections})
        if faults:
            self.sheet_view.go_to(faults[0][:2])
        self._show_cell()
        trouble = [entry.sentence for entry in entries if entry.piece and entry.piece.obstacle]
        trouble += [fault_message(line.table, fault) for fault in faults[:_MOST_SENTENCES]]
        used = [entry.sentence for entry in entries if entry.status.is_used]
        sentences = trouble or used or [tr("No column of this table is used.")]
        self.message.say("\n".join(sentences[:_MOST_SENTENCES]), "error" if trouble else "muted")

    def _show_table(self) -> None:
        table, mapping = self.line.table, self.line.mapping
        self.sheet.show_value(next(at for at, sheet in enumerate(self._sheets) if sheet is table.sheet))
        self.range.show_value(table.region.box)
        self.orientation.show_value(table.region.transposed)
        self.decimal.show_value(mapping.decimal)
        with quiet(self.heading_rows, self.first_year, self.add_rows):
            self.heading_rows.setValue(table.region.heading_rows)
            self.first_year.setValue(mapping.first_year or 0)
            self.add_rows.setChecked(mapping.add_rows)
        self._first_year_row.setHidden(bool(mapping.keys(Role.YEAR)))
        self.sheet_view.show_sheet(table.sheet, table.region)
        self.columns.show_columns(mapping.columns, [table.letter(each.at) for each in mapping.columns], self._selected)
        self._selected = ()

    def _show_cell(self) -> None:
        row, column = self.sheet_view.position
        top, left, bottom, right = self.line.table.region.box
        is_inside = top <= row <= bottom and left <= column <= right
        self.cell.setText(
            tr("Read {cell} as", cell=cell_name(row, column)) if is_inside else tr("Click a cell to correct it")
        )
        self.correction.setText(self.sheet_view.currentIndex().data() if is_inside else "")
        for control in (self.correction, self.correct_button, self.skip_button):
            control.setEnabled(is_inside)
