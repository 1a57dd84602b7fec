"""The shape of a selectivity at its stated values, without the kernels, so that a form can draw it at once."""

import math

import numpy as np

from engine.base.arrays import Floats
from engine.data.dataset import Dataset
from engine.models.jjm.settings import Form, IndexSettings, JjmSettings


def stated_selectivity(dataset: Dataset, settings: JjmSettings, name: str) -> Floats | None:
    """By age and relative to its peak; None where the settings give no curve."""
    owner = next((source for source in settings.sources if source.name == settings.selectivity_owner(name)), None)
    if owner is None:
        return None
    given, is_index = owner.selectivity, isinstance(owner, IndexSettings)
    flat_from = dataset.last_age - (not is_index) if given.form is Form.LOGISTIC else given.flat_from_age
    ages = np.clip(dataset.ages, None, max(flat_from, dataset.first_age))
    with np.errstate(all="ignore"):
        if given.form is Form.LOGISTIC:
            values = 1 / (1 + np.exp(-given.slope * (ages - given.a50)))
        elif given.form is Form.DOUBLE_LOGISTIC:
            rise, width = (given.p1 + given.p2, given.p1) if is_index else (given.p1, given.p2)
            values = (
                1
                / (1 + np.exp(-math.log(19) * (ages - rise) / width))
                / (1 + np.exp(math.log(19) * (ages - rise - width - given.p3) / given.p3))
            )
        else:
            values = (
                np.array(given.by_age)[ages - dataset.first_age]
                if len(given.by_age) == ages.size
                else np.zeros(ages.size)
            )
        values = values / values.max()
    return values if np.isfinite(values).all() else None
