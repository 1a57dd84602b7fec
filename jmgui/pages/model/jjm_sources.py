"""The sections of JJM's form that concern fleets and indices: selectivity, catchability, weights and lengths."""

from typing import Any

import numpy as np
from PySide6.QtWidgets import QGridLayout

from engine.data.dataset import Index
from engine.data.usage import GROWTH_PRESETS, Conversion
from engine.models.jjm.preview import stated_selectivity
from engine.models.jjm.settings import Form as Shape
from engine.paths import value_at, with_value
from engine.problems import SettingPath
from engine.project import Run
from engine.text import tr
from jmgui.pages.model.composites import numbers_entry, prior_line, steps_lines
from jmgui.pages.model.form import Form
from jmgui.plots.figure import Figure
from jmgui.plots.marks import MUTED, Chart, Line, Mark, Panel, Points
from jmgui.widgets.basics import STRETCH, Note, Part, label, row

_USUAL_CHANGE_SIGMA, _USUAL_Q_STEP_SIGMA = 0.5, 2.0


def source_paths(run: Run) -> dict[str, SettingPath]:
    return {
        source.name: (group, n)
        for group in ("fleets", "indices")
        for n, source in enumerate(getattr(run.settings, group))
    }


def selectivity(form: Form, name: str) -> None:
    source, dataset = source_paths(form.run)[name], form.run.dataset
    path, own = (*source, "selectivity"), value_at(form.run.settings, source)
    lenders = [
        (tr("Its own"), None),
        *((tr("That of {name}", name=other), other) for other in source_paths(form.run) if other != name),
    ]
    form.group(name)
    form.line((*source, "borrows"), form.choice((*source, "borrows"), lenders))
    if own.borrows is None:
        form.line((*path, "form"), form.choice((*path, "form"), Shape), form.check((*path, "estimated")))
        _shape_lines(form, source, own.selectivity.form)
        users = [s for s in dataset.sources if form.run.settings.selectivity_owner(s.name) == name]
        sampled = dataset.years[np.any([s.ages.sampled | s.lengths.sampled for s in users], axis=0)]
        steps_lines(form, (*path, "changes"), _USUAL_CHANGE_SIGMA, sampled.tolist())
    preview = Figure()
    preview.setMinimumHeight(210)
    form.on_refresh(lambda run: preview.show_chart(_preview(run, name)))
    form.wide(preview)


def catchability(form: Form, name: str) -> None:
    path, dataset = source_paths(form.run)[name], form.run.dataset
    form.group(name)
    prior_line(form, (*path, "catchability"))
    prior_line(form, (*path, "power"))
    youngest, oldest = (
        form.whole((*path, field), dataset.first_age, dataset.last_age) for field in ("youngest_age", "oldest_age")
    )
    form.line(tr("Ages that q refers to"), youngest, tr("to"), oldest)
    form.group(tr("Steps in q"))
    observed = dataset.years[~np.isnan(value_at(dataset, path).values)].tolist()
    steps_lines(
        form,
        (*path, "catchability_walk", "steps"),
        _USUAL_Q_STEP_SIGMA,
        observed,
        (*path, "catchability_walk", "estimated"),
    )


def weights(form: Form) -> None:
    grid = QGridLayout()
    grid.setHorizontalSpacing(24)
    for position, title in enumerate((tr("Catch or index"), tr("Ages"), tr("Lengths")), 1):
        grid.addWidget(label(title, bold=True), 0, position)
    for number, (name, path) in enumerate(source_paths(form.run).items(), 1):
        data = value_at(form.run.dataset, path)
        present = {
            "totals": not isinstance(data, Index) or not np.isnan(data.values).all(),
            "ages": data.ages.sampled.any(),
            "lengths": data.lengths.sampled.any(),
        }
        grid.addWidget(label(name), number, 0)
        for position, field in enumerate(present, 1):
            parts: list[Part] = [label("–")]
            if present[field] or value_at(form.run.settings, (*path, field)).weight != 1:
                parts = [form.check((*path, field, "used")), tr("Weight"), form.number((*path, field, "weight"), 55)]
                parts += [tr("CV ×"), form.number((*path, field, "cv_multiplier"), 45)] if field == "totals" else []
            cell = row(*parts, STRETCH)
            cell.setSpacing(5)
            grid.addLayout(cell, number, position)
    form.group(tr("How much each source counts"))
    form.wide(grid)


