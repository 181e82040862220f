"""Graded meshes of 27-node hexahedra. gmsh is used here and nowhere else."""
