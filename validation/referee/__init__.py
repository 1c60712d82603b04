"""The default verdict's load beside the collapse load, on seeded members and frames."""
