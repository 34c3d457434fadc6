import pytest

from seabasis.records.columns.statements import meaning_of

MEANINGS = {
    "hs": ["Hs", "HM0", "H1/3", "Hs_m", "Hs (ft)", "SigWaveHeight", "Wave Height", "Hs（m）"],
    "hmax": ["Max Wave Height (m)", "H_max"],
    "hs_swell": ["Swell height", "Hs (swell)", "swell_wave_height", "VHM0_SW1"],
    "hs_sea": ["wind_wave_height", "Significant height of wind waves"],
    "tp": ["Peak period", "fp", "Peak frequency (Hz)", "Period (Tp)", "wave_peak_period"],
    "tz": ["Tm02", "Wave Period, T02", "Average (zero crossing) wave period (s)"],
    "te": ["Energy period", "Tm-10"],
    "direction": ["Mean wave direction", "Dir_to", "Wave direction (from)"],
    "direction_peak": ["Peak Direction", "Dir_Tp TRUE"],
    "wind_speed": ["Wind Speed (kn)", "wind_speed_10m", "Wind speed at 10 m height"],
    "water_level": ["Water Level", "sea level (mm)", "SLEV", "Nivel (cm)", "Observed tide (m)"],
    "tide": ["Tide height", "Predicted (ft)", "Marea astronómica (cm)", "Predicted water level"],
    "surge": ["Residual", "Storm surge (m)", "non_tidal_elevation_of_sea_surface_height"],
    "current_speed": ["Current speed at 5 m", "HCSP", "sea_water_speed", "Current (kn)"],
    "current_direction": ["Current direction", "direction_of_sea_water_velocity", "CurDir"],
    "current_east": ["uo", "eastward_sea_water_velocity", "Current U (cm/s)"],
    None: [
        "Battery current",
        "Water temperature",
        "Sea level pressure",
        "upward_sea_water_velocity",
        "Hs std",
        "Hs_QC",
        "Hs max",
        "Mean wave height",
        "Tsig",
        "Wind gust",
        "Tmean (°C)",
        "T2",
        "tp (mm)",
        "Wave length",
    ],
}


@pytest.mark.parametrize(("variable", "name"), [(v, n) for v in MEANINGS for n in MEANINGS[v]])
def test_names(variable, name):
    found = meaning_of(name)
    assert (found and found.variable) == variable


def test_a_standard_name_overrules_a_short_name():
    swell = "sea_surface_swell_wave_significant_height"
    assert meaning_of("swh", "m", swell).variable == "hs_swell"
    assert meaning_of("x1", "m", "sea_surface_wave_significant_height").variable == "hs"
    assert meaning_of("hs", "m", "surface_snow_thickness") is None
