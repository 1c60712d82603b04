"""Small frames from a few words, and the column curve worked out apart from the package."""

import math

from gem_xl import FIXED, Member, Model, Node, Options, Restraint, SectionAt, Support
from gem_xl.sections.catalogue import find
from gem_xl.sections.properties import properties

E = 210e3


def member(nodes, start, end, section, hinge=None, fy=355.0):
    length = math.dist(nodes[start], nodes[end])
    shape = find(section) if isinstance(section, str) else section
    sections = SectionAt(0, shape), SectionAt(length, shape)
    return Member(length, sections, fy=fy, name=start + end, start=start, end=end, hinge=hinge)


def held_all_along(members):
    return [Restraint(0, each.length, v=FIXED, twist=FIXED, member=each.name) for each in members]


def on_forks(members):
    return [
        Restraint(x, v=FIXED, twist=FIXED, member=each.name)
        for each in members
        for x in (0, each.length)
    ]


def frame(nodes, members, supports, loads, restraints=None, **options):
    """A frame that is held out of plane, unless it has `restraints` of its own."""
    joints = [Node(name, *point) for name, point in nodes.items()]
    held = held_all_along(members) if restraints is None else restraints
    return Model(*map(tuple, (members, supports, held, loads, joints)), options=Options(**options))


def pin(node, ry=0.0):
    return Support(u=FIXED, w=FIXED, ry=ry, node=node)


def chi(slenderness, alpha, plateau=0.2):
    """EN 1993-1-1, Eq. 6.49; with no plateau, EN 1993-1-2, Eq. 4.6."""
    phi = 0.5 * (1 + alpha * (slenderness - plateau) + slenderness**2)
    return min(1.0, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


def euler(section, length):
    return math.pi**2 * E * properties(find(section)).Iy / length**2


def column_resistance(section, N_cr, fy=355.0):
    """χ A f_y about y–y of a rolled section of class 1 to 3, with t_f up to 40 mm: Table 6.2."""
    shape = find(section)
    squash = properties(shape).A * fy
    return chi(math.sqrt(squash / N_cr), 0.21 if shape.h / shape.b > 1.2 else 0.34) * squash
