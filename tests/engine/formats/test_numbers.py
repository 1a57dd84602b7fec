import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import InputError
from engine.base.text import exact, year_ranges
from engine.base.years import parse_years
from engine.formats.numbers import AmbiguousNumber, decimal_mark, parse_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.280", 0.28), ("0,280", 0.28), ("1.234,5", 1234.5), ("1,234.5", 1234.5), ("1.234.567", 1234567),
        ("1 234,5", 1234.5), ("1\xa0234", 1234), ("1'234.5", 1234.5), ("1234,567", 1234.567), ("−2", -2),
        ("1,5E-3", 0.0015), (" 12* ", 12), ("5%", 0.05), (",5", 0.5),
    ],
)  # fmt: skip
def test_numbers_as_people_write_them(text, value):
    assert [parse_number(text, decimal) for decimal in (None, ".", ",")] == [value] * 3


@pytest.mark.parametrize("text", ["", " ", "NA", "n/a", "-", "—", "s/d"])
def test_missing_is_not_zero(text):
    assert math.isnan(parse_number(text))


@pytest.mark.parametrize("text", ["abc", "1..2", "1,23,4", "inf", "1e999", "1_000", "#DIV/0!", "12 3", "<0.1", "٣"])
def test_anything_else_is_refused(text):
    with pytest.raises(InputError, match="expected a number"):
        parse_number(text, ".")


def test_an_ambiguous_number_needs_the_decimal_mark():
    with pytest.raises(AmbiguousNumber, match=r"could be 1\.234 or 1234"):
        parse_number("1.234")
    assert (parse_number("1.234", "."), parse_number("1.234", ",")) == (1.234, 1234)
    assert [decimal_mark(["1.234", other]) for other in ("0,5", "1.000.000", "12.5", "7")] == [",", ",", ".", None]
    assert decimal_mark(["0,5", "0.5"]) is None


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_number_comes_back_exactly(value):
    assert parse_number(exact(value), ".") == value
    assert parse_number(exact(value).replace(".", ","), ",") == value


@given(st.integers(-(10**12), 10**12), st.sampled_from([",.", ".,", " ,", " ."]))
def test_grouped_numbers(cents, marks):
    assert parse_number(f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))) == cents / 100


@given(st.text("0123456789.,-+eE %*'a\xa0", max_size=12))
def test_any_text_is_a_finite_number_missing_or_refused(text):
    try:
        value = parse_number(text)
    except InputError:
        value = math.nan
    assert not math.isinf(value)


@given(st.sets(st.integers(1900, 1930)))
def test_lists_of_years(years):
    assert parse_years(year_ranges(years)) == sorted(years)
