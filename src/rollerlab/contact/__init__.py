"""Penalty contact between condensed bodies."""
