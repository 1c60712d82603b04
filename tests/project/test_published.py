"""Every figure of docs/validation.md. Each case names its source."""

import pytest

from validation import collapse, members, page

REQUIRED = [case for _, cases in page.GROUPS.values() for case in cases if case.tolerance]


@pytest.mark.parametrize("case", REQUIRED, ids=lambda case: case.name)
def test_within_tolerance(case):
    assert case.ours() == pytest.approx(case.expected, rel=case.tolerance)


def test_every_published_member_has_a_source():
    assert len(members.CASES) == 68
    assert {case.source for case in members.CASES} == set(members.SOURCES)


def test_every_collapse_load_is_on_the_page():
    shown = "\n".join(case.name for _, cases in page.GROUPS.values() for case in cases)
    assert [len(collapse.names(group)) for group in ("space", "plane")] == [21, 18]
    assert {name for name in collapse.ROWS if name not in shown} == set(collapse.names("plates"))


@pytest.mark.parametrize("name", collapse.names("plates"))
def test_the_end_that_a_class_sets_is_near_the_peak_of_plates_that_buckle(name):
    """Within 10 %, the scatter of effective widths. The page gives each ratio."""
    peak = float(collapse.ROWS[name]["alpha_peak"])
    assert collapse.collapse_of(name).alpha_u == pytest.approx(peak, rel=0.1)
