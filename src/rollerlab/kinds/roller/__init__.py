"""One roller, end to end: mesh, condense, press, measure."""
