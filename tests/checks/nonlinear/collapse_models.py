"""Members whose collapse has a closed form."""

from gem_xl import FIXED, Restraint, check, single_member
from gem_xl.sections.catalogue import find
from gem_xl.sections.properties import properties

E, G = 210e3, 210e3 / 2.6


def held(length, section, restraints=(), **labels):
    """A member that cannot move out of its plane."""
    all_along = Restraint(0, length, v=FIXED, twist=FIXED)
    return single_member(length, section, restraints=[all_along, *restraints], **labels)


def gmnia(model):
    return check(model).gmnia


def properties_of(section):
    return properties(find(section) if isinstance(section, str) else section)
