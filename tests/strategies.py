"""Random but valid runs, for the round trips of readers and writers."""

from dataclasses import replace

import numpy as np
from hypothesis import strategies as st

from engine.base.cells import Kind
from engine.data.blank import blank_dataset
from engine.data.tables import tables_of, values_of, with_values
from engine.project import default_run

TOKENS = st.from_regex(r"[A-Za-zñÁ][A-Za-z0-9_ñé]{0,7}", fullmatch=True)
AWKWARD_NAMES = st.sampled_from(["=SUM(A1)", "+1", "@x", "Año 2", "12", "<b>x</b>", 'a"b', "a;b,c", "魚"]) | TOKENS


@st.composite
def runs(draw, names=TOKENS):
    first_year, first_age = draw(st.integers(1900, 2020)), draw(st.integers(0, 3))
    fleets, indices = draw(st.integers(1, 3)), draw(st.integers(0, 2))
    chosen = draw(st.lists(names, min_size=1 + fleets + indices, max_size=1 + fleets + indices, unique_by=str.casefold))
    dataset = blank_dataset(
        "data",
        (first_year, first_year + draw(st.integers(1, 6))),
        (first_age, first_age + draw(st.integers(1, 4))),
        (10 + 2.5 * np.arange(draw(st.integers(2, 4)))).tolist(),
        stocks=chosen[:1],
        fleets=chosen[1 : 1 + fleets],
        indices=chosen[1 + fleets :],
    )
    generator = np.random.default_rng(draw(st.integers(0, 2**32)))
    for table in tables_of(dataset):
        shape = values_of(dataset, table).shape
        values = generator.uniform(0.01, 1, shape)
        if table.kind in (Kind.CATCH, Kind.AGES):
            values *= 10.0 ** generator.integers(-8, 12, shape)
        if table.kind.is_composition:
            values[generator.random(shape[0]) < 0.4] = np.nan
        if table.kind in (Kind.INDEX, Kind.INDEX_ERROR):
            values[1::3] = np.nan
        if table.kind in (Kind.MATURITY, Kind.MORTALITY) or table.owner == chosen[0]:
            values[:] = values[0]
        dataset = with_values(dataset, table, values)
    f_ages = draw(st.sampled_from([None, (dataset.first_age + 1, dataset.last_age)]))
    return default_run(replace(dataset, spawning_month=draw(st.floats(1, 13)), f_ages=f_ages))
