"""Mean and quantile spectra by class of Hs and by type of sea."""

import pandas as pd
from matplotlib.figure import Figure

from seabasis.report.drawing import Canvas
from seabasis.report.references import WMO_REVIEW
from seabasis.report.style import BLUE, GREEN, GREY, INK, ORANGE, panels
from seabasis.results import Result

TITLE = "Climatic spectra"
METHOD = (
    "Sea states are sorted by Hs and by type: wind sea or swell when that holds at least 75 % of "
    "the energy, else mixed. Without partitions, swell is the energy at periods over 6 √Hs. Means "
    "and quantiles are taken frequency by frequency, so they are broader than any one sea state "
    "and are not design spectra."
)
APPENDIX = "Simulators and spectra"
REFERENCES = [WMO_REVIEW]
TABLES = {
    "climatic_spectra": "The mean spectrum and its quantiles, by class of Hs and type of sea.",
    "spectrum_classes": "How often each class of spectrum occurs, and its parameters.",
}
COLUMNS = {
    "hs_class": "the class of Hs",
    "sea_type": "wind sea, swell or mixed",
    "frequency": "the wave frequency",
    "source": "what the spectra are made from",
    "states": "the number of sea states",
    "share": "the share of the time",
}
_SOURCES = {
    "record": "The spectra are the record's own.",
    "partitions": "The record has no spectra: each is built from JONSWAP spectra for its wind "
    "sea and swell.",
    "parameters": "The record has no spectra or partitions: each sea state is taken as one JONSWAP "
    "spectrum of its Hs and period, so a second peak cannot show.",
}
_TYPES = {"wind_sea": ("Wind sea", ORANGE), "mixed": ("Mixed", GREEN), "swell": ("Swell", BLUE)}
_MOST_PANELS = 6


def draw(canvas: Canvas, result: Result) -> None:
    classes, described = result.tables["spectrum_classes"], result.facts["described_share"]
    whole = classes[classes.hs_class == "all"].set_index("sea_type").share_percent
    shares = ", ".join(
        f"{name.lower()} {whole.get(key, 0):.0f} %" for key, (name, _) in _TYPES.items()
    )
    lacking = (
        f" {100 * (1 - described):.0f} % of the sea states lack the data."
        if described < 0.99
        else ""
    )
    canvas.text(f"Share of the time: {shares}. {_SOURCES[result.facts['source']]}{lacking}")
    canvas.figure(
        "by-class",
        _by_class(result.tables["climatic_spectra"], classes),
        "The mean spectrum of each class of Hs, its 5 to 95 % band, and the mean of each type of "
        "sea that has ten or more states. Each panel has its own scale.",
    )
    table = classes[classes.sea_type == "all"].set_index("hs_class")
    by_type = classes.pivot(index="hs_class", columns="sea_type", values="share_percent")
    by_type = by_type.reindex(columns=list(_TYPES)).fillna(0).div(table.share_percent, axis=0) * 100
    names = {key: f"{name} (%)" for key, (name, _) in _TYPES.items()}
    table = table[["states", "share_percent", "hs_m", "tp_s", "tz_s"]].join(
        by_type.rename(columns=names)
    )
    canvas.table(
        table.reset_index(),
        "Each class: its share of the time, the height and periods of its mean spectrum, and how "
        "it divides among the types of sea.",
        digits={"tp_s": 1, "tz_s": 1, **dict.fromkeys(names.values(), 0)},
    )


def _by_class(spectra: pd.DataFrame, classes: pd.DataFrame) -> Figure:
    every = classes[(classes.sea_type == "all") & (classes.hs_class != "all")]
    shown = every[every.states.isin(every.states.nlargest(_MOST_PANELS))].head(_MOST_PANELS)
    rows = 1 if len(shown) <= 3 else 2
    columns = -(-len(shown) // rows)
    figure, grid = panels(columns, rows, height=2.6)
    for axes, (name, states) in zip(grid, shown[["hs_class", "states"]].to_numpy(), strict=False):
        own = dict(list(spectra[spectra.hs_class == name].groupby("sea_type")))
        mean = own["all"]
        axes.fill_between(
            mean.frequency_hz,
            mean.p05_m2s,
            mean.p95_m2s,
            color=GREY,
            alpha=0.25,
            lw=0,
            label="5 to 95 %",
        )
        axes.plot(mean.frequency_hz, mean.mean_m2s, color=INK, linewidth=2, label="Mean")
        for key, (label, colour) in _TYPES.items():
            if key in own and own[key].p50_m2s.notna().all():
                axes.plot(own[key].frequency_hz, own[key].mean_m2s, color=colour, lw=1, label=label)
        visible = mean.frequency_hz[mean.mean_m2s >= 0.015 * mean.mean_m2s.max()]
        axes.set(title=f"Hs {name} ({states:,} states)", xlabel="Frequency (Hz)")
        axes.set(xlim=(0, visible.max()), ylim=(0, None))
    for axes in grid[::columns]:
        axes.set_ylabel("Density (m²/Hz)")
    for axes in grid[len(shown) :]:
        axes.set_visible(False)
    handles = {
        label: handle
        for axes in grid
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(handles.values(), handles, loc="outside upper center", ncols=5)
    return figure
