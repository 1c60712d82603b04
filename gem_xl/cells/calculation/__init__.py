"""The written calculation. It prints what the check recorded, and works out no resistance."""
