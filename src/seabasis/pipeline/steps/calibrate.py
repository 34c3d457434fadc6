"""Writing the calibrated record. It stands alone so that little code can make it stale."""

import xarray as xr

from seabasis.analyses.climate.calibration import Method, calibrated, fit_correction
from seabasis.errors import InputError


def calibrate(
    record: xr.Dataset, source: xr.Dataset, name: str, method: Method, tolerance_h: float | None
) -> xr.Dataset:
    try:
        return calibrated(record, fit_correction(record, source, method, tolerance_h))
    except InputError as error:
        raise InputError(f"cannot calibrate to '{name}': {error}") from None
