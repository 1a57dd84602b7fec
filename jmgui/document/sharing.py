"""Changes to one run's data that other runs could take too.

A run that lacks one carries its words in `left_behind`, which undo and saving keep. The changes themselves are here.
"""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from engine.analyses.differences import data_differences
from engine.analyses.update.data_change import DataChange
from engine.base.text import tr
from engine.data.dataset import Dataset, unused_name
from engine.project import Project, Run


class _Entry(NamedTuple):
    change: DataChange
    source: str


class Offer(NamedTuple):
    """`usual` is for a run that descends from the changed one, or had the same data."""

    run: Run
    changes: list[str]
    usual: bool


class Sharing:
    def __init__(self) -> None:
        self._entries: dict[str, _Entry] = {}

    def forget(self) -> None:
        self._entries = {}

    def marked(self, project: Project, source: Run, text: str, change: DataChange) -> Project:
        """With a mark on each other run that held the same values, or would once it had caught up."""
        behind = {
            run.id
            for run in project.runs
            if run.id != source.id and change.made_in(dataset := self._caught_up(run)) is not dataset
        }
        if not behind:
            return project
        lines = data_differences(change.before, change.after)
        words = tr("{change}, in “{name}”", change=lines[0] if len(lines) == 1 else text, name=source.name)
        words = unused_name(words, [*self._entries, *(own for run in project.runs for own in run.left_behind)], " ({})")
        self._entries[words] = _Entry(change, source.id)
        runs = (run.changed(left_behind=(*run.left_behind, words)) if run.id in behind else run for run in project.runs)
        return replace(project, runs=tuple(runs))

    def offers(self, project: Project) -> list[Offer]:
        offers = []
        for run in project.runs:
            if changes := self.open_to(run):
                first = self._entries[changes[0]]
                descends = first.source in [each.id for each in project.lineage(run)]
                offers.append(Offer(run, changes, descends or first.change.starts_from_the_data_of(run.dataset)))
        return offers

    def taken_by(self, project: Project, chosen: Collection[str]) -> Project:
        for run in (run for run in project.runs if run.id in chosen):
            changes, later = self.open_to(run), run
            for words in changes:
                later = self._entries[words].change.applied_to(later)
            project = project.with_run(later.changed(left_behind=tuple(w for w in run.left_behind if w not in changes)))
        return project

    def open_to(self, run: Run) -> list[str]:
        """Those of its marks whose changes can still be made."""
        return [words for words in run.left_behind if words in self._entries]

    def _caught_up(self, run: Run) -> Dataset:
        dataset = run.dataset
        for words in self.open_to(run):
            dataset = self._entries[words].change.made_in(dataset)
        return dataset
