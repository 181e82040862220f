"""The exact shape of the bodies, and the gap between them."""
