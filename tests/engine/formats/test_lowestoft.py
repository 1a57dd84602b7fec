import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import engine
from engine.data.dataset import Measure
from tests.support import reference

FILES = {
    "CANUM": "Numbers caught\n1 2\n2000 2002\n0 2\n1\n100 50 20 999\n120 -1 10\n90 40 30\n",
    "WECA": "Catch weights\n1 3\n2000 2002\n0 2\n2\n0.5 1 2\n",
    "WEST": "Stock weights\n1 4\n1999 2003\n0 2\n2\n0.25 0.8 1.9\n",
    "NATMOR": "M\n1 5\n2000 2002\n0 2\n5\n0.2\n0.3\n0.4\n",
    "MATPROP": "Ogive\n1 6\n2000 2002\n0 2\n2\n0 0.9 1\n",
    "MPROP": "Share\n1 8\n2000 2002\n0 2\n3\n0.25\n",
    "FLEET": "Tuning\n102\nSpring survey\n2001 2003\n1 1 0.2 0.3\n1 3\n2 10 4 2\n1 7 NA NA\n1 1 1 1\n"
    "Eggs\n2000 2001\n1 1 0 0\n-1 -1\n1 55\n1 66\n",
}


def load(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text)
    return engine.load(folder).run().dataset


def test_every_format_code_and_the_tuning_file(tmp_path):
    dataset = load(tmp_path, FILES)
    (stock,), (fleet,), (survey, eggs) = dataset.stocks, dataset.fleets, dataset.indices

    assert (dataset.first_year, dataset.last_year, dataset.first_age, dataset.spawning_month) == (2000, 2002, 0, 4)
    assert fleet.catch.tolist() == [140, 80, 145]
    assert np.isnan(fleet.ages.values[1, 1])
    assert (stock.weight[0].tolist(), stock.natural_mortality[:, 0].tolist()) == ([0.25, 0.8, 1.9], [0.2, 0.3, 0.4])
    assert (survey.name, survey.month, survey.measure, eggs.measure) == (
        "Spring survey",
        4,
        Measure.NUMBERS,
        Measure.BIOMASS,
    )
    np.testing.assert_equal(survey.ages.values[1:], [[np.nan, 5, 3], [np.nan, 7, np.nan]])
    np.testing.assert_equal([survey.values, eggs.values], [[np.nan, 8, 7], [55, 66, np.nan]])


@given(
    st.permutations(range(len(FILES))),
    st.sampled_from([" ", "\t", " ,  ", ","]),
    st.sampled_from(["\n", " \r\n", "\n\n"]),
)
def test_names_separators_and_line_ends_do_not_matter(tmp_path_factory, order, separator, ending):
    def rewritten(text):
        return "".join(
            (line if line[0].isalpha() else line.replace(" ", separator)) + ending for line in text.splitlines()
        )

    clean = load(tmp_path_factory.mktemp("clean"), FILES)
    other = load(
        tmp_path_factory.mktemp("other"),
        {f"{n}.txt": rewritten(text) for n, text in zip(order, FILES.values(), strict=True)},
    )
    assert other.fleets[0].catch.tolist() == clean.fleets[0].catch.tolist()
    for field in ("weight", "maturity", "natural_mortality"):
        np.testing.assert_equal(getattr(other.stocks[0], field), getattr(clean.stocks[0], field))
    np.testing.assert_equal(other.indices[0].values, clean.indices[0].values)


@pytest.mark.parametrize("keep_titles", [True, False])
def test_the_cod_under_any_names(tmp_path, keep_titles):
    folder = reference("ices/nscod")
    texts = [path.read_text() for path in sorted(folder.glob("*.dat"), reverse=True)]
    dataset = load(
        tmp_path, {f"f{n}": text if keep_titles else "cod\n" + text.partition("\n")[2] for n, text in enumerate(texts)}
    )
    original = engine.load(folder).run().dataset
    assert dataset.fleets[0].ages.values[0, 0] == 19347.25522
    assert dataset.stocks[0].maturity[0].tolist() == [0.01, 0.05, 0.23, 0.62, 0.86, 1]
    np.testing.assert_equal(dataset.stocks[0].natural_mortality, original.stocks[0].natural_mortality)
    np.testing.assert_allclose(dataset.fleets[0].catch, original.fleets[0].catch, rtol=0 if keep_titles else 0.2)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (
            {"CANUM": FILES["CANUM"].replace("90 40 30", "90 40")},
            "CANUM, line 8: Year 2002: found a row of length 2; expected a row of length 3",
        ),
        ({"WECA": FILES["WECA"].replace("0.5", "0,5")}, "WECA, line 6: Values: found “0,5”"),
        ({"FLEET": FILES["FLEET"].removesuffix("1 66\n")}, "FLEET, line 14: Eggs, 2001: found the end of the file"),
        ({"MATPROP": "notes"}, "no Lowestoft file of maturity"),
    ],
)
def test_a_bad_folder_is_explained(tmp_path, change, words):
    with pytest.raises(engine.InputError, match=words):
        load(tmp_path, FILES | change)


def quoted(text):
    return "".join(",".join(f'"{word}"' for word in line.split()) + "\n" for line in text.splitlines())


@pytest.mark.parametrize("name", ["CANUM", "MPROP"])
@pytest.mark.parametrize("change", [quoted, "Cod, 2003 meeting\n\nExported on Monday\n{}".format, "sep=,\n{}".format])
def test_quotes_and_more_titles_do_not_matter(tmp_path, name, change):
    clean = load(tmp_path, FILES)
    assert load(tmp_path, {name: change(FILES[name])}).fingerprint == clean.fingerprint


def test_a_lone_decimal_comma_is_not_read_as_zero(tmp_path):
    with pytest.raises(engine.InputError, match="MPROP, line 6: Values: found “0,25”"):
        load(tmp_path, FILES | {"MPROP": FILES["MPROP"].replace("0.25", "0,25")})


def test_a_file_with_a_damaged_heading_is_named(tmp_path):
    with pytest.raises(engine.InputError, match=r"no Lowestoft file of maturity.* not used: MATPROP"):
        load(tmp_path, FILES | {"MATPROP": FILES["MATPROP"].replace("2000", "2OOO")})


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"FLEET": ""}, "These files were not used: FLEET."),
        ({}, "CANUM, line 6: This row is longer than others."),
        ({"CANUM": FILES["CANUM"] + "80 30 20\n"}, "CANUM, line 9: This row is after the last year"),
        ({"FLEET": FILES["FLEET"] + "1 77\n"}, "FLEET, line 16: This row is after the last year"),
    ],
)
def test_what_is_left_out_is_said(tmp_path, change, words):
    load(tmp_path, FILES | change)
    assert any(note.startswith(words) for note in engine.load(tmp_path).notes)
