"""Wave theory: dispersion, spectra, kinematics and the distributions of single waves."""
