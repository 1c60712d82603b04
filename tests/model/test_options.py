"""Every option is declared in full: as a field, as a label and, if it takes a number, a range."""

import re
from dataclasses import fields

import pytest

from gem_xl import Options
from gem_xl.cells.vocabulary.labels import LABELS
from gem_xl.model.rules import RANGES


@pytest.mark.parametrize("option", fields(Options), ids=lambda option: option.name)
def test_an_option_has_a_label_and_a_number_has_a_range(option):
    assert option.name in LABELS
    takes_a_number = re.search(r"\b(float|int)\b", str(option.type)) is not None
    assert (option.name in RANGES) == takes_a_number
