"""Imports anyone's table: shows the sheet, proposes how to read it, and previews what will change."""

from contextlib import suppress
from itertools import islice

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QPlainTextEdit, QSplitter, QWidget

from engine.analyses.differences import cell_changes, data_differences
from engine.base.cells import Kind, Table
from engine.base.problems import InputError
from engine.base.text import tr
from engine.data.blank import blank_dataset
from engine.data.dataset import Dataset
from engine.formats.numbers import AmbiguousNumber
from engine.formats.tables.finder import FoundTable, Region, find_region, first_table
from engine.formats.tables.headings import Role
from engine.formats.tables.mapping import Mapping, propose, recalled
from engine.formats.tables.merge import Merged, merged, merged_into_new
from engine.formats.tables.sheet import LATEST_YEAR, Sheet, box_name, column_name, parse_box
from engine.results.tables import TextTable
from jmgui.environment.preferences import add_import_mapping, import_mappings
from jmgui.pages.data.columns_editor import ColumnsEditor
from jmgui.pages.data.sheet_view import SheetView
from jmgui.widgets.basics import (
    STRETCH,
    Choice,
    Note,
    WholeNumber,
    button,
    column,
    configured,
    holding,
    label,
    quiet,
    row,
)
from jmgui.widgets.entries import Entry
from jmgui.widgets.table_view import TableView

_MOST_CHANGES_LISTED = 3000


