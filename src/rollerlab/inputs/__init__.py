"""Files and values as people write them: text, numbers with units, tables."""
