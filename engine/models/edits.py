"""What must follow from changing a setting, in any model."""

from dataclasses import replace
from typing import Any

from engine.base.paths import value_at, with_value
from engine.base.problems import SettingPath
from engine.data.dataset import Dataset
from engine.data.usage import Conversion

USUAL_MORTALITY = 0.2


def edited(dataset: Dataset, settings: Any, path: SettingPath, value: Any) -> Any:
    owner = value_at(settings, path[:-1])
    if path[-1] == "from_table":
        return with_value(settings, path[:-1], replace(owner, from_table=value, value=fresh_mortality(dataset, value)))
    if value is Conversion.KEY and dataset.keys and owner.key not in [key.name for key in dataset.keys]:
        settings = with_value(settings, (*path[:-1], "key"), dataset.keys[0].name)
    return with_value(settings, path, value)


def fresh_mortality(dataset: Dataset, from_table: bool) -> float:
    """When M comes from elsewhere its value changes its meaning, so it starts again: as a factor, or as the mean."""
    known = [value for stock in dataset.stocks for value in stock.natural_mortality.flat if value > 0]
    return 1.0 if from_table else float(f"{sum(known) / len(known):.6g}") if known else USUAL_MORTALITY
