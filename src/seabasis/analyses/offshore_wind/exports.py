"""Site conditions as the files that load tools read."""

from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.offshore_wind.directions import SECTOR_DEG, east_heading, turbine_heading
from seabasis.analyses.offshore_wind.openfast import seastate_file
from seabasis.analyses.offshore_wind.weis import weis_file
from seabasis.arrays import Floats
from seabasis.results import Result

FORMAT_VERSION = 1
_CODES = {"normal": "NSS", "severe": "SSS", "extreme": "ESS"}
_CASE_COLUMNS = [
    *("name", "sea_state", "return_period_yr", "probability", "duration_h", "wind_speed_ms"),
    *("hs_m", "tp_s", "tp_lower_s", "tp_upper_s", "peak_enhancement", "current_speed_ms"),
    *("wind_direction_deg", "wave_direction_deg", "misalignment_deg"),
]


def load_cases(result: Result) -> pd.DataFrame:
    """One row for each design sea state and fatigue case."""
    states = result.tables["turbine_sea_states"].query("status == 'ok'")
    is_extreme = states.sea_state == "extreme"
    labels = [
        f"{period:g}yr" if extreme else f"{wind:05.2f}".rstrip("0").rstrip(".")
        for period, wind, extreme in zip(
            states.return_period_yr, states.wind_speed_ms, is_extreme, strict=True
        )
    ]
    parts = [states.assign(name=states.sea_state.map(_CODES) + "_" + labels)]
    if (fatigue := result.tables.get("fatigue_cases")) is not None:
        parts.append(
            fatigue.assign(sea_state="fatigue", name=fatigue.case.map("FAT_{:03d}".format))
        )
    cases = pd.concat(parts, ignore_index=True).reindex(columns=_CASE_COLUMNS)
    cases["duration_h"] = np.where(cases.return_period_yr.notna(), result.facts["duration_h"], 1.0)
    if (currents := result.tables.get("turbine_currents")) is not None:
        # Normal and severe seas go with the normal current, and fatigue with none.
        speeds = currents.set_index("condition").surface_speed_ms
        condition = cases.sea_state.replace({"severe": "normal"}).where(
            cases.sea_state != "extreme", cases.return_period_yr.map("{:g}-year".format)
        )
        cases["current_speed_ms"] = condition.map(speeds)
    return cases.assign(
        wave_heading_deg=turbine_heading(cases.misalignment_deg),
        wind_heading_from_east_deg=east_heading(cases.wind_direction_deg),
        wave_heading_from_east_deg=east_heading(cases.wave_direction_deg),
    )


def _csv(table: pd.DataFrame, *, index: bool = True) -> str:
    return table.to_csv(index=index, float_format="%.7g", lineterminator="\n")


def _matrix(table: pd.DataFrame, value: str, classes: dict[str, Floats]) -> str:
    """The last of `classes` runs across, and the others down. No class is left out."""
    *down, across = classes
    cells = pd.MultiIndex.from_product(list(classes.values()), names=list(classes))
    found = table.groupby(list(classes))[value].sum().reindex(cells, fill_value=0.0).unstack(across)
    return _csv(found.rename(columns=lambda edge: f"{across}={edge:g}").rename_axis(down))


def _edges(table: pd.DataFrame, name: str, unit: str) -> dict[str, Floats]:
    lower = table[f"{name}_from_{unit}"]
    step = (table[f"{name}_to_{unit}"] - lower).min()
    return {str(lower.name): np.arange(0, lower.max() + step / 2, step).round(6)}


def _matrices(tables: dict[str, pd.DataFrame]) -> dict[str, str]:
    files = {}
    if (cells := tables.get("wind_wave_scatter")) is not None:
        wind = {"wind_speed_ms": np.unique(cells.wind_speed_ms)}
        hs, tp = _edges(cells, "hs", "m"), _edges(cells, "period", "s")
        shapes = {"hs-tp": hs | tp, "hs-tp-by-wind": wind | hs | tp, "wind-hs": wind | hs}
        files = {name: _matrix(cells, "probability", shape) for name, shape in shapes.items()}
    if (cells := tables.get("wave_counts")) is not None:
        shape = _edges(cells, "height", "m") | _edges(cells, "period", "s")
        files["wave-counts"] = _matrix(cells, "waves_per_year", shape)
    sectors = dict.fromkeys(
        ("wind_direction_deg", "wave_direction_deg"), np.arange(0.0, 360, SECTOR_DEG)
    )
    for sea, cells in tables["misalignment"].groupby("sea") if "misalignment" in tables else ():
        shape = {"wind_speed_ms": np.unique(cells.wind_speed_ms), **sectors}
        files[f"misalignment-{sea}".replace("_", "-")] = _matrix(cells, "probability", shape)
    return {f"scatter/{name}.csv": text for name, text in files.items()}


def export_files(result: Result) -> dict[str, str]:
    """Each file's text, by its path below the location's folder of exports."""
    tables, facts = result.tables, result.facts
    if (states := tables.get("turbine_sea_states")) is None:
        return {}
    title = f"Site conditions for a hub at {facts['hub_height_m']:g} m"
    title += ", from SYNTHETIC data" * facts["synthetic"]
    title += f". Written by seabasis, export format {FORMAT_VERSION}."
    cases = load_cases(result)
    files = {"load-cases.csv": _csv(cases, index=False), **_matrices(tables)}
    # WEIS fills a missing key with another site's values, so its file is whole or absent.
    if "fatigue_cases" in tables and (states.status == "ok").all():
        files["weis.yaml"] = weis_file(states, tables["fatigue_by_wind"], title, by_bin=True)
        lumped = tables["fatigue_cases"]
        files["weis-fatigue-cases.yaml"] = weis_file(states, lumped, title, by_bin=False)
    designed: list[Any] = cases[cases.sea_state != "fatigue"].to_dict("records")
    for seed, case in enumerate(designed, 1):
        files[f"openfast/SeaState_{case['name']}.dat"] = seastate_file(
            case, f"{case['name']}. {title}", seed, facts["depth_m"], facts["openfast_version"]
        )
    return files
