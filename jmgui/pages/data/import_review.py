"""All that the review screen shows of a plan, worked out off the window's thread."""

from dataclasses import dataclass, field
from itertools import islice

from engine.analyses.differences import CellChange, cell_changes, run_differences
from engine.base.cells import Kind
from engine.base.problems import InputError
from engine.base.text import tr
from engine.formats.importing import listing
from engine.formats.importing.build import Outcome, carry_out
from engine.formats.importing.plan import Plan
from engine.project import Run

_MOST_CHANGES_LISTED = 3000


@dataclass
class Review:
    """`plan` is as the user left it. With a `refusal` there is no outcome."""

    plan: Plan
    entries: list[listing.Entry]
    notes: list[str]
    outcome: Outcome | None = None
    refusal: str = ""
    missing: list[str] = field(default_factory=list)
    kept_notes: list[str] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)
    changes: list[CellChange] = field(default_factory=list)


def reviewed(plan: Plan, into: Run | None) -> Review:
    review = Review(plan, listing.entries_of(plan), [*plan.unread, *listing.cell_notes(plan)])
    try:
        review.outcome = outcome = carry_out(plan, into)
    except InputError as error:
        review.refusal = str(error)
        return review
    review.notes = [*plan.unread, *listing.notes_to_review(plan, outcome, into is None)]
    review.missing = listing.missing_for_fit(outcome.run)
    review.kept_notes = listing.notes_to_keep(plan, outcome, into is None)
    if into:
        changes = islice(cell_changes(into.dataset, outcome.run.dataset), _MOST_CHANGES_LISTED)
        review.changes = sorted(changes, key=lambda change: change.table.kind is Kind.CATCH_CV)
        review.differences = run_differences(into, outcome.run) or [
            tr("Nothing: the dataset has these values already.")
        ]
    return review
