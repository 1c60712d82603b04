"""The cross-sections of every method: class, resistances and the worst along a member."""
