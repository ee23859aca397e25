"""Maps of the scene, and their pins."""
