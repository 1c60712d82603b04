"""A name that copies of `examples/anwar_study.py` import from here. The code is in `ordinary/`."""

from gem_xl.checks.ordinary.member import uniform_members

__all__ = ["uniform_members"]
