"""The user's own words for the paper, which are kept in the project as they are typed."""

from dataclasses import replace

from PySide6.QtWidgets import QFormLayout, QLineEdit, QPlainTextEdit, QSizePolicy, QWidget

from engine.base.text import tr
from engine.project import Paper
from jmgui.document.document import Document
from jmgui.widgets.basics import configured, quiet


class PaperForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.title, self.authors = QLineEdit(), QLineEdit()
        hint = tr("Your own words, such as the group's advice. They open the paper. A blank line starts a paragraph.")
        self.text = configured(QPlainTextEdit(), placeholderText=hint, tabChangesFocus=True)
        self.text.setMaximumHeight(7 * self.fontMetrics().lineSpacing())
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for title, field in ((tr("Title"), self.title), (tr("Authors"), self.authors), (tr("Text"), self.text)):
            form.addRow(title, field)
            field.textChanged.connect(self._keep)

    def refresh(self) -> None:
        self.title.setPlaceholderText(self._document.title)
        if (paper := self._document.project.paper) != self._typed():
            with quiet(self.title, self.authors, self.text):
                self.title.setText(paper.title)
                self.authors.setText(paper.authors)
                self.text.setPlainText(paper.text)

    def _typed(self) -> Paper:
        return Paper(self.title.text(), self.authors.text(), self.text.toPlainText())

    def _keep(self) -> None:
        project = self._document.project
        if (paper := self._typed()) != project.paper:
            self._document.edit_by_typing(tr("Write the paper"), replace(project, paper=paper))
