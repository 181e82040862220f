"""Linear elasticity, condensed onto contact nodes. scikit-fem is used here and nowhere else."""
