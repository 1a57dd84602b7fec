"""Asks which settings to vary, and over which values."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from engine.analyses.update.sensitivities import cases, sensitivity_runs, suggested_values
from engine.base.problems import InputError
from engine.base.text import shortened, tr
from engine.models.named_settings import NamedSetting, named_settings
from engine.models.setting_values import as_text
from engine.project import Project, Run
from jmgui.widgets import dialogs
from jmgui.widgets.basics import STRETCH, Choice, Note, button, column, configured, plain_tip, quiet, row

_TICKED = Qt.CheckState.Checked
# What working groups vary most comes first.
_USUAL = ("steepness", "curve_years", "sigma_r", "M")


class SensitivityDialog(QDialog):
    """Once accepted, `runs` holds the new children of the base run."""

    def __init__(self, parent: QWidget, project: Project, base: Run) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Sensitivities of “{name}”", name=base.name))
        self._project, self._base = project, base
        self.runs: list[Run] = []
        self.search = configured(QLineEdit(), placeholderText=tr("Find a setting"), clearButtonEnabled=True)
        self.tree = QTreeWidget(columnCount=3)
        self.tree.setHeaderLabels([tr("Setting and values"), tr("Is"), tr("Now")])
        settings = sorted(named_settings(base.model, base.settings).values(), key=_rank)
        self.items = {setting.name: self._add_setting(setting) for setting in settings}
        self.crossed = Choice([(tr("Every combination"), True), (tr("One change at a time"), False)])
        self.status, buttons = Note(), QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton(tr("Make and fit"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.add_button = button(tr("Add a value…"), self._ask_value)
        self.setLayout(
            column(self.search, self.tree, row(self.add_button, self.crossed, STRETCH), self.status, buttons)
        )
        self.tree.setColumnWidth(0, 290)
        self.tree.setColumnWidth(1, 230)
        self.resize(720, 560)
        self.tree.setCurrentItem(next(iter(self.items.values())))
        self.search.textChanged.connect(self._filter)
        self.tree.itemChanged.connect(self._ticked)
        self.crossed.currentIndexChanged.connect(self._count)
        buttons.accepted.connect(self._make)
        buttons.rejected.connect(self.reject)
        self._count()

    def _add_setting(self, setting: NamedSetting) -> QTreeWidgetItem:
        item = QTreeWidgetItem(self.tree, [setting.name, setting.wording.title, shortened(as_text(setting.value))])
        item.setFlags(item.flags() | Qt.ItemFlag.ItemIsAutoTristate)
        item.setToolTip(1, plain_tip(setting.wording.help))
        for value in suggested_values(self._base, setting):
            QTreeWidgetItem(item, [value]).setCheckState(0, Qt.CheckState.Unchecked)
        item.setCheckState(0, Qt.CheckState.Unchecked)
        return item

    def _filter(self, text: str) -> None:
        for item in self.items.values():
            is_found = text.casefold() in f"{item.text(0)} {item.text(1)}".casefold()
            item.setHidden(not is_found and item.checkState(0) == Qt.CheckState.Unchecked)

    def _ticked(self, item: QTreeWidgetItem) -> None:
        if item.checkState(0) == _TICKED:
            item.setExpanded(True)
        self._count()

    def _ask_value(self) -> None:
        current = self.tree.currentItem() or next(iter(self.items.values()))
        item = current.parent() or current
        if value := dialogs.ask_text(self, item.text(0), tr("Value"), _values(item)[0].text(0)):
            try:
                self._base.with_settings({item.text(0): value})
            except InputError as error:
                self.status.say(str(error), "error")
                return
            with quiet(self.tree):
                own = next((own for own in _values(item) if own.text(0) == value), None)
                (own or QTreeWidgetItem(item, [value])).setCheckState(0, _TICKED)
            item.setExpanded(True)
            self._count()

    def _cases(self) -> list[dict[str, str]]:
        ticked = {
            name: [own.text(0) for own in _values(item) if own.checkState(0) == _TICKED]
            for name, item in self.items.items()
        }
        return cases({name: values for name, values in ticked.items() if values}, self.crossed.value)

    def _count(self) -> None:
        try:
            count = len(self._cases())
            self.status.say(tr("Runs to make: {count}", count=count) if count else tr("Tick the values to try."), "ink")
        except InputError as error:
            count = 0
            self.status.say(str(error), "error")
        self.go.setEnabled(count > 0)

    def _make(self) -> None:
        try:
            self.runs = sensitivity_runs(self._project, self._base, self._cases())
        except InputError as error:
            self.status.say(str(error), "error")
        else:
            self.accept()


def _values(item: QTreeWidgetItem) -> list[QTreeWidgetItem]:
    return [own for number in range(item.childCount()) if (own := item.child(number))]


def _rank(setting: NamedSetting) -> int:
    word = setting.name.rpartition(".")[2].rstrip("_0123456789")
    return _USUAL.index(word) if word in _USUAL else len(_USUAL)
