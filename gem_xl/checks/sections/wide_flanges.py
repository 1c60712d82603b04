"""What shear lag leaves of the moment resistance along each span: EN 1993-1-5, 3.2.1 and 3.3."""

import numpy as np

from gem_xl.arrays import Array, Values
from gem_xl.ec3 import shear_lag
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.mesh import Cuts

#: A moment under this share of a span's largest counts as none.
_NO_MOMENT = 0.01


def shear_lag_share(in_plane: InPlane, cuts: Cuts) -> Values:
    """The effective share of the wider flange at some cuts, which stands for the whole section."""
    section = cuts.section
    width = np.maximum(section.b, section.b_bottom)
    wide = width > shear_lag.WIDE_FLANGE
    if not np.count_nonzero(wide):
        return 1.0
    mesh = in_plane.mesh
    _, M, _ = in_plane.first_order.at(mesh, mesh.cuts)
    M = M * mesh.span_sense
    along = mesh.span_origin + mesh.span_sense * mesh.cuts.x
    L_e, at_support = np.zeros((2, mesh.size))
    for span, length in enumerate(mesh.spans):
        own = mesh.span == span
        lengths, at_support[own] = _effective_lengths(along[own] / length, M[own])
        L_e[own] = lengths * length
    kappa = (width - section.tw) / 2 / L_e[cuts.elements, None]
    share = shear_lag.effective_share(kappa, at_support[cuts.elements, None] > 0)
    return np.where(wide, share, 1.0)


def _effective_lengths(along: Array, M: Array) -> tuple[Values, Values]:
    """L_e/L of Figure 3.1 for the elements of one span, and which of them take β_2.

    `along` runs from 0 to 1. A neighbouring span is taken as this one's mirror image.
    """
    least = _NO_MOMENT * np.abs(M).max()
    start, end = (abs(M.flat[i]) > least for i in (along.argmin(), along.argmax()))
    if not (start or end):
        return 1.0, False
    if M.min() >= -least or M.max() <= least:
        # As in a cantilever, the moment keeps its sense.
        return 2.0, True
    at_support = (start & (along[:, 2] < 0.25)) | (end & (along[:, 2] > 0.75))
    return np.where(at_support, 0.5, 0.7 if start and end else 0.85), at_support
