"""Wind criteria by height and averaging time, and the record's own shear."""

import pandas as pd
from matplotlib.figure import Figure

from seabasis.report.drawing import Canvas
from seabasis.report.labels import averaging_time
from seabasis.report.style import BLUE, INK, RED, headline_period, panels
from seabasis.results import Result

TITLE = "Wind by height and averaging time"
METHOD = (
    "The design values are carried from the record's height and averaging time by the Frøya "
    "profile (Andersen and Løvseth, 2006), U = U0 (1 + C ln(z/10)) (1 − 0.41 Iu ln(t/3600)) with "
    "C = 0.0573 √(1 + 0.15 U0) and Iu = 0.06 (1 + 0.043 U0) (z/10)^−0.22, where U0 is the 1-hour "
    "mean at 10 m; by the simple profile of DNV-RP-C205, 1 + 0.137 ln(z/10) − 0.047 ln(t/600); "
    "and by a power law. Their constants are second-hand: check them against the standard that "
    "binds you. Where the record has several heights, a power law is also fitted to the mean "
    "profile of its strongest winds. Frøya's gust factors come from storms off Norway, and do "
    "not hold for squalls."
)
CHAPTER = "wind"
REFERENCES = [
    "Andersen, O. J. and Løvseth, J. (2006). The Frøya database and maritime boundary layer wind "
    "description. Marine Structures 19, 173-192.",
    "DNV-RP-C205 (2021). Environmental conditions and environmental loads.",
]
TABLES = {
    "wind_by_height": "Design wind speeds by height and averaging time, by every profile.",
    "wind_shear": "The record's mean wind at each height, and the power law fitted to it.",
}
COLUMNS = {
    "profile": "The profile that carries the wind to this height and averaging time",
    "recommended": "Whether this is the study's chosen profile",
    "height_m": "The wind's height above the sea",
    "averaging_s": "The wind's averaging time",
    "winds": "Whether all winds were used, or only the strongest",
    "exponent": "The exponent of the fitted power law",
    "fitted_ms": "The mean wind speed by that power law",
}
_MOST_CHAPTER_ROWS = 20
_NAMES = {
    "froya": "Frøya",
    "dnv": "DNV",
    "power_law": "Power law",
    "fitted_power_law": "Fitted power law",
}


def draw(canvas: Canvas, result: Result) -> None:
    facts, shear = result.facts, result.tables.get("wind_shear")
    values = result.tables["wind_by_height"].query("status == 'ok'")
    canvas.text(
        f"The record's wind is taken as the {averaging_time(facts['averaging_s'])} mean at "
        f"{facts['height_m']:g} m. {facts['basis']}"
    )
    chosen = shown = values[values.recommended]
    if len(chosen.drop_duplicates(["return_period_yr", "height_m"])) > _MOST_CHAPTER_ROWS:
        period = headline_period(chosen.return_period_yr.tolist())
        shown = chosen[chosen.return_period_yr == period]
    if len(shown):
        _table(canvas, shown, facts["profile"])

    canvas.appendix()
    if len(shown) < len(chosen):
        _table(canvas, chosen, facts["profile"])
    if shear is not None:
        table = shear.drop_duplicates(["winds", "sector"])[["winds", "sector", "count", "exponent"]]
        canvas.table(
            table, "The power law's exponent, fitted to the record's own heights.", digits=3
        )
    if len(values) or shear is not None:
        canvas.figure("profiles", _figure(values, shear), "Wind speed against height.")


def _table(canvas: Canvas, values: pd.DataFrame, profile: str) -> None:
    table = values.pivot_table("wind_speed_ms", ["return_period_yr", "height_m"], "averaging_s")
    table = table.iloc[:, ::-1].rename(columns=lambda time: f"{averaging_time(time)} (m/s)")
    canvas.table(
        table.reset_index(),
        f"Design wind speed by the {_NAMES[profile]} profile, all year.",
        digits={"height_m": 0, **dict.fromkeys(table, 1)},
    )


def _figure(values: pd.DataFrame, shear: pd.DataFrame | None) -> Figure:
    figure, axes = panels(bool(len(values)) + (shear is not None))
    if len(values):
        period, longest = (
            headline_period(values.return_period_yr.unique().tolist()),
            values.averaging_s.max(),
        )
        shown = values[(values.return_period_yr == period) & (values.averaging_s == longest)]
        for name, rows in shown.groupby("profile", sort=False):
            axes[0].plot(rows.wind_speed_ms, rows.height_m, "o-", ms=3, label=_NAMES[str(name)])
        axes[0].set_title(f"{period:,g}-year {averaging_time(longest)} mean")
    if shear is not None:
        for winds, colour in (("all", BLUE), ("strong", RED)):
            rows = shear[(shear.winds == winds) & (shear.sector == "all")].dropna()
            axes[-1].plot(
                rows.fitted_ms, rows.height_m, color=colour, label=f"Fit to {winds} winds"
            )
            axes[-1].plot(rows.mean_ms, rows.height_m, "o", ms=3, color=INK)
        axes[-1].set_title("The record's mean profiles")
    for each in axes:
        each.set(xlabel="Wind speed (m/s)", ylabel="Height (m)", ylim=0)
        each.legend()
    return figure
