"""Site conditions for offshore wind turbines."""

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.labels import averaging_time
from seabasis.report.topics.offshore_wind import figures
from seabasis.results import Result

TITLE = "Site conditions for wind turbines"
CHAPTER = "offshore_wind"
METHOD = (
    "Normal wind at hub height is interpolated by a power law between the record's heights, or "
    "carried from its one height by the wind profile. The Weibull fits are by likelihood. The 1- "
    "and 50-year winds are the design values, carried to hub height, 10 minutes and 3 seconds by "
    "the profile of the wind criteria. Representative turbulence is the mean standard deviation "
    "plus 1.28 times its spread.\n\nThe normal sea state is the mean Hs and Tp of a wind bin. "
    "The severe one lies on the 50-year IFORM contour of hub wind and Hs (Winterstein et al., "
    "1993): it is the quantile of Hs given wind at the normal score √(β² − u²), where u is the "
    "wind's score and β that of one sea state in 50 years. Hs given wind has each wind class's "
    "own quantiles, with normal tails in √Hs. The severe Hs never falls as the wind rises, and "
    "never exceeds the 50-year Hs. Severe and extreme periods are the median and 5 to 95 % range "
    "given Hs, and peak enhancement follows DNV-RP-C205.\n\nFor fatigue, each wind bin is cut by "
    "Tp and steepness, most finely where damage is done. A case has the mean of Hs to the S-N "
    "slope. Its Hs and Tp are then moved by at most 5 % to match the damage of linear "
    "oscillators with natural periods of 2.8 to 8.6 s, driven by the inertia force on a slender "
    "pile in JONSWAP seas, with narrow-band cycles. There is one individual wave for each Tz, "
    "with the design wave's model of heights, and the periods of waves as high in a simulated "
    "linear JONSWAP sea.\n\nThe definitions of IEC 61400-3-1 are second-hand: check them against "
    "the edition that binds you."
)
REFERENCES = [
    "IEC 61400-3-1 (2019). Wind energy generation systems, part 3-1: Design requirements for fixed "
    "offshore wind turbines.",
    "DNV-RP-C205 (2021). Environmental conditions and environmental loads.",
    "Winterstein, S. R., Ude, T. C., Cornell, C. A., Bjerager, P. and Haver, S. (1993). "
    "Environmental parameters for extreme response: inverse FORM with omission factors. "
    "ICOSSAR-93.",
]
TABLES = {
    "hub_wind": "Mean, shear and Weibull parameters of the wind at hub height, in 12 sectors.",
    "hub_wind_distribution": "The share of time in each bin of hub wind, in 12 sectors.",
    "hub_wind_extremes": "The 1- and 50-year 10-minute means and gusts at hub height.",
    "hub_turbulence": "Turbulence by bin of hub wind, where the record has the wind's deviation.",
    "turbine_sea_states": "Normal and severe sea states by bin of hub wind, and the extreme ones.",
    "turbine_currents": "The normal (mean), 1-year and 50-year current speeds.",
    "turbine_water_levels": "The normal (LAT to HAT), 1-year and 50-year ranges of water level.",
    "misalignment": "Wind sector against wave sector in each bin of hub wind, for each sea.",
    "wind_wave_scatter": "Hs against Tp in each bin of hub wind.",
    "fatigue_cases": "Lumped fatigue cases, whose probabilities add up to one.",
    "fatigue_by_wind": "One sea state for each wind bin, with its damage at the natural period.",
    "fatigue_misalignment": "How each fatigue case's damage is spread over misalignments.",
    "fatigue_check": "An oscillator's damage from the cases, over that from every sea state.",
    "wave_counts": "The individual waves of an average year, by height and period.",
}
COLUMNS = {
    "height_m": "The hub's height above the sea",
    "calm_percent": "The share of time with no wind, which the Weibull fit leaves out",
    "probability": "The share of an average year",
    "basis": "What gives the Hs: the record, the model of Hs given wind, or a design value",
    "sea": "The total sea, or one of its partitions",
    "damage_ratio": "The damage from the lumped cases, over that from every sea state",
    "shear_exponent": "The power law's exponent around hub height",
    "gust_ms": "The 3-second gust by the wind profile",
    "iec_gust_ms": "1.4 times the 10-minute mean, as in IEC 61400-1's steady extreme wind",
    "wind_from_ms": "The lower edge of the bin of hub wind",
    "wind_to_ms": "The upper edge of the bin of hub wind",
    "sigma_mean_ms": "The mean standard deviation of the wind speed",
    "sigma_deviation_ms": "The spread of that standard deviation",
    "intensity_mean": "The mean standard deviation over the mean speed",
    "intensity_representative": "The same, with 1.28 times the spread added",
    "measured_at_m": "The height of the standard deviation",
    "sea_state": "normal, severe or extreme",
    "peak_enhancement": "JONSWAP's gamma",
    "wind_direction_deg": "Where the wind comes from, clockwise from north",
    "wave_direction_deg": "Where the waves come from, clockwise from north",
    "misalignment_deg": "Wave less wind direction, clockwise positive",
    "highest_recorded_hs_m": "The highest Hs in the record with this wind",
    "condition": "normal, or the return period",
    "surface_speed_ms": "The current at the surface, by the 1/7 law from the record's depth",
    "low_m": "The low still water level, above the datum",
    "high_m": "The high still water level, above the datum",
    "range_m": "High less low water",
    "mean_level_m": "Mean sea level, above the datum",
    "datum": "The zero of the levels",
    "case": "The fatigue case's number",
    "damage_share": "The case's share of the damage at the given natural period",
    "share_of_case": "The share of the case's damage that is done at this misalignment",
    "natural_period_s": "The oscillator's natural period",
    "sn_slope": "The slope m of the S-N curve",
    "cases": "The number of lumped cases",
    "one_per_bin_ratio": "The damage ratio with one sea state for each wind bin",
    "height_from_m": "The lower edge of the class of wave height",
    "height_to_m": "The upper edge of the class of wave height",
    "waves_per_year": "The number of waves in an average year",
}
_DIRECTION = "From (°)"
_CODES = {"normal": "NSS", "severe": "SSS"}


