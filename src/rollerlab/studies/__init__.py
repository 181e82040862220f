"""Many solves with one purpose: compare, converge, check, sweep and optimize."""
