"""α_cr,op of a frame under the moments that its sway adds.

Ferreira et al. take first-order forces for α_cr,op because their member is cut from a frame that
was already analysed with P-Δ and the sway imperfection. A whole frame must bring those in itself,
or a beam could buckle under moments that α_cr,op never saw.
"""

import math

import numpy as np

from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.checks.sway import tilt
from gem_xl.fe.analysis import Analysis

#: From the first α_cr,ip up, 5.2.1(3) lets the effects of the deformed geometry be neglected. They
#: are faded out up to the second, so that the utilisation does not jump.
_FLEXIBLE, _STIFF = 10.0, 15.0
#: Added moments below this share of the worst section's utilisation are neglected too.
_SLIGHT = 0.01


def alpha_cr_sway(analysis: Analysis, sections: CrossSections, sway: float) -> float | None:
    """The lower α_cr,op of the frame leaning each way; None where sway adds nothing of note."""
    mesh = analysis.mesh
    in_plane = analysis.in_plane
    lateral = analysis.lateral
    if lateral is None or analysis.alpha_cr_ip >= _STIFF or mesh.topology.straight:
        return None
    critical = analysis.alpha_cr_ip if sections.basis.second_order else None
    states = [in_plane.deflected(tilt(mesh, each), critical) for each in {sway, -sway}]
    N_Rk = sections.resistance.N_Rk
    M_Rk = sections.resistance.M_Rk
    added = max((np.abs(state.M - in_plane.M) / M_Rk).max() for state in states)
    if added < _SLIGHT * (np.abs(sections.N) / N_Rk + np.abs(sections.M) / M_Rk).max():
        return None
    swayed = min(lateral.buckling(state).alpha for state in states)
    weight = min((_STIFF - analysis.alpha_cr_ip) / (_STIFF - _FLEXIBLE), 1.0)
    inverse = weight / swayed + (1 - weight) / analysis.buckling.alpha
    return 1 / inverse if inverse else math.inf
