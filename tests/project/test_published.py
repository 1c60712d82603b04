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


@pytest.mark.parametrize("name", [n for n in collapse.names("plates") if "no residual" in n])
def test_the_verdict_is_safe_beside_plates_with_the_imperfections_of_table_c2(name):
    """Those with residual stress as well count it twice. The page gives their ratios."""
    ours = collapse.collapse_of(name)
    assert 0.85 < ours.alpha_u / ours.gamma_FE / float(collapse.ROWS[name]["alpha_peak"]) <= 1
