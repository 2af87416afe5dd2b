"""Conversions from the package's units."""

MICRONS = 1000  # in a mm
KG_PER_MM3 = 1e-9  # of a density in kg/m³
