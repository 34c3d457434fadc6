import base64
import io

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image
from scipy import ndimage

from seabasis.report import pictures, quick_axes
from seabasis.report.style import panels, return_period_axis, scale_to_values


def trial():
    """With a fixed layout, so that Matplotlib's own drawing must agree with ours."""
    figure = Figure((9, 3.4))
    curve, bars, large = figure.subplots(1, 3, gridspec_kw={"wspace": 0.4, "bottom": 0.3})
    curve.plot([1, 100, 10000], [9, 13, 16], label="Design value")
    curve.set(ylabel="Hs (m)", title="Curve")
    curve.legend()
    return_period_axis(curve)
    bars.bar(range(3), [3, -1, 2])
    bars.set_xticks(range(3), ["Dec-Feb", "Mar-May", "two\nlines"], rotation=90)
    bars.invert_yaxis()
    large.plot([0, 1], [0, 3e9])
    return figure


def pixels(figure):
    png = io.BytesIO(base64.b64decode(pictures.picture(figure)[0]))
    return np.asarray(Image.open(png).convert("RGB"), float)


def test_the_picture_is_what_matplotlib_draws():
    plain = trial()
    plain.set_dpi(130)
    (canvas := FigureCanvasAgg(plain)).draw()
    expected = np.asarray(canvas.buffer_rgba(), float)[..., :3]
    # Blurred, since text moves by up to half a pixel.
    assert np.abs(ndimage.gaussian_filter(pixels(trial()) - expected, (3, 3, 0))).max() < 15


def test_a_picture_does_not_depend_on_those_drawn_before():
    for cache in (pictures._sizes, pictures._stamps, quick_axes._extents):
        cache.clear()
    first = pixels(trial())
    np.testing.assert_array_equal(pixels(trial()), first)


def test_labelled_ticks_stand_at_their_places_and_in_view():
    _, (axes,) = panels()
    axes.plot([2, 3], [0, 1])
    axes.set_xticks([1, 2, 5], ["a", "b", "c"], rotation=90)
    shown = [(t.get_position()[0], t.get_text(), t.get_rotation()) for t in axes.get_xticklabels()]
    assert shown == [(1, "a", 90), (2, "b", 90), (5, "c", 90)]
    assert axes.get_xlim() == (1, 5)


def test_a_far_limit_does_not_set_the_scale_but_a_storm_does():
    _, (axes,) = panels()
    axes.fill_between([1, 100], [8, 12], [10, 60])
    axes.plot([1, 100], [9, 13])
    axes.scatter([30], [16])
    scale_to_values(axes)
    low, high = axes.get_ylim()
    assert low < 8
    assert 16 < high < 20
