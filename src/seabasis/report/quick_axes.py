"""Laying out and drawing a finished figure's axes, with each thing measured once.

Matplotlib makes five artists for every tick, and places and measures them about ten times for one
picture. That was most of the time that figures took. Only public methods are replaced, on this one
figure, and an axis that is out of the ordinary is left to Matplotlib.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.transforms import Bbox, IdentityTransform

from seabasis.arrays import Floats

_MOST_EXTENTS = 20_000
_extents: dict[tuple[Any, ...], Floats] = {}


def _extent_about_anchor(label: Text, renderer: Any) -> Floats:
    """`[corner, xy]` in pixels."""
    alignment = label.get_horizontalalignment(), label.get_verticalalignment()
    turn = label.get_rotation(), label.get_rotation_mode()
    key = label.get_text(), hash(label.get_fontproperties()), alignment, turn, renderer.dpi
    if key not in _extents:
        if len(_extents) > _MOST_EXTENTS:
            _extents.clear()
        # At the origin, so that no rounding tells which figure measured it first.
        transform, position = label.get_transform(), label.get_position()
        label.set_transform(IdentityTransform())
        label.set_position((0, 0))
        _extents[key] = label.get_window_extent(renderer).get_points()
        label.set_transform(transform)
        label.set_position(position)
    return _extents[key]


class _QuickAxis:
    """Chooses its ticks once, and draws them all with the artists of the first."""

    def __init__(self, axis: Any) -> None:
        self._axis, self._along = axis, int(axis.axis_name == "y")
        places, minor = np.asarray(axis.get_majorticklocs()), np.asarray(axis.get_minorticklocs())
        texts = axis.get_major_formatter().format_ticks(places)
        self._shown = [(index, places[index], texts[index]) for index in self._in_view(places)]
        self._minor = minor[self._in_view(minor)]
        self.is_ordinary = not (
            axis.get_major_formatter().get_offset()
            or (len(minor) and any(axis.get_minor_formatter().format_ticks(minor)))
        )

    def _in_view(self, places: Floats) -> Any:
        scaled = self._axis.get_transform().transform(np.r_[self._axis.get_view_interval(), places])
        (low, high), scaled = sorted(scaled[:2]), scaled[2:]
        slack = 1e-10 * (high - low)
        return np.flatnonzero((scaled >= low - slack) & (scaled <= high + slack))

    def _labels(self) -> Iterator[Text]:
        ticks = self._axis.majorTicks
        for index, place, text in self._shown:
            tick = ticks[index if index < len(ticks) else 0]  # one that was made has its own look
            for label in (tick.label1, tick.label2):
                if text and label.get_visible():
                    (label.set_y if self._along else label.set_x)(place)
                    label.set_text(text)
                    yield label

    def _ticks_box(self, renderer: Any) -> Bbox:
        """Of the axes with these ticks and labels."""
        corners = [self._axis.axes.bbox.get_points()]
        for label in self._labels():
            anchor = label.get_transform().transform(label.get_position())
            corners.append(anchor + _extent_about_anchor(label, renderer))
        points = np.concatenate(corners)
        return Bbox([points.min(axis=0), points.max(axis=0)])

    def _place_title(self, ticks: Bbox, renderer: Any) -> None:
        axis, across = self._axis, 1 - self._along
        gap = renderer.points_to_pixels(axis.labelpad)
        is_first = axis.get_label_position() in ("left", "bottom")
        place = ticks.min[across] - gap if is_first else ticks.max[across] + gap
        (axis.label.set_x if self._along else axis.label.set_y)(place)

    def get_tightbbox(self, renderer: Any, *, for_layout_only: bool = False) -> Bbox:
        box, title = self._ticks_box(renderer), self._axis.label
        if not (title.get_visible() and title.get_text()):
            return box
        self._place_title(box, renderer)
        anchor = title.get_transform().transform(title.get_position())
        extent = anchor + _extent_about_anchor(title, renderer)
        extent[:, self._along] = anchor[self._along]  # a long title must not shrink its axes
        return Bbox.union([box, Bbox(extent)])

    def _draw_lines(self, tick: Any, places: Any, renderer: Any) -> None:
        for model in (tick.gridline, tick.tick1line, tick.tick2line):
            if model.get_visible() and tick.get_visible():
                across = [*(model.get_xdata() if self._along else model.get_ydata()), np.nan]
                data = np.repeat(places, len(across)), np.tile(across, len(places))
                line = Line2D(*(data[::-1] if self._along else data))
                line.update_from(model)
                line.set_figure(self._axis.figure)
                line.draw(renderer)

    def draw(self, renderer: Any) -> None:
        axis = self._axis
        if len(self._minor):
            self._draw_lines(axis.minorTicks[0], self._minor, renderer)
        if self._shown:
            self._draw_lines(axis.majorTicks[0], [each[1] for each in self._shown], renderer)
        for label in self._labels():
            label.draw(renderer)
        if axis.label.get_text():
            self._place_title(self._ticks_box(renderer), renderer)
            axis.label.draw(renderer)


def _keep_margins(axes: Any) -> None:
    """The layout's second pass takes what surrounds the axes to be as wide as in the first."""
    measure = axes.get_tightbbox
    margins: list[Floats] = []

    def get_tightbbox(renderer: Any, **options: Any) -> Bbox:
        if not margins:
            margins.append(measure(renderer, **options).get_points() - axes.bbox.get_points())
        axes.apply_aspect()
        return Bbox(axes.bbox.get_points() + margins[0])

    axes.get_tightbbox = get_tightbbox


def hasten(figure: Figure) -> None:
    """Fix the figure's ticks as they are now. It is then good only for drawing at this size."""
    axes: Any
    for axes in figure.axes:
        legend = axes.get_legend()
        if legend and np.array_equal(legend.get_bbox_to_anchor().bounds, axes.bbox.bounds):
            legend.set_in_layout(False)  # it lies inside
        if not (axes.get_visible() and axes.axison) or axes.get_axes_locator():
            continue
        has_free_limits = axes.get_aspect() != "auto" and axes.get_adjustable() == "datalim"
        if has_free_limits:
            continue
        if axes.name == "rectilinear":
            for spine in axes.spines.values():
                spine.set_in_layout(False)
            for axis in (axes.xaxis, axes.yaxis):
                if axis.get_visible() and (quick := _QuickAxis(axis)).is_ordinary:
                    axis.draw, axis.get_tightbbox = quick.draw, quick.get_tightbbox
        if not (axes.texts or (legend and legend.get_in_layout())):
            _keep_margins(axes)
