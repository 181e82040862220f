"""From contact forces and displacements to the values that an engineer reads."""
