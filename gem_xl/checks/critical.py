"""Elastic critical loads, which need no steel grade."""

import math
from abc import ABC
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gem_xl.arrays import largest
from gem_xl.checks.basis import reduction
from gem_xl.checks.mode import Eigenvector, Mode, eigenvector_of
from gem_xl.fe.analysis import Analysis, analyse
from gem_xl.model import Model
from gem_xl.model.validate import validate


@dataclass(frozen=True, eq=False)
class Critical(ABC):
    """The elastic critical loads of `model`, which is one combination with its factored loads.

    An amplifier is infinite where nothing buckles. `M_cr` is α_cr,op times the largest first-order
    moment. `mesh_error` is the relative error estimated for α_cr,op. `alpha_cr_sway` is α_cr,op
    under the moments that sway adds, which the check of a frame finds where they matter.
    """

    model: Model
    alpha_cr_op: float
    alpha_cr_ip: float
    M_cr: float
    eigenvector: Eigenvector
    elements: int
    mesh_error: float
    alpha_cr_sway: float | None

    @cached_property
    def mode(self) -> Mode:
        """The out-of-plane buckling mode."""
        return self.eigenvector.as_mode()

    @property
    def alpha_cr_design(self) -> float:
        """The amplifier in λ_op: α_cr,op, or `alpha_cr_sway` if that is lower."""
        return min(self.alpha_cr_op, self.alpha_cr_sway or self.alpha_cr_op)

    @property
    def alpha_cr(self) -> float:
        """α_cr,op; under `buckling` = lowest, the lower of the two amplifiers."""
        if self.model.options.buckling == "lowest":
            return min(self.alpha_cr_op, self.alpha_cr_ip)
        return self.alpha_cr_op

    @property
    def combination(self) -> str:
        """The combination's name, or nothing if the model has none."""
        return self.model.options.combination or ""

    @property
    def under(self) -> str:
        """The words that name that combination in a sentence, after a space."""
        return self.combination and f" under {self.combination}"


def critical_loads(model: Model) -> Critical:
    """The critical loads of a model, in the combination that buckles first."""
    validate(model)
    found = (critical_of(analyse_at_temperature(each)) for each in model.combined())
    return min(found, key=lambda critical: critical.alpha_cr)


def analyse_at_temperature(model: Model) -> Analysis:
    """The elastic analysis of one combination, with E reduced in fire."""
    options = model.options
    E = options.E * reduction(options).k_E
    return analyse(model, E, lateral=options.alpha_cr is None)


def critical_of(analysis: Analysis, alpha_cr_sway: float | None = None) -> Critical:
    """The critical loads of an analysis. The user's own α_cr is the one at 20 °C."""
    mesh = analysis.mesh
    in_plane = analysis.in_plane
    options = mesh.model.options
    alpha = analysis.buckling.alpha
    if options.alpha_cr is not None:
        alpha = options.alpha_cr * reduction(options).k_E
    moment = largest(np.abs(in_plane.M + in_plane.N * mesh.cuts.z_centroid))
    M_cr = alpha * moment if alpha < math.inf else alpha
    return Critical(
        mesh.model,
        alpha,
        analysis.alpha_cr_ip,
        M_cr,
        eigenvector_of(analysis),
        mesh.size,
        analysis.error,
        alpha_cr_sway,
    )
