"""Case files: their keys, checks and loading."""
