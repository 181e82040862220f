"""The crossed-roller slewing ring: from crane loads to the load on each roller, and what follows from it."""
