"""Where things lie in a drawing of a member or a frame, in mm."""

import numpy as np

from gem_xl.arrays import Array, Values
from gem_xl.cells.figures.figure import Figure, Series, points
from gem_xl.checks.result import Result
from gem_xl.fe.faces import Faces
from gem_xl.fe.topology import Topology
from gem_xl.model import Height

#: A single member is drawn at least this share of its length deep, so that heights can be told.
_LEAST_DEPTH = 1 / 16
#: The size of a symbol, as a share of the drawing's width.
_SYMBOL = 1 / 45
#: A letter's width and a line's height, in symbols, where the drawing is as wide as a page.
_LETTER = 0.42
_LINE = 1.0


class Sketch:
    """Places things on the members, and keeps labels off one another."""

    def __init__(self, result: Result) -> None:
        self.model = result.model
        self.stations = result.stations
        self.topology = Topology(self.model)
        self.faces = Faces(self.topology)
        self.members = range(len(self.model.members))
        width, height = np.ptp(self.topology.points, axis=0)
        self.unit = _SYMBOL * max(width, 3 * height)
        self.stretch = 1.0
        if not self.model.is_frame:
            depth = self.stations.h.max()
            self.stretch = max(1.0, _LEAST_DEPTH * width / depth)
            self.unit = _SYMBOL * max(width, 6 * depth)
        #: The room that loads take up under a member.
        self.under: dict[int, float] = {}
        self._labels: list[tuple[Array, Array, str]] = []

    def axes(self, member: int) -> tuple[Array, Array]:
        """The directions along a member and toward its top."""
        cos, sin = self.topology.directions[member]
        return np.array([cos, sin]), np.array([-sin, cos])

    def beside(self, member: int, x: Values, offset: Values = 0.0) -> Array:
        """The points at `offset` from the line between a member's nodes."""
        along, top = self.axes(member)
        start = self.topology.points[self.topology.joints[member][0]]
        return start + np.multiply.outer(x, along) + np.multiply.outer(offset, top)

    def at(self, member: int, x: Values | None, z: Height) -> Array:
        """The points of a member at a height: at `x`, or at every station."""
        s = self.stations
        own = self.stations.rows_of(member)
        lines = {"top": s.z_top, "bottom": s.z_top - s.h, "centroid": s.z_centroid}
        heights = lines.get(str(z), s.z_shear)[own] + (0.0 if isinstance(z, str) else z)
        if self.model.is_frame:
            heights = heights - np.interp(s.x[own], s.x[own][[0, -1]], s.z_centroid[own][[0, -1]])
        if x is None:
            return self.beside(member, s.x[own], heights * self.stretch)
        return self.beside(member, x, np.interp(x, s.x[own], heights) * self.stretch)

    def centre_lines(self) -> Series:
        """The lines between the nodes."""
        lines = (self.beside(i, np.array([0, self.model.members[i].length])) for i in self.members)
        return Series("strokes", list(lines))

    def label(self, text: str, place: Array, away: Array) -> None:
        """Put a text clear of `place` in the direction `away`, or further out if that is taken."""
        half = np.array([_LETTER * len(text) + 0.4, _LINE]) * self.unit / 2
        for step in range(3):
            centre = place + away * (np.abs(away) @ half) * (1.2 + 2 * step)
            gaps = (np.abs(centre - at) > 0.9 * (half + size) for at, size, _ in self._labels)
            if all(gap.any() for gap in gaps):
                self._labels.append((centre, half, text))
                return

    def figure(self, title: str, series: dict[str, Series]) -> Figure:
        """The drawing of some series, with the labels in the order in which they were put."""
        centres = points([centre for centre, _, _ in self._labels])
        texts = tuple(text for _, _, text in self._labels)
        return Figure(title, series | {"labels": Series("labels", centres.strokes, texts)})
