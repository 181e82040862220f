"""Results as files, tables, figures and reports. Nothing here solves anything."""
