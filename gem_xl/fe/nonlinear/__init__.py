"""Geometrically and materially nonlinear analysis with fibre beams. docs/gmnia.md sets it out."""
