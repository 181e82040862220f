"""Closed-form and half-space solutions, in plain numpy."""
