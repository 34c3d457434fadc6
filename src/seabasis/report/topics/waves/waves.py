"""The highest waves and crests, the design wave's kinematics, and the design spectra."""

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.labels import with_limits
from seabasis.report.style import headline_period
from seabasis.report.topics.waves import figures as wave_figures
from seabasis.report.topics.waves.figures import NAMES
from seabasis.results import Result

TITLE = "Design waves and spectra"
CHAPTER = "waves"
METHOD = (
    "The design wave's height and crest are long-term values: waves exceed them in one storm in "
    "each return period, counting all storms and not only the design one. Storm peaks follow the "
    "design value's curve, and storm shapes the largest on record. By default heights follow "
    "Forristall (1978) and crests Forristall (2000). The period is 0.9 times the associated Tp. "
    "The height is limited by breaking, and the wave theory is the simplest that holds at that "
    "height, period and depth. The design spectrum is JONSWAP, or that of Torsethaugen and Haver "
    "(2004) where Tp is above 5 √Hs.\n\n"
    "The location's depth is taken below mean sea level. Where there is a record of water level, "
    "each wave runs at the high still water level of its own return period, and breaking is also "
    "checked at the low one. That pairing is conservative. Velocities at the seabed are by linear "
    "theory, at whichever level gives more: the significant amplitude is twice the root of the "
    "velocity spectrum's area, and the period is its zero-crossing period. With a design current, "
    "the wave is solved again at the intrinsic period that a following current gives it (Kirby and "
    "Chen, 1989), and the current's profile is stretched to the crest and added."
)
REFERENCES = [
    "Forristall, G. Z. (1978). On the statistical distribution of wave heights in a storm. Journal "
    "of Geophysical Research 83, 2353–2358.",
    "Forristall, G. Z. (2000). Wave crest distributions: observations and second-order theory. "
    "Journal of Physical Oceanography 30, 1931–1943.",
    "Kirby, J. T. and Chen, T.-M. (1989). Surface waves on vertically sheared flows: approximate "
    "dispersion relations. Journal of Geophysical Research 94, 1013–1027.",
    "Torsethaugen, K. and Haver, S. (2004). Simplified double peak spectral model for ocean waves. "
    "Proceedings of the 14th International Offshore and Polar Engineering Conference.",
]
TABLES = {
    "design_waves": "The regular wave of each return period: height, crest, period and length.",
    "individual_waves": "The highest wave and crest by each model, with no breaking limit.",
    "wave_kinematics": "Horizontal velocity beneath each design wave's crest, with no current.",
    "wave_current_kinematics": "The same on a following design current.",
    "seabed_velocities": "Wave-induced velocity and period at the seabed, at each water level.",
    "design_spectra": "The spectral density of each design sea state.",
    "spectral_parameters": "The moments and periods of each design spectrum.",
}
COLUMNS = {
    "height": "the wave's height, from trough to crest",
    "crest": "the statistical crest, above still water",
    "crest_model": "the distribution of crests",
    "period": "the wave's period",
    "envelope": "Buckley's limits on the period",
    "depth": "the water depth at the row's level; empty for deep water",
    "breaking_height": "the height at which a wave of this period breaks",
    "theory": "the wave theory",
    "wavelength": "the wavelength by that theory",
    "linear_wavelength": "the wavelength by linear theory",
    "regular_crest": "the regular wave's crest, above still water",
    "crest_velocity": "the horizontal velocity at the crest",
    "still_water": "the still water level, above mean sea level",
    "low_depth": "the water depth at the low still water level",
    "low_breaking_height": "the breaking height at that depth",
    "breaks_at_low_water": "whether the design wave is higher than that",
    "quantity": "`height` or `crest`",
    "sea_state_most_probable": "the most probable highest in the design sea state",
    "sea_state_median": "the median of the highest in the design sea state",
    "sea_state": "the highest in the design sea state",
    "long_term": "the value over all storms",
    "applicable": "whether the theory is the one that applies",
    "elevation": "the height above still water",
    "velocity": "the horizontal velocity beneath the crest",
    "wave_velocity": "the wave's part of it",
    "current": "the current's part of it",
    "current_return_period": "the current's return period",
    "intrinsic_period": "the period seen when drifting with the current",
    "water": "the still water level: `high`, `low` or `mean`",
    "significant_velocity": "the significant amplitude of the velocity at the seabed",
    "velocity_period": "the zero-crossing period of that velocity",
    "design_wave_velocity": "the design wave's velocity amplitude at the seabed",
    "spectrum": "the spectral form",
    "recommended": "whether it is the design spectrum",
    "frequency": "the frequency",
    "density": "the variance density",
    "gamma": "JONSWAP's peak enhancement",
    "m0": "the spectrum's area",
    "m1_m2hz": "its first moment, in m² Hz",
    "m2_m2hz2": "its second moment, in m² Hz²",
}


def draw(canvas: Canvas, result: Result) -> None:
    waves = result.tables["design_waves"].dropna(subset="height_m")
    at = headline_period(waves.return_period_yr.tolist())
    _design_waves(canvas, result, waves)
    _kinematics(canvas, result, waves)
    _seabed(canvas, result)
    _spectra(canvas, result)
    canvas.appendix()
    _theories(canvas, result, at)
    _models(canvas, result, at)
    canvas.figure(
        "spectra",
        wave_figures.spectra(result.tables["design_spectra"], at),
        "Left: the design spectra. Right: the other forms for the same sea state. Ochi-Hubble is "
        "the most probable of its family, and takes its periods from Hs alone.",
    )


