"""From a job to a resolved contact and its stresses: mesh, press, review, and mesh again if need be."""
