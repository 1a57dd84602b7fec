"""The form of the U and F models."""

from engine.base.paths import value_at
from engine.base.text import tr
from engine.models.ifop.settings import IfopIndex, Shape
from jmgui.pages.model.form import Form
from jmgui.pages.model.shared_sections import mortality_line, number_lines, source_paths, years_lines


def general(form: Form) -> None:
    form.group(tr("Population"))
    mortality_line(form)
    number_lines(form, "steepness", "sigma_r", "sigma_initial")
    form.line("", form.check(("use_ageing_error",)))
    form.group(tr("Periods of productivity"))
    years_lines(form, ("regime_starts",))


def source(form: Form, name: str) -> None:
    path, run = source_paths(form.run)[name], form.run
    own, dataset = value_at(run.settings, path), run.dataset
    lenders = [(tr("That of {name}", name=fleet.name), fleet.name) for fleet in dataset.fleets if fleet.name != name]
    shapes = [
        (run.model.choice_title(shape), shape)
        for shape in Shape
        if isinstance(own, IfopIndex) or shape is not Shape.SPAWNERS
    ]
    form.group(name)
    form.choice_line((*path, "borrows"), [(tr("Its own"), None), *lenders])
    if own.borrows is None:
        form.choice_line((*path, "shape"), shapes)
    if own.estimates_selectivity:
        years_lines(form, (*path, "changes"), dataset.years[value_at(dataset, path).ages.sampled].tolist())
    if isinstance(own, IfopIndex):
        form.group(tr("Catchability"))
        form.line(
            "",
            form.check((*path, "contracts")),
            tr("from"),
            form.year((*path, "break_year")),
        )
