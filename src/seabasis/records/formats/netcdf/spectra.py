"""Wave spectra in NetCDF files."""

from functools import partial

import numpy as np

from seabasis.records.columns.naming import code_of
from seabasis.records.formats.netcdf.files import Variable, attribute, numbers
from seabasis.records.formats.netcdf.points import Point
from seabasis.records.frames import Spectrum

_CODES = ("spectrum", "ef", "efth", "spec", "waveenergydensity", "spectralwavedensity", "vspec1d")
_STANDARD_NAMES = (
    "sea_surface_wave_variance_spectral_density",
    "sea_surface_wave_directional_variance_spectral_density",
)


def is_spectrum(variable: Variable) -> bool:
    is_standard = attribute(variable, "standard_name") in _STANDARD_NAMES
    return (is_standard or code_of(variable.name) in _CODES) and variable.ndim > 1


def spectrum_at(point: Point) -> Spectrum | None:
    """Variance density by frequency; a directional spectrum is summed over its directions."""
    for variable in filter(is_spectrum, point.variables.values()):
        axes, units = point.free_axes(variable), attribute(variable, "units").lower()
        bands = next((axis for axis in axes if "freq" in axis.lower()), "")
        turns = [axis for axis in axes if axis != bands]
        is_usable = bands in point.variables and point.time_axis in variable.dimensions
        if not is_usable or "log" in units or any("dir" not in axis.lower() for axis in turns):
            continue
        if turns:
            width = (360 if "deg" in units else 2 * np.pi) / axes[turns[0]]
            summed = partial(np.sum, axis=1 + list(axes).index(turns[0]))
            density = point.read(variable, summed) * width
        else:
            density = point.read(variable)
        frequency = numbers(point.variables[bands])
        per_cycle = 2 * np.pi if "rad" in attribute(point.variables[bands], "units") else 1
        order = np.argsort(frequency)
        density = np.where(density >= 0, density * per_cycle, np.nan)
        return Spectrum(frequency[order] / per_cycle, density[:, order])
    return None