def _with_range(rows: pd.DataFrame, name: str, unit: str) -> list[str]:
    values = rows[[f"{name}{part}_{unit}" for part in ("", "_lower", "_upper")]].to_numpy()
    return [with_limits(value, lower, upper, 1) for value, lower, upper in values]


def _design_waves(canvas: Canvas, result: Result, waves: pd.DataFrame) -> None:
    facts, water = result.facts, "No depth was given, so deep water is assumed."
    if facts["depth_m"]:
        level = (
            "the high still water level of its return period"
            if facts.get("has_level")
            else "mean sea level"
        )
        allowance = ", with the allowance for its rise" * bool(facts.get("rise_m"))
        water = f"Each wave runs at {level}{allowance}. Crests are above that level."
    canvas.text(f"{facts.get('stated', '')} {water}".strip())
    crests = " or ".join(NAMES[name] for name in waves.crest_model.unique())
    table = (
        waves[["return_period_yr", "hs_m"]]
        .assign(
            **{
                "Height (m)": _with_range(waves, "height", "m"),
                "crest_m": waves.crest_m,
                "Period (s)": _with_range(waves, "period", "s"),
                "depth_m": waves.depth_m,
                "breaking_height_m": waves.breaking_height_m,
                "At low water (m)": waves.low_breaking_height_m,
            }
        )
        .dropna(axis=1, how="all")
    )
    canvas.table(
        table,
        f"Design waves, with {NAMES[facts['height_model']]} heights and {crests} "
        "crests at one point. The height's range is from the design value's interval. The period's "
        "is from the 5 to 95 % range of Tp, without periods at which the wave would break.",
        digits=dict.fromkeys(table.columns[1:], 1),
    )
    for row in waves[waves.status != "ok"].itertuples():
        canvas.note(f"The {row.return_period_yr:,g}-year wave: {row.status}.")


def _kinematics(canvas: Canvas, result: Result, waves: pd.DataFrame) -> None:
    columns = ["return_period_yr", "theory", "wavelength_m", "regular_crest_m", "crest_velocity_ms"]
    table = waves[columns].assign(theory=waves.theory.map(NAMES))
    if (both := result.tables.get("wave_current_kinematics")) is not None:
        names = {"current_ms": "Surface current (m/s)", "velocity_ms": "With current (m/s)"}
        crest = both.groupby("return_period_yr")[list(names)].last().rename(columns=names)
        table = table.join(crest, on="return_period_yr")
    canvas.table(
        table,
        "Each design wave as a regular wave. Its crest is not the statistical crest above: for air "
        "gap, take the higher of the two.",
        digits=dict.fromkeys(table.columns[1:], 1) | {"wavelength_m": 0},
    )


def _seabed(canvas: Canvas, result: Result) -> None:
    if (rows := result.tables.get("seabed_velocities")) is not None:
        names = {
            "significant_velocity_ms": "Significant amplitude (m/s)",
            "velocity_period_s": "Its period (s)",
            "design_wave_velocity_ms": "Design wave's amplitude (m/s)",
        }
        worst = rows.loc[rows.groupby("return_period_yr").significant_velocity_ms.idxmax()]
        canvas.table(
            worst[["return_period_yr", "depth_m", *names]].rename(columns=names),
            "Wave-induced velocity at the seabed, by linear theory.",
            digits={"depth_m": 1, "Its period (s)": 1},
        )


def _theories(canvas: Canvas, result: Result, at: float) -> None:
    profiles = result.tables["wave_kinematics"].query("return_period_yr == @at")
    if len(profiles):
        canvas.figure(
            "kinematics",
            wave_figures.kinematics(
                result.details["surfaces"].query("return_period_yr == @at"), profiles
            ),
            f"The {at:,g}-year wave, solved at a height of {profiles.height_m.iloc[0]:.1f} m. The "
            "theory that applies is solid; the others are for comparison.",
        )


def _models(canvas: Canvas, result: Result, at: float) -> None:
    rows = result.tables["individual_waves"].query("return_period_yr == @at")
    names = {
        "sea_state_most_probable_m": "Most probable (m)",
        "sea_state_median_m": "Median (m)",
        "sea_state_p90_m": "90 % (m)",
        "long_term_m": "All storms (m)",
    }
    flagged = ["status"] if (rows.status != "ok").any() else []
    table = rows.assign(quantity=rows.quantity.str.capitalize(), model=rows.model.map(NAMES))
    canvas.table(
        table[["quantity", "model", *names, *flagged]].rename(columns=names),
        f"The highest in {result.facts['duration_h']:g} h of the {at:,g}-year sea state (most "
        f"probable, median and 90 % point), and the {at:,g}-year value over all storms. The "
        "breaking limit is not applied to these.",
        digits=dict.fromkeys(names.values(), 1),
    )


def _spectra(canvas: Canvas, result: Result) -> None:
    chosen = result.tables["spectral_parameters"].query("recommended")
    columns = ["return_period_yr", "spectrum", "hs_m", "tp_s", "tz_s", "tm_s", "te_s", "gamma"]
    flagged = ["status"] if (chosen.status != "ok").any() else []
    canvas.table(
        chosen.assign(spectrum=chosen.spectrum.map(NAMES))[columns + flagged],
        "The design spectrum of each return period, with the periods of its moments. "
        "JONSWAP is valid for Tp from 3.6 to 5 times √Hs; gamma is its peak enhancement.",
        digits=dict.fromkeys(["tp_s", "tz_s", "tm_s", "te_s"], 1),
    )
