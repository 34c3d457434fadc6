"""What thinning a record does to its weather windows, storms and unrestricted design Hs.

Give the files of one record, whose step is 3 h or less. The limit is its median Hs.
"""

import sys

import numpy as np

import seabasis
from seabasis.analyses.climate.storms_calms import storms_and_calms
from seabasis.analyses.operations.criteria import Site, weather_windows
from seabasis.analyses.operations.unrestricted import by_exceedance
from seabasis.core.resampling import Resampling
from seabasis.core.series import at_times_of


def figures(site: Site, limit_m: float) -> np.ndarray:
    window = weather_windows(site, [limit_m], [24]).iloc[0]
    storms = storms_and_calms(site.timeline, site.values("hs"), {}, [limit_m]).tables[
        "storms_calms"
    ]
    design_hs = by_exceedance(site, [72]).hs_m[0]
    return np.array([window.probability, window.wait_mean_h, storms.duration_h[0], design_hs])


def main() -> None:
    record = at_times_of(seabasis.read(sys.argv[1:]))[["hs"]]
    hours = np.floor(record.time.to_numpy().astype("M8[m]").astype(int) / 60 + 0.5)
    limit_m = round(float(record.hs.median()), 1)
    sites = {
        step: Site(record.isel(time=hours % step == 0), resampling=Resampling(10))
        for step in (3, 6, 12, 24)
    }
    print("Change from a step of 3 h, in %: 24 h window, its mean wait, mean storm, 72 h design Hs")
    fine = figures(sites.pop(3), limit_m)
    for step, site in sites.items():
        print(
            f"{step:3} h",
            *(f"{100 * change:+6.0f}" for change in figures(site, limit_m) / fine - 1),
        )


if __name__ == "__main__":
    main()
