"""The locations of a study side by side."""

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure

from seabasis.report.drawing import Canvas
from seabasis.report.style import BLUE, COLOURS, GREY, INK, headline_period, panels
from seabasis.report.topics.atlas.maps import degree_axes, eastings, stretch_at
from seabasis.report.topics.validation.figures import short
from seabasis.results import Result

TITLE = "Climate and design values"
CHAPTER = "waves"
METHOD = (
    "Each location is analysed alone, over the years of its own record. The values are those of "
    "the locations' own sections, for all seasons and directions."
)
REFERENCES: list[str] = []
TABLES = {"locations": "Each location's position, record length and wave climate."}
COLUMNS = {
    "direction_mean_deg": "The direction that the wave energy comes from on average",
    "power_kw_m": "The mean wave power for each metre of crest",
}
_SHADES = ListedColormap(mpl.colormaps["viridis_r"](np.linspace(0.08, 1, 32)))
_MOST_NAMES_ON_A_MAP, _MOST_NUMBERS_ON_A_MAP, _MOST_ROWS_A_FIGURE = 10, 80, 50


def draw(canvas: Canvas, result: Result) -> None:
    places = result.tables["locations"].set_index("location")
    places.insert(0, "number", range(1, len(places) + 1))
    design = result.details.get("design", pd.DataFrame())
    period = headline_period(design.return_period_yr.unique().tolist()) if len(design) else 100
    if len(design):
        places = places.join(design[design.return_period_yr == period].set_index("location"))
    places = places.reindex(
        columns=places.columns.union(["hs_m", "lower_m", "upper_m"], sort=False)
    )
    label = f"{period:,g}-year Hs (m)"
    if len(known := places.hs_m.dropna()) > 1:
        canvas.text(
            f"The {period:,g}-year Hs runs from {known.min():.1f} m at {known.idxmin()} to "
            f"{known.max():.1f} m at {known.idxmax()}."
        )
    if result.facts["failed"]:
        canvas.note(
            f"Left out, since they failed or have no waves: {', '.join(result.facts['failed'])}."
        )
    _table(canvas, places, label)
    if len(placed := places.dropna(subset=["latitude", "longitude"])) > 1:
        caption = f"The {label} at each location."
        if placed.direction_mean_deg.notna().any() and len(placed) <= _MOST_NUMBERS_ON_A_MAP:
            caption += " Arrows run the way that the wave energy travels on average."
        if _MOST_NAMES_ON_A_MAP < len(placed) <= _MOST_NUMBERS_ON_A_MAP:
            caption += " Numbers are those of the table."
        canvas.figure("map", _map(placed, label), caption)
    else:
        canvas.text("There is no map: fewer than two locations have a latitude and longitude.")
    canvas.appendix()
    _rankings(canvas, places, result.details.get("sectors"), label)
    if "contours" in result.details:
        _contours(canvas, result.details["contours"], places, label)


def _table(canvas: Canvas, places: pd.DataFrame, label: str) -> None:
    names = {
        "number": "No.",
        "location": "location",
        "depth_m": "depth_m",
        "observed_yr": "Years",
        "hs_mean_m": "Mean Hs (m)",
        "hs_p99_m": "99th percentile (m)",
        "hs_max_m": "Highest Hs (m)",
        "hs_m": label,
        "direction_mean_deg": "Energy from (°)",
        "power_kw_m": "Power (kW/m)",
    }
    table = places.reset_index()[list(names)].dropna(axis=1, how="all").rename(columns=names)
    digits = dict.fromkeys(table, 1) | {
        "No.": 0,
        "depth_m": 0,
        "Energy from (°)": 0,
        "Mean Hs (m)": 2,
    }
    for first in range(0, len(table), _MOST_ROWS_A_FIGURE):
        canvas.table(table[first : first + _MOST_ROWS_A_FIGURE], "The locations.", digits=digits)


