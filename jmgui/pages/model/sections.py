"""The sections of the Model page, and what about a run decides which controls they have."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from engine.models.jjm.settings import JjmSettings
from engine.project import Run
from engine.text import tr
from jmgui.pages.model import population_sections, source_sections
from jmgui.pages.model.form import Form


class Section(NamedTuple):
    """`part` is the fleet or index, in a section that has a form for each."""

    title: str
    part: str
    build: Callable[[Form], None]


def sections_of(run: Run) -> list[Section]:
    settings: JjmSettings = run.settings
    return [
        Section(tr("General"), "", population_sections.general),
        Section(tr("Stocks"), "", population_sections.stocks),
        Section(tr("Recruitment"), "", population_sections.recruitment),
        Section(tr("Natural mortality"), "", population_sections.mortality),
        Section(tr("Growth"), "", population_sections.growth),
        Section(tr("Weights of the data"), "", source_sections.weights),
        Section(tr("Lengths to ages"), "", source_sections.lengths),
        *(
            Section(tr("Selectivity"), s.name, partial(source_sections.selectivity, name=s.name))
            for s in settings.sources
        ),
        *(
            Section(tr("Catchability"), s.name, partial(source_sections.catchability, name=s.name))
            for s in settings.indices
        ),
    ]


def structure_of(run: Run) -> object:
    """While this stays the same, a form only needs its values refreshed."""
    settings: JjmSettings = run.settings
    return (
        run.dataset.fingerprint,
        [
            [(regime.recruitment, regime.growth, regime.mortality) for regime in stock.regimes]
            for stock in settings.stocks
        ],
        (
            len(settings.recruitment),
            len(settings.growth),
            [len(mortality.age_steps) for mortality in settings.mortality],
        ),
        [(source.borrows, source.selectivity.form, source.lengths.conversion) for source in settings.sources],
    )