def draw(canvas: Canvas, result: Result) -> None:
    tables, facts = result.tables, result.facts
    overall, own = tables["hub_wind"].iloc[0], facts["own_level"]
    canvas.text(
        f"The wind at the hub height of {facts['hub_height_m']:g} m is {facts['wind_source']}. "
        "The extremes start from the design values of Hs and of the record's wind, taken as the "
        f"{averaging_time(own['averaging_s'])} mean at {own['height_m']:g} m. "
        f"{' '.join(facts['basis'])}"
    )
    canvas.table(_sectors(tables["hub_wind"]), "Normal wind at hub height, by 30° sector.")
    if (states := tables.get("turbine_sea_states")) is not None:
        _by_bin(canvas, states, tables.get("hub_turbulence"))
        canvas.figure(
            "sea-states",
            figures.sea_states(states),
            "Sea states against hub wind. Bands hold 90 % of the periods.",
        )
    _extremes(canvas, result)
    _water(canvas, tables)
    if "fatigue_check" in tables:
        _fatigue(canvas, result)
    if files := facts.get("exports", {}).get("files"):
        named = dict.fromkeys(name.split("/")[0] + "/" * ("/" in name) for name in files)
        canvas.text(
            f"Files for load tools are in {facts['exports']['folder']}: {', '.join(named)}."
        )

    canvas.appendix()
    shares = tables["hub_wind_distribution"].query("sector == 'all'")
    figure = figures.hub_wind(shares, overall, tables.get("hub_turbulence"))
    canvas.figure("hub-wind", figure, "The wind at hub height.")
    if "misalignment" in tables:
        figure = figures.misalignment(tables["misalignment"])
        canvas.figure("misalignment", figure, "Misalignment of wind and waves.")
    if "fatigue_cases" in tables:
        canvas.figure(
            "fatigue",
            figures.fatigue(tables["fatigue_cases"], tables["fatigue_check"]),
            "The fatigue cases, sized by their damage, and the check on them. The band is ±5 %.",
        )
        figure = figures.wave_counts(tables["wave_counts"])
        canvas.figure("wave-counts", figure, "The individual waves of an average year.")


def _sectors(rows: pd.DataFrame) -> pd.DataFrame:
    names = {"sector": _DIRECTION, "scale_ms": "Weibull A (m/s)", "shape": "Weibull k"}
    columns = ["sector", "time_percent", "mean_ms", "scale_ms", "shape", "shear_exponent"]
    return rows[columns].rename(columns=names)


def _tp_range(rows: pd.DataFrame) -> list[str]:
    ends = zip(rows.tp_lower_s, rows.tp_upper_s, strict=True)
    return ["–" if pd.isna(low) else f"{low:.1f}–{high:.1f}" for low, high in ends]


