"""Closed-form checks that a crane designer makes beside the ring."""
