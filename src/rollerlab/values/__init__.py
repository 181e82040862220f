"""Reported values, each declared once. The summary, the tables, `check` and the reference follow from that."""