def _by_bin(canvas: Canvas, states: pd.DataFrame, turbulence: pd.DataFrame | None) -> None:
    normal = states[states.sea_state == "normal"]
    columns = {
        "Wind (m/s)": normal.wind_speed_ms.to_numpy(),
        "time_percent": 100 * normal.probability.to_numpy(),
    }
    if turbulence is not None:
        intensity = turbulence.set_index("wind_speed_ms").intensity_representative
        columns["TI (%)"] = 100 * normal.wind_speed_ms.map(intensity).to_numpy()
    for kind, code in _CODES.items():
        if (rows := states[states.sea_state == kind]).hs_m.notna().any():
            columns |= {
                f"{code} Hs (m)": rows.hs_m.to_numpy(),
                f"{code} Tp (s)": rows.tp_s.to_numpy(),
                f"{code} Tp range": pd.Series(_tp_range(rows)).to_numpy(),
                f"{code} γ": rows.peak_enhancement.to_numpy(),
            }
    caption = "Normal (NSS) and severe (SSS) sea states by hub wind. Ranges are 5 to 95 %."
    if len(modelled := normal[normal.basis == "model"]):
        caption += (
            f" The record has too few times at {modelled.wind_speed_ms.min():g} m/s and in "
            "similarly rare winds, so their normal states are modelled."
        )
    caption += " TI is the representative turbulence intensity." * (turbulence is not None)
    canvas.table(pd.DataFrame(columns), caption, digits=dict.fromkeys(list(columns)[2:], 1))


def _extremes(canvas: Canvas, result: Result) -> None:
    winds = result.tables["hub_wind_extremes"]
    names = {"wind_speed_ms": "10-min wind (m/s)", "gust_ms": "3-s gust (m/s)"}
    names["iec_gust_ms"] = "1.4 × 10-min (m/s)"
    table, rows = winds[["return_period_yr", *names]].rename(columns=names), [winds]
    if (states := result.tables.get("turbine_sea_states")) is not None:
        rows.append(seas := states[states.sea_state == "extreme"].reset_index())
        table = table.join(seas[["hs_m", "tp_s"]])
        table = table.assign(**{"Tp range": _tp_range(seas), "gamma": seas.peak_enhancement})
    if any((each.status == "ok").any() for each in rows):
        canvas.table(
            table,
            f"Extreme wind at hub height, by {result.facts['extreme_profile']}, and extreme sea "
            "states. Each has the return period on its own.",
            digits=dict.fromkeys(table.columns[1:], 1),
        )
    _remarks(canvas, "the extremes", rows)


def _water(canvas: Canvas, tables: dict[str, pd.DataFrame]) -> None:
    parts, caption = [], []
    if (currents := tables.get("turbine_currents")) is not None:
        parts.append(
            currents.set_index("condition").surface_speed_ms.rename("Surface current (m/s)")
        )
        caption.append("The normal current is the mean speed.")
    if (levels := tables.get("turbine_water_levels")) is not None:
        names = {"low_m": "low_water_m", "high_m": "high_water_m", "range_m": "range_m"}
        parts += [levels.set_index("condition")[old].rename(new) for old, new in names.items()]
        datum = levels.datum.iloc[0] or "the record's datum"
        caption.append(f"Still water levels are above {datum}; the normal range is LAT to HAT.")
    if parts:
        canvas.table(pd.concat(parts, axis=1).reset_index(), " ".join(caption))
        _remarks(canvas, "these values", [each for each in (currents, levels) if each is not None])


def _remarks(canvas: Canvas, subject: str, tables: list[pd.DataFrame]) -> None:
    texts = (text for each in tables for text in (*each.status, *each.caution))
    if remarks := dict.fromkeys(text for text in texts if text not in ("ok", "")):
        canvas.note(f"On {subject}: {'; '.join(remarks)}.")


def _fatigue(canvas: Canvas, result: Result) -> None:
    check, facts = result.tables["fatigue_check"], result.facts
    check = check[
        (check.natural_period_s % 1 == 0) | (check.natural_period_s == facts["natural_period_s"])
    ]
    names = {"damage_ratio": f"{check.cases.iloc[0]} lumped cases"}
    names["one_per_bin_ratio"] = "One case for each wind bin"
    table = check.set_index(check.natural_period_s.map("{:g} s".format))[list(names)]
    table = table.rename(columns=names).T.rename_axis("Natural period").reset_index()
    canvas.table(
        table,
        "The fatigue damage of a monopile-like oscillator, over that from every sea state. The "
        f"cases are lumped for an S-N slope of {facts['sn_slope']:g} and a natural period of "
        f"{facts['natural_period_s']:g} s. Each has one mean direction: for damage around the "
        "pile, spread it by fatigue_misalignment.csv.",
        digits=dict.fromkeys(table.columns, 2),
    )
