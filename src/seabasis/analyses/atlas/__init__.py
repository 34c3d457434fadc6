"""Design values and climate at every point of a grid."""
