import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rollerlab.inputs.units import UNITS, quantity


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("15 kN", "force", 15e3),
        ("15kN", "force", 15e3),
        ("1,5 kN", "force", 1500),
        ("12 500 N", "force", 12500),
        ("1,234.5", "force", 1234.5),
        ("1000 lbf", "force", 4448.2216),
        ("0.875 in", "length", 22.225),
        ("−10 μm", "length", -0.01),
        ("30e6 psi", "stress", 206842.72),
        ("210000 N/mm²", "stress", 210000),
        ("0.5 mrad", "angle", math.degrees(5e-4)),
        ("2 arcmin", "angle", 1 / 30),
        ("500 kN*m", "moment", 5e8),
        ("500 kN·m", "moment", 5e8),
        ("500 kNm", "moment", 5e8),
        ("2 %", "number", 0.02),
    ],
)
def test_units(text, kind, value):
    assert quantity(text, kind) == pytest.approx(value, rel=1e-7)


@pytest.mark.parametrize(
    ("value", "kind", "words"),
    [
        ("5 kg", "force", "not a unit of force"),
        ("5 kn", "force", "write 'kN'"),
        ("5 %", "angle", "not a unit of angle"),
        ("1,500 N", "force", "write 1500 or 1.500"),
        ("9**9**9", "length", "not a unit"),
        (math.nan, "length", "finite"),
        (10**400, "length", "finite"),
        (True, "length", "expected a number"),
    ],
)
def test_refusals(value, kind, words):
    with pytest.raises(ValueError, match=words):
        quantity(value, kind)


def test_the_quick_table_agrees_with_pint():
    import pint

    units = pint.UnitRegistry()
    for kind, table in UNITS.items():
        for unit, factor in table.items() if kind != "number" else ():
            assert units.Quantity(1.0, unit).to(next(iter(table))).magnitude == pytest.approx(factor)


@given(st.integers(-(10**11), 10**11), st.sampled_from([("", "."), (",", "."), (" ", ","), (".", ","), ("'", ".")]))
def test_any_grouping_and_decimal_mark(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans({",": marks[0], ".": marks[1]}))
    assert quantity(f"{text} kN", "force") == pytest.approx(hundredths * 10)


@given(st.text("0123456789.,eE+- kNm*/^()", max_size=14), st.sampled_from(list(UNITS)))
def test_any_text_is_a_finite_number_or_refused(text, kind):
    try:
        value = quantity(text, kind)
    except ValueError as error:
        assert str(error)
    else:
        assert math.isfinite(value)
