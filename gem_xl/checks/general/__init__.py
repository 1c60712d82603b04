"""The General Method of EN 1993-1-1, 6.3.4. `method.py` has its ten steps."""
