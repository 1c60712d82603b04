"""The fibres alone, against the section's properties and the stated residual stresses."""

import numpy as np
import pytest

from gem_xl import Section
from gem_xl.fe.nonlinear.fibres import BOTTOM, TOP, WEB, Fibres, Pattern, fibres_of
from gem_xl.sections.catalogue import find
from gem_xl.sections.properties import Properties, properties

SHAPES = {
    "welded": Section(600, 200, 16, 8),
    "unequal": Section(500, 240, 18, 10, b_bottom=150, tf_bottom=14),
    "IPE 400": find("IPE 400"),
    "HEB 300": find("HEB 300"),
}


@pytest.fixture(params=SHAPES)
def section(request):
    return properties(SHAPES[request.param])


def fibres(section, *pattern):
    return Fibres(*(each[0] for each in fibres_of(section, Pattern(*pattern), (1,))))


def test_area_centroid_and_second_moments(section):
    f, s = fibres(section), section
    assert f.area.sum() == pytest.approx(s.A)
    assert f.area @ f.z / s.A == pytest.approx(s.zc, abs=1e-9)
    assert [f.area @ f.y, f.area @ (f.y * f.z)] == pytest.approx([0, 0], abs=1e-5)
    # A flange is one layer, with no b t³/12 of its own, and a fillet is one fibre.
    own = (s.A_top * s.tf**2 + s.A_bottom * s.tf_bottom**2) / 12
    fillets = 4 * 0.007545 * s.r**4
    assert f.area @ (f.z - s.zc) ** 2 == pytest.approx(s.Iy - own - fillets)
    assert f.area @ f.y**2 == pytest.approx(s.Iz - fillets)


def test_shear_centre_warping_and_torsion(section):
    f, s = fibres(section), section
    sideways = f.area * f.y**2
    assert sideways @ f.z_plate / sideways.sum() == pytest.approx(s.zs, abs=1e-9)
    assert sideways @ (f.z_plate - s.zs) ** 2 == pytest.approx(s.Iw)
    assert f.area @ f.rho**2 == pytest.approx(s.It)


def test_plastic_moduli(section):
    f = fibres(section)
    about_each_level = np.abs(f.z - f.z[:, None]) @ f.area
    assert about_each_level.min() == pytest.approx(
        section.Wpl_y, rel=1e-12 if section.symmetric else 2e-3
    )
    # The web's two layers give it t²/√12 for t²/4.
    web = section.hw * section.tw**2 * (12**-0.5 - 1 / 4)
    assert f.area @ np.abs(f.y) == pytest.approx(section.Wpl_z + web)


@pytest.mark.parametrize("pattern", [(0.3,), (0.5,), (0.0, True)])
def test_residual_stress_balances_in_each_plate(section, pattern):
    f = fibres(section, *pattern)
    for plate in (TOP, WEB, BOTTOM):
        force = (f.area * f.residual)[plate]
        assert np.abs(force).sum() > 0
        sums = [force.sum(), force @ f.y[plate], force @ f.z[plate]]
        assert sums == pytest.approx([0, 0, 0], abs=1e-8)
    assert not f.residual[BOTTOM.stop :].any()


def test_the_linear_pattern_is_compression_at_the_tips_and_in_the_middle_of_the_web(section):
    f, s = fibres(section, 0.3), section
    for plate, b in ((TOP, s.b), (BOTTOM, s.b_bottom)):
        assert f.residual[plate] == pytest.approx(
            np.interp(abs(f.y[plate]), [0, b / 2], [0.3, -0.3])
        )
    from_middle = np.abs(f.z[WEB] - s.z_web)
    assert f.residual[WEB] == pytest.approx(np.interp(from_middle, [0, s.hw / 2], [-0.3, 0.3]))


def test_the_welded_pattern_is_fy_beside_the_welds_and_a_quarter_in_compression_elsewhere(section):
    f, s = fibres(section, 0.3, True), section
    for plate, b in ((TOP, s.b), (BOTTOM, s.b_bottom)):
        assert f.residual[plate] == pytest.approx(np.where(abs(f.y[plate]) < 0.1 * b, 1, -0.25))
    from_flange = s.hw / 2 - np.abs(f.z[WEB] - s.z_web)
    assert f.residual[WEB] == pytest.approx(np.where(from_flange < 0.1 * s.hw, 1, -0.25))


def test_each_of_many_sections_has_its_own_fibres():
    shapes = find("IPE 400"), SHAPES["unequal"]
    both = Properties(*np.array([each.plates for each in shapes]).T, symmetric=False)
    found = fibres_of(both, Pattern(np.array([0.3, 0.0]), np.array([False, True])), (2,))
    rolled, welded = fibres(properties(shapes[0]), 0.3), fibres(properties(shapes[1]), 0.0, True)
    assert np.array(found)[:, 0] == pytest.approx(np.array(rolled))
    assert np.array(found)[:, 1, : BOTTOM.stop] == pytest.approx(np.array(welded))
    assert not found.area[1, BOTTOM.stop :].any()
