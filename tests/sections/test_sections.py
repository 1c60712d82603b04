"""Section properties and the catalogue, against tables, a warping solution and integration."""

import numpy as np
import pytest

from gem_xl.errors import InputError
from gem_xl.sections import catalogue
from gem_xl.sections.properties import Properties, properties
from gem_xl.sections.shape import Section

# Mill tables for EN 10365 and BS 4-1 sections, to three figures, in powers of cm.
POWERS = {"A": 2, "Iy": 4, "Iz": 4, "It": 4, "Iw": 6, "Wel_y": 3, "Wpl_y": 3}
TABULATED = {
    "IPE 300": (53.8, 8360, 604, 19.9, 126e3, 557, 628),
    "HEA 300": (112, 18300, 6310, 87.8, 1200e3, 1260, 1380),
    "HEAA 300": (88.9, 13800, 4730, 47.8, 877e3, 976, 1060),
    "HEC 300": (225, 41000, 13700, 604, 2900e3, 2560, 2930),
    "HE 600x337": (429, 283000, 22900, 2440, 19600e3, 8960, 10400),
    "HD 400x347": (442, 125000, 48100, 2480, 15800e3, 6140, 7140),
    "UB 457x191x67": (85.5, 29400, 1450, 37.1, 705e3, 1300, 1470),
    "UC 254x254x73": (93.1, 11400, 3910, 57.6, 562e3, 898, 992),
}

UNEQUAL = [
    Section(600, 300, 20, 8, 150, 12),  # plastic neutral axis in the web
    Section(400, 400, 30, 6, 120, 10),  # in the top flange
    Section(500, 200, 8, 10, 300, 30),  # in the bottom flange
    Section(420, 200, 16, 9, 150, 12, r=18),
    Section(300, 300, 30, 8, 120, 10, r=12),
]


@pytest.mark.parametrize("name", TABULATED)
def test_catalogue_sections_have_their_tabulated_properties(name):
    found = properties(catalogue.find(name))
    for (key, power), value in zip(POWERS.items(), TABULATED[name], strict=True):
        # Three figures round by up to 0.5 %, and the tables' UB and UC roots are 0.2 mm larger.
        assert getattr(found, key) / 10**power == pytest.approx(value, rel=0.008), key


def test_every_section_named_by_its_mass_weighs_that_much():
    named = [s for f in ("HE", "HD", "UB", "UC", "IPE 750") for s in catalogue.family(f)]
    named = [s for s in named if "x" in s.name]
    assert len(named) > 250
    for section in named:
        nominal = float(section.name.rpartition("x")[2])
        mass = properties(section).A * 7850e-6
        # Names drop the decimals: UB 533x165x74 weighs 74.7 kg/m.
        # The UB 610x325 series is named for r = 13 and rolled with r = 20, which adds 1.6 kg/m.
        mass -= 1.6 * section.name.startswith("UB 610x325")
        assert mass == pytest.approx(nominal, rel=0.01, abs=1), section


def strips(section, count=600_000):
    """Heights, widths and the depth of thin horizontal strips through a section."""
    s = section
    dz = section.h / count
    z = (np.arange(count) + 0.5) * dz - s.h / 2
    from_flange = np.minimum(s.h / 2 - s.tf - z, z + s.h / 2 - s.tf_bottom)
    fillet = s.r - np.sqrt(s.r**2 - (s.r - np.clip(from_flange, 0, s.r)) ** 2)
    width = np.where(from_flange > 0, s.tw + 2 * fillet, np.where(z > 0, s.b, s.b_bottom))
    return z, width, dz


@pytest.mark.parametrize("section", [*UNEQUAL, Section(300, 150, 10.7, 7.1, r=15)])
def test_properties_equal_their_integrals(section):
    z, width, dz = strips(section)
    dA = width * dz
    dIz = width**3 / 12 * dz
    zc = z @ dA / dA.sum()
    z_plastic = z[np.searchsorted(dA.cumsum(), dA.sum() / 2)]
    Iy = (z - zc) ** 2 @ dA
    integrals = {
        "A": dA.sum(),
        "zc": zc,
        "Iy": Iy,
        "Iz": dIz.sum(),
        "Wel_y": Iy / np.abs(z - zc).max(),
        "Wpl_y": np.abs(z - z_plastic) @ dA,
        "Wel_z": dIz.sum() / (width.max() / 2),
        "Wpl_z": (width**2 / 4 * dz).sum(),
        "wagner": (z - zc) @ dIz + (z - zc) ** 3 @ dA,
    }
    found = properties(section)
    for key, value in integrals.items():
        zero = 1e-9 * Iy * section.h if key == "wagner" else 1e-9
        assert getattr(found, key) == pytest.approx(value, rel=2e-4, abs=zero), key


