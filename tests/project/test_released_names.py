"""What programs written for the releases 0.1.0 and 0.2.0 take from the package."""

import importlib
import json
import pickle
from dataclasses import asdict

import pytest

from gem_xl import Critical, MemberResult, Result, check, critical_loads, single_member

OF_A_MEMBER = """member action fy bow fire_factors alpha_ult_k U_k at_critical x_critical
section_class N_Ed M_Ed N_Rk M_Rk plane lambda_op curves chi_z chi_LT chi_op ratio U_b U_section
at_section U_shear at_shear U_in_plane utilisation governs gamma_b failing stability fire_formulas
web_ratio U_fire e0 curve_z curve_LT verdict"""
OF_CRITICAL_LOADS = """model alpha_cr_op alpha_cr_ip M_cr eigenvector elements mesh_error
alpha_cr_sway mode alpha_cr_design alpha_cr combination"""
OF_A_RESULT = """basis members stations sway_rule modal_bows others uniform stiffness every sway
modal_bow second_opinion warnings messages"""
#: The imports of examples/anwar_study.py in 0.1.0.
OF_THE_STUDY = """arrays.Array checks.batch.run_all checks.roots.crossing checks.uniform.Piece
checks.uniform.check_uniform checks.uniform_member.uniform_members ec3.annex_b.k_yy
ec3.steel.yield_strength model.simple.catalogue_section saving.save
sections.properties.properties"""
COLUMN = single_member(6000, "IPE 400", steel="S355", N=3e5, q=10)


def missing(thing, names):
    return [name for name in names.split() if not hasattr(thing, name)]


@pytest.mark.parametrize("copied", [False, True])
def test_a_result_has_the_attributes_of_a_member_and_of_critical_loads(copied):
    result = pickle.loads(pickle.dumps(check(COLUMN))) if copied else check(COLUMN)
    assert all(isinstance(result, each) for each in (Result, MemberResult, Critical))
    assert not missing(result, f"{OF_A_MEMBER} {OF_CRITICAL_LOADS} {OF_A_RESULT}")
    assert not missing(result.members[0], OF_A_MEMBER)
    assert not missing(critical_loads(COLUMN), OF_CRITICAL_LOADS)


def test_a_study_can_export_results_as_dataclasses():
    result = check(COLUMN)
    row = json.loads(json.dumps(asdict(result.members[0])))
    assert (row["utilisation"], row["chi_op"]) == (result.utilisation, result.chi_op)
    assert vars(result)["alpha_cr_op"] == asdict(result)["alpha_cr_op"] == result.alpha_cr_op


@pytest.mark.parametrize("name", ["utilisation", "U_b", "alpha_cr_op"])
def test_a_result_cannot_be_changed(name):
    with pytest.raises(AttributeError):
        setattr(check(COLUMN), name, 0.5)


@pytest.mark.parametrize("path", OF_THE_STUDY.split())
def test_a_copy_of_the_study_finds_its_imports(path):
    module, name = path.rsplit(".", 1)
    assert hasattr(importlib.import_module(f"gem_xl.{module}"), name)
