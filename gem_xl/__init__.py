"""The General Method of Eurocode 3 (EN 1993-1-1, 6.3.4): model in, result out, in N and mm.

    >>> from gem_xl import check, single_member
    >>> check(single_member(6000, "IPE 400", steel="S355", q=20)).verdict
    'OK'

The worksheet functions, which take cells, are in `gem_xl.udfs`.
"""

from gem_xl.cells.reader import read_model
from gem_xl.checks.batch import check_many
from gem_xl.checks.compare import compare
from gem_xl.checks.critical import Critical, critical_loads
from gem_xl.checks.lightest import lightest
from gem_xl.checks.limit_states import critical_temperature, load_factor
from gem_xl.checks.outcome import MemberResult
from gem_xl.checks.result import Result, check
from gem_xl.errors import InputError, Message, NoAnswer
from gem_xl.model import (
    FIXED,
    FREE,
    Combination,
    Load,
    Member,
    Model,
    Node,
    Options,
    Restraint,
    Section,
    SectionAt,
    Support,
    Title,
)
from gem_xl.model.simple import single_member
from gem_xl.version import __version__

__all__ = [
    "FIXED",
    "FREE",
    "Combination",
    "Critical",
    "InputError",
    "Load",
    "Member",
    "MemberResult",
    "Message",
    "Model",
    "NoAnswer",
    "Node",
    "Options",
    "Restraint",
    "Result",
    "Section",
    "SectionAt",
    "Support",
    "Title",
    "__version__",
    "check",
    "check_many",
    "compare",
    "critical_loads",
    "critical_temperature",
    "lightest",
    "load_factor",
    "read_model",
    "single_member",
]
