"""A uniform member as 6.3.1 to 6.3.3 see it: its class, its lengths and its critical loads.

All of it is the same for every variant of those clauses. docs/uniform-members.md gives the rules.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gem_xl.checks.basis import design_basis
from gem_xl.checks.design_forces import DesignForces
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.checks.sections.stations import NEGLIGIBLE
from gem_xl.checks.sections.survey import Survey
from gem_xl.ec3.effective import effective
from gem_xl.ec3.moment_factors import Diagram, diagram
from gem_xl.errors import NoAnswer
from gem_xl.fe.analysis import analyse
from gem_xl.fe.mesh import Mesh
from gem_xl.model import FIXED, FREE, Height, Load, Model, Restraint, Support
from gem_xl.model.simple import varies
from gem_xl.sections.properties import properties

_AXIAL = ("thrust", "axial", "axial line")


class Stretch(NamedTuple):
    """A span between supports in plane, or a segment between braces.

    `N` is its largest compression and `M` its largest moment, both positive or 0. The tables of
    moment factors are for a `regular` one: held at both ends, and a segment nowhere else.
    """

    x: float
    x_end: float
    N: float
    M: float
    diagram: Diagram
    regular: bool


class OutOfScope(NoAnswer):
    """6.3.1 to 6.3.3 do not apply. The one argument is the reason."""

    def __str__(self) -> str:
        return f"6.3.1 to 6.3.3 do not apply: {self.args[0]}."


def uniform_members(models: Sequence[Model]) -> list["UniformMember"]:
    """The member in each combination of a valid model. Raises `OutOfScope`."""
    if reason := _out_of_scope(models[0]):
        raise OutOfScope(reason)
    members = [UniformMember(model) for model in models]
    if not any(member.N or member.M for member in members):
        raise OutOfScope("there is no compression and no bending")
    return members


def _out_of_scope(model: Model) -> str | None:
    sections = model.members[0].sections
    if model.is_frame:
        return "this is a frame, not a single member"
    if model.options.temperature is not None:
        return "this is a fire check"
    if varies(sections):
        return "the member is tapered or stepped, not uniform"
    if not sections[0].section.symmetric:
        return "the flanges are unequal, so the section is not doubly symmetric"
    return None


class UniformMember:
    """One combination of a model that the clauses apply to.

    Each critical load is solved for when it is first needed, on the whole member with all its
    restraints, and goes with its largest compression `N` or its largest moment `M`.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.basis = design_basis(model)
        self.length = model.members[0].length
        self.section = properties(model.members[0].sections[0].section)

        analysis = analyse(model, model.options.E, lateral=False)
        mesh = analysis.mesh
        self._alpha_y = analysis.alpha_cr_ip
        # A hold on the twist of one flange does not hold the section's, as the web bends.
        self._restraints = mesh.restraints
        self._flange_holds = mesh.flange_holds
        sections = CrossSections(analysis.in_plane, mesh.cuts, self.basis)
        stations = Survey(sections, DesignForces(analysis.in_plane)).stations
        self.U_section = stations.U_section.max()
        self.U_shear = stations.U_shear.max()

        # Anwar (2015), 2.6: the member takes the class of its most utilised section.
        worst = int(stations.U_k.argmax())
        self.U_k = float(stations.U_k[worst])
        # A part in tension says nothing of the class of a part that can buckle.
        pressed = int((stations.U_k * (stations.N > 0)).argmax())
        if stations.N[worst] < 0 < stations.N[pressed]:
            worst = max(worst, pressed, key=lambda i: stations.section_class[i])
        self.section_class = int(stations.section_class[worst])
        self.M_Rk = float(stations.M_Rk[worst])
        A = self.section.A
        if self.section_class == 4:
            A = effective(self.section, sections.epsilon).A
        self.N_Rk = float(A * self.basis.fy[0])

        least = NEGLIGIBLE * self.U_k
        self._x = mesh.cuts.x
        self._N = np.where(least * self.N_Rk < sections.N, sections.N, 0.0)
        self._M = sections.M * (np.abs(sections.M).max() > least * self.M_Rk)
        self.N = float(self._N.max())
        self.M = float(np.abs(self._M).max())
        self.in_tension = bool(sections.N.min() < -least * self.N_Rk)
        self.spans = list(self._spans(mesh))
        self.segments = list(self._segments(mesh))

    def moment_between(self, x: float, x_end: float) -> float:
        """The largest moment between two ends of spans or segments."""
        middle = self._x[:, 2]
        return float(np.abs(self._M[(middle > x) & (middle < x_end)]).max(initial=0.0))

    def _stretch(self, start: int, stop: int, *, regular: bool) -> Stretch:
        x, N, M = (each[start:stop].ravel() for each in (self._x, self._N, self._M))
        largest = float(N.max()), float(np.abs(M).max())
        return Stretch(x.item(0), x.item(-1), *largest, diagram(x, M), regular)

    def _spans(self, mesh: Mesh) -> Iterator[Stretch]:
        held = {_node(mesh, each.x) for each in self.model.supports if each.w == FIXED}
        for start, stop in pairwise(sorted(held | {0, mesh.size})):
            yield self._stretch(start, stop, regular={start, stop} <= held)

    def _segments(self, mesh: Mesh) -> Iterator[Stretch]:
        """A brace rigidly holds a section against moving sideways and against twisting."""
        reach = [
            (each, _node(mesh, each.x), _node(mesh, each.x if each.x_end is None else each.x_end))
            for each in self._restraints
        ]
        heights: dict[int, set[float]] = {}
        no_twist = set()
        for each, first, last in reach:
            for node in range(first, last + 1):
                if each.v == FIXED:
                    heights.setdefault(node, set()).add(self._height(each.z))
                if each.twist == FIXED:
                    no_twist.add(node)
        named = {node for _, first, last in reach for node in (first, last)}
        braces = {n for n in named & heights.keys() if n in no_twist or len(heights[n]) > 1}
        for start, stop in pairwise(sorted(braces | {0, mesh.size})):
            partly_held = any(first < stop and last > start for _, first, last in reach)
            yield self._stretch(start, stop, regular={start, stop} <= braces and not partly_held)

    def _height(self, z: Height) -> float:
        if isinstance(z, str):
            return {"top": 0.5, "bottom": -0.5}.get(z, 0.0) * self.section.h
        return z

    @cached_property
    def N_cr_y(self) -> float:
        """The critical force in plane."""
        if self.N:
            return self._alpha_y * self.N
        return analyse(self._strut, self.model.options.E, lateral=False).alpha_cr_ip * self.N_Rk

    @cached_property
    def N_cr_z(self) -> float:
        """The critical force for flexural buckling about z–z: with no twist anywhere."""
        return self._under_N(Restraint(x_end=self.length, z="centroid", twist=FIXED))

    @cached_property
    def N_cr_T(self) -> float:
        """The critical force for torsional buckling.

        A restraint away from the shear centre couples twist with bending. It is then the lowest
        mode of any kind, which is flexural-torsional.
        """
        if self._restrained_off_centre:
            return self._under_N()
        return self._under_N(Restraint(x_end=self.length, v=FIXED))

    @cached_property
    def M_cr(self) -> float:
        """The critical moment with no axial force, and with the loads at their heights."""
        if not self.M:
            return self.M_cr_uniform
        loads = [load for load in self.model.loads if load.kind not in _AXIAL]
        for load in self.model.loads:
            if load.kind in _AXIAL[1:] and self._height(load.height):
                # What an eccentric force adds to one on the centroid is a couple.
                back = replace(self.model, loads=(replace(load, z=None),)).scaled(-1.0)
                loads += [load, *back.loads]
        return self.M * _amplifier(replace(self.model, loads=tuple(loads)))

    @cached_property
    def M_cr_uniform(self) -> float:
        """The critical moment under uniform bending, in the worse sense."""
        pins = Support(0.0, FIXED, FIXED), Support(self.length, w=FIXED)
        couples = Load("moment", self.M_Rk), Load("moment", -self.M_Rk, self.length)
        bent = replace(self.model, supports=pins, loads=couples)
        senses = (1.0, -1.0) if self._restrained_off_centre else (1.0,)
        return self.M_Rk * min(_amplifier(bent.scaled(sense)) for sense in senses)

    @property
    def cannot_twist(self) -> bool:
        """Whether the whole section is held against twist all along, so Table B.1 applies."""
        return any(
            each.twist == FIXED and each.x <= 0 and (each.x_end or 0.0) >= self.length
            for each in self._restraints
        )

    @property
    def on_forks(self) -> bool:
        """Whether no restraint holds warping or rotation on plan."""
        return not any(each.rz or each.warp for each in self.model.restraints)

    @property
    def _restrained_off_centre(self) -> bool:
        return bool(self._flange_holds) or any(
            self._height(each.z) and (each.rz or (each.v and each.twist != FIXED))
            for each in self._restraints
        )

    @property
    def _strut(self) -> Model:
        """The member under its axial loads alone. With no compression, under N_Rk from end to end.

        The k factors take the slendernesses even then, so they must not jump as N goes to 0.
        """
        if self.N:
            loads = (replace(load, z=None) for load in self.model.loads if load.kind in _AXIAL)
            return replace(self.model, loads=tuple(loads))
        supports = (Support(u=FIXED), *(replace(each, u=FREE) for each in self.model.supports))
        return replace(self.model, supports=supports, loads=(Load("thrust", self.N_Rk),))

    def _under_N(self, *added: Restraint) -> float:
        strut = replace(self._strut, restraints=self.model.restraints + added)
        return _amplifier(strut) * (self.N or self.N_Rk)


def _amplifier(model: Model) -> float:
    return analyse(model, model.options.E).buckling.alpha


def _node(mesh: Mesh, x: float) -> int:
    return sum(mesh.spot(0, x))
