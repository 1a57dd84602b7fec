"""The years, ages and length bins of a dataset: a form, and the dialog that changes them."""

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from engine.base.arrays import Floats
from engine.base.problems import InputError, mismatch
from engine.base.text import tr
from engine.data import limits
from engine.data.dataset import Dataset, check_dimensions
from engine.data.editing import with_ages, with_length_bins
from engine.data.years import with_years
from jmgui.widgets.basics import STRETCH, Note, WholeNumber, column, configured, row
from jmgui.widgets.entries import NumberEntry


class DimensionsForm(QWidget):
    changed = Signal()

    def __init__(self, years: tuple[int, int], ages: tuple[int, int], bins: Floats) -> None:
        super().__init__()
        self.first_year, self.last_year = (WholeNumber(0, limits.MAX_YEAR, year) for year in years)
        self.first_age, self.last_age = (WholeNumber(0, 2 * limits.MAX_AGES, age) for age in ages)
        self.has_lengths = configured(QCheckBox(tr("There are length data")), checked=bins.size > 0)
        self.first_bin, self.last_bin, self.bin_width = entries = [NumberEntry(70) for _ in range(3)]
        for entry, value in zip(
            entries, (bins[0], bins[-1], round(bins[1] - bins[0], 9)) if bins.size > 1 else (10, 50, 1), strict=True
        ):
            entry.show_value(value)
            entry.setEnabled(bins.size > 0)
            entry.entered.connect(self.changed)
            self.has_lengths.toggled.connect(entry.setEnabled)
        self._given_bins, self._given_texts = bins, [entry.text() for entry in entries]
        for box in (self.first_year, self.last_year, self.first_age, self.last_age):
            box.valueChanged.connect(self.changed)
        self.has_lengths.toggled.connect(self.changed)
        form = QFormLayout(self)
        form.addRow(tr("Years"), row(self.first_year, tr("to"), self.last_year, STRETCH))
        form.addRow(tr("Ages"), row(self.first_age, tr("to"), self.last_age, tr("(the plus group)"), STRETCH))
        form.addRow("", self.has_lengths)
        form.addRow(
            tr("Midpoints of bins"), row(self.first_bin, tr("to"), self.last_bin, tr("every"), self.bin_width, STRETCH)
        )

    def values(self) -> tuple[tuple[int, int], tuple[int, int], Floats]:
        years, ages = (self.first_year.value(), self.last_year.value()), (self.first_age.value(), self.last_age.value())
        check_dimensions(*years, *ages, 0)
        return years, ages, self._bins() if self.has_lengths.isChecked() else np.zeros(0)

    def _bins(self) -> Floats:
        entries = self.first_bin, self.last_bin, self.bin_width
        if self._given_bins.size and [entry.text() for entry in entries] == self._given_texts:
            return self._given_bins
        first, last, width = (entry.value() for entry in entries)
        if not (width > 0 and first >= 0 and 1 <= (last - first) / width + 1e-9 < limits.MAX_LENGTH_BINS):
            found = tr("{first:g} to {last:g} every {width:g}", first=first, last=last, width=width)
            raise InputError(
                mismatch(tr("Length bins"), found, tr("from 2 to {most} rising midpoints", most=limits.MAX_LENGTH_BINS))
            )
        return np.round(first + width * np.arange(int((last - first) / width + 1e-9) + 1), 9)


class DimensionsDialog(QDialog):
    def __init__(self, parent: QWidget, dataset: Dataset) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Years, ages and lengths"))
        self._original = self.dataset = dataset
        self.form = DimensionsForm(
            (dataset.first_year, dataset.last_year), (dataset.first_age, dataset.last_age), dataset.length_bins
        )
        self.error = Note(tone="error")
        effects = Note(tr(
            "Years cut off lose their data, and new ones are blank. Fish under the first age are dropped. Older ones "
            "join the plus group, "
            "whose weight, maturity and M become averages. An old plus group cannot be split: its fish stay at its "
            "age. Lengths go to the nearest bin."
        ), "muted")  # fmt: skip
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(self.form, effects, self.error, buttons))

    def accept(self) -> None:
        try:
            years, ages, bins = self.form.values()
            dataset = with_years(self._original, *years)
            if ages != (dataset.first_age, dataset.last_age):
                dataset = with_ages(dataset, *ages)
            self.dataset = dataset if np.array_equal(bins, dataset.length_bins) else with_length_bins(dataset, bins)
        except InputError as error:
            self.error.say(str(error))
        else:
            super().accept()
