"""What goes into a report, and in what order: the summary, the contents, the annex and the provenance."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from engine.analyses.advice.state import review_with_covariances
from engine.analyses.diagnostics.scorecard import diagnose, merged
from engine.base.text import tr
from engine.base.version import VERSION
from engine.fitting.monitor import Monitor
from engine.project import Project, Run
from engine.results.review import Check
from engine.results.tables import TextTable
from engine.results.verdict import verdict
from jmgui.report.annex import annex, section_titles
from jmgui.report.blocks import Block, Contents, Grid, Heading, Paragraph, Title
from jmgui.report.captions import attributed, numbered, warning_for
from jmgui.report.last_year import last_years_run
from jmgui.report.outlook import Outlook
from jmgui.report.summary import summary


@dataclass(frozen=True)
class Choices:
    """`last_years` is by the `id` of the run reported. It and `outlook` have defaults that follow from the runs."""

    sections: Collection[str] = field(default_factory=section_titles)
    summary_alone: bool = False
    outlook: Outlook | None = None
    last_years: Mapping[str, Run] = field(default_factory=dict)


def completed(run: Run, choices: Choices, monitor: Monitor) -> Run:
    """With the analyses that it lacks. Even the summary needs the retrospective, which can raise a caution."""
    review = review_with_covariances(run, monitor)
    has_residuals = "diagnostics" in choices.sections and not choices.summary_alone
    for check in [Check.RETROSPECTIVE, *[Check.RESIDUALS] * has_residuals]:
        if all(each.check is not check for each in review.diagnostics):
            review = replace(review, diagnostics=merged(review.diagnostics, list(diagnose(run, check, monitor))[-1]))
    return run.changed(review=review)


def contents(default_title: str, project: Project, runs: Sequence[Run], choices: Choices) -> list[Block]:
    """Each run has a result. One that did not converge is named and marked, and none of its estimates is given."""
    fitted = [run for run in runs if run.is_fitted]
    last_years = {
        run.id: earlier for run in fitted if (earlier := choices.last_years.get(run.id) or last_years_run(project, run))
    }
    blocks = [*_opening(default_title, project, runs), *summary(project, fitted, last_years, choices.outlook)]
    if not choices.summary_alone:
        blocks += [Heading(tr("Contents"), 1, opens_part=True), Contents()]
        blocks += annex(project, fitted, choices.sections, last_years)
        blocks += _provenance(list({run.id: run for run in (*last_years.values(), *runs)}.values()))
    return list(numbered(blocks))


def _opening(default_title: str, project: Project, runs: Sequence[Run]) -> Iterator[Block]:
    paper, warning = project.paper, warning_for(runs)
    yield Title(paper.title or default_title, paper.authors, date.today().isoformat(), warning)
    if warning:
        yield Paragraph("", lead=tr("SIMULATED DATA: this report is not for advice."))
    for run in (run for run in runs if not run.is_fitted):
        yield Paragraph("", lead=tr("NOT CONVERGED: “{name}” has none of its results given here.", name=run.name))
    lines = "\n".join(line.rstrip() for line in paper.text.splitlines())
    yield from (Paragraph(text.strip("\n")) for text in lines.split("\n\n") if text.strip())


def _provenance(runs: Sequence[Run]) -> Iterator[Block]:
    yield Heading(tr("Provenance"), 1, opens_part=True)
    yield Paragraph(tr("Written by jmgui {version} on {date}.", version=VERSION, date=date.today().isoformat()))
    rows = [
        [
            run.name,
            run.model.title,
            run.note,
            run.dataset.fingerprint[:12],
            f"{verdict(run.result, with_warnings=not run.is_fitted)} (jmgui {run.result.version})",
        ]
        for run in runs
        if run.result
    ]
    headings = [tr("Run"), tr("Model"), tr("Note"), tr("Fingerprint of the data"), tr("Convergence")]
    yield from attributed([Grid(tr("The runs."), TextTable(headings, rows))], runs)
