"""The section method: each body's axial section, solved one harmonic of the rolling direction at a time."""
