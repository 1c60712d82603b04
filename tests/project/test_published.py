"""Every figure of docs/validation.md. Each case names its source."""

import pytest

from validation import members, page

REQUIRED = [case for _, cases in page.GROUPS.values() for case in cases if case.tolerance]


@pytest.mark.parametrize("case", REQUIRED, ids=lambda case: case.name)
def test_within_tolerance(case):
    assert case.ours() == pytest.approx(case.expected, rel=case.tolerance)


def test_every_published_member_has_a_source():
    assert len(members.CASES) == 68
    assert {case.source for case in members.CASES} == set(members.SOURCES)
