"""The collapse load by nonlinear analysis with imperfections: EN 1993-1-5, Annex C."""