def _rankings(
    canvas: Canvas, places: pd.DataFrame, sectors: pd.DataFrame | None, label: str
) -> None:
    ranked = places.sort_values("hs_m", ascending=False, kind="stable")
    caption = "Design values with their intervals, highest first"
    shares = None
    if sectors is not None:
        shares = sectors.pivot_table("time_percent", "location", "sector", sort=False)
        caption += ", and the percentage of the time that waves come from each sector"
    elif ranked.hs_m.isna().all():
        return
    pages = -(-len(ranked) // _MOST_ROWS_A_FIGURE)
    for page, rows in enumerate(np.array_split(np.arange(len(ranked)), pages), 1):
        name = "ranking" if pages == 1 else f"ranking-{page}"
        canvas.figure(name, _ranking(ranked.iloc[rows], shares, label), f"{caption}.")


def _ranking(places: pd.DataFrame, shares: pd.DataFrame | None, label: str) -> Figure:
    height = 0.9 + max(0.19 * len(places), min(0.35 * len(places), 3))
    figure, axes = panels(1 if shares is None else 2, height=height, sharey=True)
    rows = np.arange(len(places))
    axes[0].hlines(rows, places.lower_m, places.upper_m, BLUE)
    axes[0].plot(places.hs_m, rows, "o", color=BLUE, ms=5)
    axes[0].set_yticks(rows, [short(name) for name in places.index])
    axes[0].set(xlabel=label, xlim=0)
    if shares is not None:
        values = shares.reindex(places.index).to_numpy()
        image = axes[1].imshow(values, cmap="Blues", vmin=0, aspect="auto", interpolation="nearest")
        names = [short(name, 12) for name in shares]
        upright = sum(map(len, names)) > 28
        axes[1].set_xticks(range(len(names)), names, rotation=90 * upright, size=8)
        axes[1].set_xlabel("Waves from")
        axes[1].grid(False)
        if values.size > 400 or len(names) > 16:
            figure.colorbar(image, label="% of the time", aspect=10 + len(places))
        else:
            for row, column in np.argwhere(values >= 0.5):
                colour = "white" if values[row, column] > 0.6 * np.nanmax(values) else INK
                text = f"{values[row, column]:.0f}"
                axes[1].text(
                    column,
                    row,
                    text,
                    ha="center",
                    va="center",
                    size=7.5,
                    color=colour,
                    in_layout=False,
                )
    axes[0].set_ylim(len(places) - 0.5, -0.5)
    return figure


def _scale(places: pd.DataFrame) -> ScalarMappable:
    known = places.hs_m.dropna()
    low, high = (known.min(), known.max()) if len(known) else (0, 1)
    return ScalarMappable(Normalize(low - 0.05, high + 0.05), _SHADES.with_extremes(bad=GREY))


def _contours(canvas: Canvas, contours: pd.DataFrame, places: pd.DataFrame, label: str) -> None:
    period = headline_period(contours.return_period_yr.unique().tolist())
    contours = contours[contours.return_period_yr == period]
    kinds = list(contours.groupby("period"))
    figure, axes = panels(len(kinds), height=4.2, sharey=True)
    few, scale = contours.location.nunique() <= len(COLOURS), _scale(places)
    lines: dict[str, Artist] = {}
    for panel, (kind, rows) in zip(axes, kinds, strict=True):
        panel.set(xlabel=f"{str(kind).capitalize()} (s)", ylabel="Hs (m)")
        for name, points in rows.groupby("location", sort=False):
            colour = COLOURS[len(lines) % len(COLOURS)] if few else scale.to_rgba(places.hs_m[name])
            (lines[name],) = panel.fill(
                points.period_s, points.hs_m, fill=False, color=colour, lw=1.5 if few else 0.9
            )
    for panel in axes:
        panel.set(xlim=0, ylim=(0, 1.05 * contours.hs_m.max()))
    if few:
        figure.legend(
            list(lines.values()), [short(str(name)) for name in lines], loc="outside right upper"
        )
    else:
        figure.colorbar(scale, ax=axes, label=label)
    canvas.figure("contours", figure, f"The recommended {period:,g}-year contour of each location.")


def _map(places: pd.DataFrame, label: str) -> Figure:
    x, y = eastings(places.longitude), places.latitude
    stretch = stretch_at(y.mean())
    tall = np.ptp(y) * stretch / max(np.ptp(x), 1e-3)
    figure, (axes,) = panels(height=float(np.clip(7 * tall, 3.5, min(5 + len(places) / 20, 9))))
    travel, scale = np.radians(places.direction_mean_deg + 180), _scale(places)
    arrows = {"units": "inches", "scale": 3.6, "scale_units": "inches", "width": 0.018}
    if is_sparse := len(places) <= _MOST_NUMBERS_ON_A_MAP:
        axes.quiver(x, y, np.sin(travel), np.cos(travel), color=GREY, **arrows)
    axes.scatter(x, y, 70, scale.to_rgba(places.hs_m.to_numpy()), edgecolors="white", zorder=3)
    labelled = zip(places.iterrows(), x, travel.fillna(np.pi), strict=True) if is_sparse else ()
    for (name, place), east, heading in labelled:
        text = short(str(name)) if len(places) <= _MOST_NAMES_ON_A_MAP else f"{place.number:.0f}"
        # On the side away from the arrow.
        offset = (0, 10 if np.cos(heading) < 0 else -11)
        axes.annotate(
            text,
            (east, place.latitude),
            offset,
            textcoords="offset points",
            ha="center",
            va="center",
            size=8,
        )
    pad = max(0.12 * np.ptp(y), 0.06 * np.ptp(x) / stretch, 0.02)
    axes.update_datalim(
        [(x.min() - pad * stretch, y.min() - pad), (x.max() + pad * stretch, y.max() + pad)]
    )
    axes.autoscale_view()
    axes.set_aspect(stretch, adjustable="datalim")
    degree_axes(axes)
    if places.hs_m.notna().any():
        figure.colorbar(scale, ax=axes, label=label)
    return figure