class ImportDialog(QDialog):
    """With no `dataset`, it makes a new one. `outcome` is None while the table cannot be read as set."""

    def __init__(self, parent: QWidget, sheets: list[Sheet], dataset: Dataset | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import {name}", name=sheets[0].file if sheets else ""))
        self._sheets, self._dataset = sheets or [Sheet("", "")], dataset
        self.outcome: Merged | None = None
        self.first_table: Table | None = None
        self.sheet = Choice((sheet.name or sheet.file, number) for number, sheet in enumerate(self._sheets))
        self.range, self.heading_rows = Entry(parse_box, box_name), WholeNumber(0, 50)
        self.orientation = Choice([(tr("Years run down"), False), (tr("Years run across"), True)])
        self.decimal = Choice(
            [(tr("As the numbers show"), None), (tr("Point: 1,234.5"), "."), (tr("Comma: 1.234,5"), ",")]
        )
        self.first_year, self.extend = (
            WholeNumber(0, LATEST_YEAR),
            configured(QCheckBox(tr("Add years that the dataset lacks")), checked=True),
        )
        self.first_year.setSpecialValueText(tr("not given"))
        self._first_year_row = holding(row(tr("Year of the first row"), self.first_year))
        self.sheet_view, self.columns = SheetView(), ColumnsEditor(dataset.names if dataset else [])
        self.message, self.summary, self.changes = Note(), QPlainTextEdit(readOnly=True), TableView()
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = self.buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.import_button.setAutoDefault(False)
        self._lay_out()
        self._connect()
        self._begin()

    def mapping(self) -> Mapping:
        first_year = self.first_year.value() or None
        return Mapping(
            self._table.sheet.name,
            self._table.region,
            tuple(self.columns.columns),
            first_year,
            self.decimal.value,
            self.extend.isChecked(),
        )

    def accept(self) -> None:
        if self.outcome:
            add_import_mapping(self.mapping())
            super().accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter finishes a field, and must not import."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _lay_out(self) -> None:
        self.range.setFixedWidth(100)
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
        how = row(tr("Decimal mark"), self.decimal, self._first_year_row, self.extend, STRETCH)
        upper, lower, both = QSplitter(), QSplitter(), QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for splitter, parts, sizes in (
            (upper, (self.sheet_view, self.columns), [600, 520]),
            (lower, (self.summary, self.changes), [600, 520]),
            (both, (upper, holding(column(label(tr("What will change"), bold=True), lower, grow=lower))), [380, 170]),
        ):
            for part in parts:
                splitter.addWidget(part)
            splitter.setSizes(sizes)
        self.setLayout(column(where, how, both, self.message, self.buttons, grow=both))
        self.resize(QSize(1180, 720).boundedTo(self.screen().availableSize() * 0.92))

    def _connect(self) -> None:
        self.sheet.currentIndexChanged.connect(self._find_table)
        self.range.refused.connect(lambda text: self.message.say(text, "error"))
        for signal in (self.range.entered, self.orientation.currentIndexChanged, self.heading_rows.valueChanged):
            signal.connect(self._region_edited)
        for signal in (
            self.columns.changed,
            self.decimal.currentIndexChanged,
            self.first_year.valueChanged,
            self.extend.toggled,
        ):
            signal.connect(self._preview)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def _begin(self) -> None:
        if known := recalled(self._sheets, import_mappings()):
            number = [sheet.name for sheet in self._sheets].index(known.sheet)
            self.sheet.show_value(number)
            self.decimal.show_value(known.decimal)
            with quiet(self.first_year, self.extend):
                self.first_year.setValue(known.first_year or 0)
                self.extend.setChecked(known.extend_years)
            self._show(FoundTable(self._sheets[number], known.region), known)
            if self.outcome:
                self.message.say(tr("These headings were imported before, and are read as they were then."), "good")
            return
        with suppress(InputError):
            self.sheet.show_value([sheet.name for sheet in self._sheets].index(first_table(self._sheets).sheet.name))
        self._find_table()

    def _find_table(self) -> None:
        sheet = self._sheets[self.sheet.value]
        whole = Region((0, 0, max(len(sheet.rows) - 1, 0), max(sheet.width - 1, 0)), 1)
        self._show(FoundTable(sheet, find_region(sheet) or whole))

    def _use_selection(self) -> None:
        if box := self.sheet_view.selected_box():
            self.range.show_value(box)
            self.sheet_view.clearSelection()
            self._region_edited()

    def _region_edited(self) -> None:
        self._show(
            FoundTable(self._table.sheet, Region(self.range.value(), self.heading_rows.value(), self.orientation.value))
        )

    def _show(self, table: FoundTable, mapping: Mapping | None = None) -> None:
        self._table, region = table, table.region
        self.range.show_value(region.box)
        self.orientation.show_value(region.transposed)
        with quiet(self.heading_rows):
            self.heading_rows.setValue(region.heading_rows)
        self.sheet_view.show_sheet(table.sheet, region)
        places = [table.position(0, number) for number in range(table.width)]
        letters = [str(at[0] + 1) if region.transposed else column_name(at[1]) for at in places]
        self.columns.show_columns((mapping or propose(table, self._dataset)).columns, letters)
        self._preview()

    def _preview(self) -> None:
        mapping, self.outcome = self.mapping(), None
        self._first_year_row.setVisible(all(each.role is not Role.YEAR for each in mapping.columns))
        try:
            self.outcome = (
                merged(self._dataset, self._table, mapping) if self._dataset else merged_into_new(self._table, mapping)
            )
            self.message.say("")
        except InputError as error:
            self.message.say(str(error), "error")
            if isinstance(error, AmbiguousNumber):
                self.decimal.setFocus()
        self.import_button.setEnabled(self.outcome is not None)
        self._show_changes()

    def _show_changes(self) -> None:
        lines, rows = [], []
        if self.outcome:
            after = self.outcome.dataset
            before = self._dataset or blank_dataset(
                after.name,
                (after.first_year, after.last_year),
                (after.first_age, after.last_age),
                stocks=after.names[:1],
                fleets=[after.fleets[0].name],
            )
            changes = sorted(
                islice(cell_changes(before, after), _MOST_CHANGES_LISTED),
                key=lambda change: change.table.kind is Kind.CATCH_CV,
            )
            self.first_table = changes[0].table if changes else None
            lines = self.outcome.notes + (
                data_differences(before, after) or [tr("Nothing: the dataset has these values already.")]
            )
            rows = [[change.table.title, *change[1:]] for change in changes]
        self.summary.setPlainText("\n".join(f"• {line}" for line in lines))
        self.changes.show_table(TextTable([tr("Table"), tr("Row"), tr("Column"), tr("Now"), tr("Will be")], rows))
