"""The form of TISVPA."""

from engine.base.text import tr
from engine.models.tisvpa.checks import MOST_DRAWS
from engine.models.tisvpa.settings import Constraint, Filling, Loss, Version
from jmgui.pages.model.form import Form
from jmgui.pages.model.shared_sections import mortality_line, number_lines, span_line, titled_numbers


def general(form: Form) -> None:
    mixed = form.run.settings.version is Version.MIXED
    form.group(tr("Catch at age"))
    span_line(form)
    form.choice_line(("filling",), Filling)
    form.line("", form.check(("has_plus_group",)))
    mortality_line(form)
    form.group(tr("Separability"))
    form.choice_line(("version",), Version, *(titled_numbers(form, (), "mix") if mixed else ()))
    form.choice_line(("constraint",), Constraint)
    form.line(
        "",
        form.check(("has_split",)),
        tr("the second from"),
        form.year(("split_year",)),
    )
    youngest, oldest = (form.age((field,)) for field in ("window_from", "window_to"))
    form.line(
        "",
        form.check(("has_cohort_factors",)),
        tr("at ages"),
        youngest,
        tr("to"),
        oldest,
        *titled_numbers(form, (), "shrinkage"),
    )


def terminal_year(form: Form) -> None:
    form.group(tr("Choosing the terminal f"))
    form.choice_line(("loss",), Loss)
    form.line("", form.check(("fixes_terminal_f",)), form.number(("terminal_f",)))
    number_lines(form, "catch_weight")
    for number, index in enumerate(form.run.settings.indices):
        form.line(
            index.name, form.check(("indices", number, "used")), *titled_numbers(form, ("indices", number), "weight")
        )
    form.group(tr("Bootstrap"))
    form.line(
        ("bootstrap_draws",),
        form.whole(("bootstrap_draws",), 0, MOST_DRAWS),
        tr("Seed"),
        form.whole(("seed",), 0, 2**31 - 1),
    )
