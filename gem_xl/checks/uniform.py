"""Names that copies of `examples/anwar_study.py` import from here. The code is in `ordinary/`."""

from gem_xl.checks.ordinary.clauses import Piece, check_uniform

__all__ = ["Piece", "check_uniform"]
