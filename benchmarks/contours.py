"""The recommended 20-year contour beside virocon's presets, scored on years that it never saw."""

import time
import warnings
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import virocon
import xarray as xr
from matplotlib.path import Path

from seabasis.analyses.contours.checks import count_storms
from seabasis.analyses.contours.joint import exceedance_probability
from seabasis.analyses.contours.options import Options
from seabasis.analyses.contours.site import SiteContours
from seabasis.arrays import Floats
from seabasis.basis.design import design_curve
from seabasis.core.stats.years import Timeline
from tests.support import real_record

RETURN_PERIOD_YR = 20.0
PRESETS = {"DNVGL": virocon.get_DNVGL_Hs_Tz, "OMAE2020": virocon.get_OMAE2020_Hs_Tz}
HALVED = {
    "NORA10": "nora10/*",
    "NDBC 46035": "ndbc-46035/*",
    "Sydney": "nsw/sydney-*",
    "Second Sydney buoy": "nsw/second-*",
    "Coffs Harbour": "nsw/coffs-*",
    "Crowdy Head": "nsw/crowdy-*",
    "NDBC 44014": "ndbc-44014/*",
    "NDBC 42040": "ndbc-42040/*",
}


class Score(NamedTuple):
    storms: int
    """Groups, 48 h apart, of the sea states above 1 m that lie outside."""
    area: float
    top: float

    def __str__(self) -> str:
        return f"{self.storms} / {self.area:.1f} / {self.top:.2f}"


def score(ring: Floats, record: xr.Dataset, period: str) -> Score:
    points = np.column_stack([record.hs, record[period]])
    outside = ~Path(ring).contains_points(points) & (points[:, 0] > 1) & (points[:, 1] > 0)
    hs, other = ring.T
    area = abs(hs @ np.roll(other, 1) - other @ np.roll(hs, 1)) / 2
    return Score(count_storms(Timeline(record.time.to_numpy()).hours[outside], 48), area, hs.max())


def site_of(record: xr.Dataset, options: Options | None = None) -> SiteContours:
    periods = sorted({*np.geomspace(0.5, 1e5, 50), RETURN_PERIOD_YR})
    curve = design_curve(Timeline(record.time.to_numpy()), record.hs.to_numpy(), periods)
    return SiteContours.of(record, curve, options)


def recommended_ring(record: xr.Dataset, period: str) -> Floats:
    return np.column_stack(site_of(record).contour(RETURN_PERIOD_YR, period).ring())


def virocon_ring(record: xr.Dataset, period: str, preset: str) -> Floats:
    distributions, fits, _ = PRESETS[preset]()
    model = virocon.GlobalHierarchicalModel(distributions)
    with warnings.catch_warnings(action="ignore"):
        model.fit(np.column_stack([record.hs, record[period]])[record[period] > 0], fits)
    alpha = exceedance_probability(RETURN_PERIOD_YR, Timeline(record.time.to_numpy()).step_h)
    return np.asarray(virocon.IFORMContour(model, alpha, 360).coordinates)


def cases() -> Iterator[tuple[str, str, xr.Dataset, xr.Dataset]]:
    provided, retained = (real_record(f"ec-benchmark/{name}.txt") for name in ("A", "A-retained"))
    yield "A", "tz", provided, retained
    yield "A, retained years", "tz", retained, provided
    for period in ("tp", "tz"):
        for name, pattern in HALVED.items():
            if period in (record := real_record(pattern)):
                middle = record.sizes["time"] // 2
                first, second = (
                    record.isel(time=part) for part in (slice(middle), slice(middle, None))
                )
                yield f"{name}, first half", period, first, second
                yield f"{name}, second half", period, second, first


def main() -> None:
    print("Each cell: storms outside / area (m s) / largest Hs (m)\n")
    print("| fitted to | period | design Hs | seabasis | DNVGL | OMAE2020 | storms | area |")
    print("|---" * 8 + "|")
    seconds, scored_cases = np.zeros(2), []
    for name, period, fitted, scored in cases():
        start = time.process_time()
        site = site_of(fitted)
        ring = np.column_stack(site.contour(RETURN_PERIOD_YR, period).ring())
        between = time.process_time()
        peer_rings = [virocon_ring(fitted, period, preset) for preset in PRESETS]
        seconds += between - start, (time.process_time() - between) / len(PRESETS)
        ours, *peers = (score(each, scored, period) for each in (ring, *peer_rings))
        best = min(peers)
        scored_cases.append((ours.storms, best.storms, ours.area / best.area))
        verdicts = [
            "met" if met else "missed"
            for met in (ours.storms <= best.storms, ours.area <= best.area)
        ]
        cells = (
            name,
            period.capitalize(),
            f"{site.design(RETURN_PERIOD_YR):.2f}",
            ours,
            *peers,
            *verdicts,
        )
        print("|", " | ".join(map(str, cells)), "|")
    storms, peer_storms, area = np.array(scored_cases).T
    print(f"\nStorms outside: {storms.sum():.0f}, against {peer_storms.sum():.0f}")
    print(f"Area over the better preset's: {area.mean():.2f}")
    print(
        f"\nCPU time, design value included, over that of one preset: {seconds[0] / seconds[1]:.2f}"
    )


if __name__ == "__main__":
    main()
