"""All the diagnostics that suit a run, and their findings in one table."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from engine.analyses.diagnostics import residuals, retrospective, stability
from engine.base.cells import Kind
from engine.base.text import tr
from engine.fitting.monitor import Monitor
from engine.project import Run
from engine.results.review import Check, Diagnostic
from engine.results.tables import TextTable

_DIAGNOSTICS: dict[Check, Callable[..., Iterator[Diagnostic]]] = {
    Check.RETROSPECTIVE: retrospective.retrospective,
    Check.HINDCAST: retrospective.hindcast,
    Check.PROFILE: stability.profile,
    Check.JITTER: stability.jitter,
    Check.LEAVE_OUT: stability.leave_out,
    Check.RESIDUALS: residuals.residual_checks,
    Check.FRANCIS: residuals.francis,
}


def suitable_checks(run: Run) -> list[Check]:
    result = run.fitted_result()
    has_index = any(fit.kind is Kind.INDEX for fit in result.series_fits)
    has_data = has_index or bool(result.composition_fits)
    suits = {
        Check.HINDCAST: result.has_likelihood and has_index,
        Check.JITTER: result.has_likelihood,
        Check.FRANCIS: bool(result.composition_fits),
    }
    suits |= {Check.LEAVE_OUT: has_data, Check.RESIDUALS: has_data}
    return [check for check in Check if suits.get(check, True)]


def diagnose(run: Run, check: Check, monitor: Monitor, **options: Any) -> Iterator[Diagnostic]:
    """`options` are `peels`, `parameter` and `starts`; each diagnostic takes those that it has a use for."""
    options = {"peels": min(5, retrospective.most_peels(run.fitted_result()))} | options
    wanted = {
        Check.RETROSPECTIVE: "peels",
        Check.HINDCAST: "peels",
        Check.PROFILE: "parameter",
        Check.JITTER: "starts",
    }.get(check)
    return _DIAGNOSTICS[check](run, monitor, **{name: value for name, value in options.items() if name == wanted})


def check_all(run: Run, monitor: Monitor) -> list[Diagnostic]:
    return [last for check in suitable_checks(run) for last in list(diagnose(run, check, monitor))[-1:]]


def merged(earlier: Sequence[Diagnostic], latest: Diagnostic) -> tuple[Diagnostic, ...]:
    by_check = {each.check: each for each in (*earlier, latest)}
    return tuple(by_check[check] for check in Check if check in by_check)


def scorecard(diagnostics: Sequence[Diagnostic]) -> TextTable:
    rows = [
        [
            "✔" if finding.passed else "⚠",
            each.check.title,
            finding.subject,
            float(f"{finding.value:.3g}"),
            finding.threshold,
            finding.meaning,
        ]
        for each in diagnostics
        for finding in each.findings
    ]
    return TextTable(["", tr("Check"), tr("Measure"), tr("Value"), tr("Threshold"), tr("Meaning")], rows)
