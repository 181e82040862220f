"""The tests of this folder record what they compare, and scripts/validation.py prints it as docs/validation.md.

A file's docstring is the heading and the opening of its section.
"""

import pytest


class Ledger:
    def __init__(self, rows):
        self._rows = rows

    def agrees(self, quantity, ours, reference, share=0.0, within=0.0):
        """Ours lies within a `share` of the reference, or `within` a distance of it."""
        row = {"quantity": quantity, "ours": float(ours), "reference": float(reference)}
        self._rows.append(("agrees", row | {"share": share, "within": within}))
        assert abs(ours - reference) <= share * abs(reference) + within, f"{quantity}: {ours} against {reference}"

    def beside(self, quantity, ours, published, why):
        """A figure that we do not claim to match. The test asserts what `why` says instead."""
        self._rows.append(("beside", {"quantity": quantity, "ours": ours, "reference": published, "why": why}))


@pytest.fixture
def ledger(request):
    return Ledger(request.node.user_properties)