def test_thin_unequal_flanges_give_the_closed_forms():
    # In thin-walled theory the shear centre parts the distance between the flanges in the inverse
    # ratio of their inertias, and I_w = I_1 I_2 h² / (I_1 + I_2).
    found = properties(Section(616, 300, 20, 0.1, 150, 12))
    top, bottom = 20 * 300**3 / 12, 12 * 150**3 / 12
    assert found.zs == pytest.approx(298 - 600 * bottom / (top + bottom))
    assert found.Iw == pytest.approx(top * bottom / (top + bottom) * 600**2, rel=1e-5)


# Finite-element warping solutions from the package sectionproperties: I_t, I_w, the shear centre
# above mid-depth and half the mono-symmetry constant.
@pytest.mark.parametrize(
    ("section", "expected"),
    [
        (Section(400, 220, 14, 8), {"It": 456979}),
        (Section(1000, 300, 40, 6), {"It": 11829938}),
        (UNEQUAL[0], {"It": 955947, "Iw": 1.07359e12, "zs": 249.07, "zj": 225.81}),
        (UNEQUAL[2], {"It": 2739611, "Iw": 1.14938e12, "zs": -199.59, "zj": -176.36}),
    ],
)
def test_welded_sections_agree_with_a_warping_solution(section, expected):
    for key, value in expected.items():
        assert getattr(properties(section), key) == pytest.approx(value, rel=0.005), key


@pytest.mark.parametrize(
    ("tw", "r", "warping_solution"),
    [
        (12, 0, 232874),
        (15, 5, 401285),
        (20, 0, 831885),
        (20, 10, 873173),
        (30, 0, 2596399),
        (2, 20, 112809),
        (5, 26, 198842),
        (10, 30, 406155),
    ],
)
def test_thick_webs_and_large_roots_are_on_the_safe_side(tw, r, warping_solution):
    It = properties(Section(300, 100, 10, tw, r=r)).It
    assert (0.95 if r <= 10 else 0.5) * warping_solution < It <= warping_solution


def test_stations_in_an_array_equal_single_sections():
    together = Properties(*np.array([s.plates for s in UNEQUAL]).T, symmetric=False)
    for key in (*POWERS, "zc", "zs", "zj"):
        singly = [getattr(properties(s), key) for s in UNEQUAL]
        assert getattr(together, key) == pytest.approx(singly, rel=1e-12), key


@pytest.mark.parametrize(
    ("canonical", "spellings"),
    [
        ("IPE 400", ["IPE400", " ipe\N{NO-BREAK SPACE}400 ", "IPE-400"]),
        ("IPE A 300", ["IPE 300 A", "IPEA300"]),
        ("IPE O 300", ["IPE300O"]),
        ("HEA 300", ["HEA300", "HE 300 A", "he300a", "HE-A 300"]),
        ("HEAA 300", ["HE300AA"]),
        ("HEC 300", ["HE 300 C"]),
        ("HE 650x343", ["HE 650 × 343", "HE650X343"]),
        ("HD 260x54.1", ["HD 260 × 54,1"]),
        ("HD 260x93", ["HD260x93.0"]),
        ("UB 457x191x67", ["457x191x67 UB", "457 x 191 UB 67", "UKB457*191*67", "457x191x67"]),
        ("UC 356x406x235", ["356x406x235 UKC", "UC 356x406x235 kg/m"]),
    ],
)
def test_names_are_found_as_drawings_write_them(canonical, spellings):
    assert {catalogue.find(name).name for name in [canonical, *spellings]} == {canonical}


@pytest.mark.parametrize(
    "name",
    ["", "IPE", "400", "HE 300", "IPE 410", "2 IPE 400", "2xIPE400", "IPE 400+", "UC 457x191x67"],
)
def test_a_doubtful_name_is_not_guessed(name):
    assert catalogue.find(name) is None


def test_suggestions_are_the_nearest_sizes():
    assert catalogue.suggest("IPE 410")[0] == "IPE 400"
    assert catalogue.suggest("IEP 400")[0] == "IPE 400"
    assert catalogue.suggest("UB 457x191x68")[0] == "UB 457x191x67"
    assert catalogue.suggest("UC 457x191x67") == []
    assert catalogue.suggest("457x191")[0] == "UB 457x191x67"
    assert {"HEA 300", "HEB 300"} <= set(catalogue.suggest("HE 300"))
    assert catalogue.suggest("purlin") == catalogue.suggest("W12x26") == []


@pytest.mark.parametrize("name", catalogue.families())
def test_a_family_runs_from_light_to_heavy_and_finds_its_own_names(name):
    sections = catalogue.family(name.lower())
    areas = [properties(s).A for s in sections]
    assert areas == sorted(areas)
    assert all(catalogue.find(s.name) is s for s in sections)


def test_families_hold_their_series():
    assert [len(catalogue.family(name)) for name in ("IPE", "HEA", "HE-B", "HEM")] == [
        18,
        24,
        24,
        24,
    ]
    assert set(catalogue.family("HEB")) < set(catalogue.family("HE"))
    assert catalogue.family("UKB") == catalogue.family("UB")
    with pytest.raises(InputError, match=r'"IPN" is not a family.*HEA'):
        catalogue.family("IPN")
