"""Figures of the design wave and its spectrum."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from seabasis.report.style import COLOURS, GREY, INK, panels

NAMES = {
    "linear_stretched": "Linear, stretched",
    "linear_extrapolated": "Linear, extrapolated",
    "stokes_2": "Stokes, 2nd order",
    "stokes_5": "Stokes, 5th order",
    "stream_function": "Stream function",
    "jonswap": "JONSWAP",
    "pierson_moskowitz": "Pierson-Moskowitz",
    "torsethaugen": "Torsethaugen",
    "ochi_hubble": "Ochi-Hubble",
    "rayleigh": "Rayleigh",
    "forristall": "Forristall",
    "forristall_long_crested": "Forristall, long-crested",
    "glukhovsky": "Glukhovsky",
    "haring_heideman": "Haring-Heideman",
}


def _line(index: int, is_chosen: bool) -> dict[str, object]:
    if is_chosen:
        return {"color": INK, "linewidth": 2.2}
    return {"color": COLOURS[index], "linewidth": 1.2, "linestyle": "--"}


def kinematics(surfaces: pd.DataFrame, profiles: pd.DataFrame) -> Figure:
    figure, (shape, flow) = panels(2, height=3.5)
    for index, (theory, profile) in enumerate(profiles.groupby("theory", sort=False)):
        line = _line(index - 1, profile.applicable.iloc[0])
        flow.plot(profile.velocity_ms, profile.elevation_m, label=NAMES[str(theory)], **line)
        if theory != "linear_extrapolated":  # it has the surface of the stretched one
            x, z = surfaces[surfaces.theory == theory][["distance_m", "elevation_m"]].to_numpy().T
            shape.plot(np.r_[-x[::-1], x], np.r_[z[::-1], z], **line)
    for axes in (shape, flow):
        axes.axhline(0, color=GREY, linewidth=0.8)
        axes.set_ylabel("Height above still water (m)")
    shape.set(xlabel="Distance from the crest (m)", title="Surface")
    flow.set(xlabel="Horizontal velocity (m/s)", title="Beneath the crest", xlim=(0, None))
    flow.legend(loc="lower right")
    return figure


def spectra(curves: pd.DataFrame, period_yr: float) -> Figure:
    figure, (design, kinds) = panels(2, height=3.2, sharex=True)
    for at, curve in curves[curves.recommended].groupby("return_period_yr"):
        design.plot(curve.frequency_hz, curve.density_m2s, label=f"{at:,g}-year")
    own = curves[curves.return_period_yr == period_yr]
    for index, (name, curve) in enumerate(own.groupby("spectrum", sort=False)):
        line = _line(index, curve.recommended.iloc[0])
        kinds.plot(curve.frequency_hz, curve.density_m2s, label=NAMES[str(name)], **line)
    for axes, title in ((design, "Design spectra"), (kinds, f"Each form at {period_yr:,g} years")):
        axes.set(xlabel="Frequency (Hz)", ylabel="Density (m²/Hz)", title=title, ylim=(0, None))
        axes.set_xlim(0, 0.8 * own.frequency_hz.max())
        axes.legend()
    return figure
