"""Rebuilds the project's generated files: `python -m tools`. `generated.py` lists them."""