def lengths(form: Form) -> None:
    run = form.run
    measured = {name: path for name, path in source_paths(run).items() if _lengths_matter(run, path)}
    for name, source in measured.items():
        path, use = (*source, "lengths"), value_at(run.settings, source).lengths
        form.group(tr("Lengths of {name}", name=name))
        form.line(
            (*path, "conversion"), form.choice((*path, "conversion"), Conversion, _conversion_chooser(form, path))
        )
        if use.conversion is Conversion.KEY:
            form.line((*path, "key"), form.choice((*path, "key"), [(key.name, key.name) for key in run.dataset.keys]))
        elif use.conversion is Conversion.GROWTH_CURVE:
            _curve_lines(form, (*path, "curve"))
    if not measured:
        form.group(tr("Lengths"))
        form.wide(Note(tr("This run has no length compositions."), "muted"))


def _lengths_matter(run: Run, path: SettingPath) -> bool:
    return (
        bool(value_at(run.dataset, path).lengths.sampled.any())
        or value_at(run.settings, path).lengths.conversion is not Conversion.NONE
    )


def _conversion_chooser(form: Form, path: SettingPath) -> Any:
    def choose(settings: Any, conversion: Conversion) -> Any:
        keys = [key.name for key in form.run.dataset.keys]
        if conversion is Conversion.KEY and keys and value_at(settings, path).key not in keys:
            settings = with_value(settings, (*path, "key"), keys[0])
        return with_value(settings, (*path, "conversion"), conversion)

    return choose


def _curve_lines(form: Form, path: SettingPath) -> None:
    presets = form.choice(path, GROWTH_PRESETS.items())
    presets.setPlaceholderText(tr("Your own"))
    form.line(path, presets)
    form.line("", *_titled_numbers(form, path, "asymptotic_length", "rate", "age_at_zero"))


def _shape_lines(form: Form, source: SettingPath, shape: Shape) -> None:
    path, dataset = (*source, "selectivity"), form.run.dataset
    if shape is Shape.LOGISTIC:
        form.line("", *_titled_numbers(form, path, "slope", "a50"))
        return
    flat = form.whole((*path, "flat_from_age"), dataset.first_age, dataset.last_age)
    fields = ("curvature_sigma", "descent_sigma") if shape is Shape.FREE else ("p1", "p2", "p3")
    form.line((*path, "flat_from_age"), flat, *_titled_numbers(form, path, *fields))
    if shape is Shape.FREE:
        form.line((*path, "by_age"), form.entry((*path, "by_age"), numbers_entry()), stretch=False)


def _titled_numbers(form: Form, path: SettingPath, *fields: str) -> list[Part]:
    return [
        part
        for field in fields
        for part in (form.run.model.wording((*path, field)).title, form.number((*path, field), 70))
    ]


def _preview(run: Run, name: str) -> Chart:
    marks: list[Mark] = []
    ages, colour = run.dataset.ages, list(source_paths(run)).index(name)
    if (stated := stated_selectivity(run.dataset, run.settings, name)) is not None:
        marks += [
            Line(tr("As stated here"), ages, stated, colour=colour, in_legend=True),
            Points(tr("As stated here"), ages, stated, colour=colour),
        ]
    for curve in run.result.selectivities if run.result else ():
        if curve.source == name and run.result:
            last = curve.values[-1] / curve.values[-1].max()
            marks.append(
                Line(tr("Last block of the last fit"), run.result.ages, last, colour=MUTED, dashed=True, in_legend=True)
            )
    return Chart([Panel("", tr("Age"), tr("relative to peak"), marks)])
