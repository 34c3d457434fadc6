"""The highest wave and crest, the design wave's kinematics, and design spectra."""
