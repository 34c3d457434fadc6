"""A figure as a small PNG."""

import base64
import io
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from PIL import Image

from seabasis.report.quick_axes import hasten

_DOTS_PER_INCH = 130
_MOST_TEXTS = 3_000
_sizes: dict[tuple[Any, ...], tuple[float, float, float]] = {}
_stamps: dict[tuple[Any, ...], Any] = {}


class _Renderer(RendererAgg):
    """Measures and rasterises each text once for all figures, and stamps it on whole pixels."""

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> Any:
        if (key := (s, hash(prop), ismath)) not in _sizes:
            _sizes[key] = super().get_text_width_height_descent(s, prop, ismath)
        return _sizes[key]

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if ismath or angle not in (0, 90):
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
            return
        width, height, descent = self.get_text_width_height_descent(s, prop, False)
        edge = 3 + round(self.points_to_pixels(prop.get_size_in_points()) / 2)
        across, up = round(width) + 2 * edge, round(height + abs(descent)) + 2 * edge
        baseline = edge + max(round(descent), 0)
        # From the stamp's lower left corner to where the text starts.
        size, start = (
            ((up, across), (up - baseline, edge)) if angle else ((across, up), (edge, baseline))
        )
        if (key := (s, hash(prop), angle, gc.get_rgb())) not in _stamps:
            scratch = RendererAgg(*size, self.dpi)
            pen = scratch.new_gc()
            pen.set_foreground(gc.get_rgb(), isRGBA=True)
            scratch.draw_text(pen, start[0], size[1] - start[1], s, prop, angle)
            _stamps[key] = np.asarray(scratch.buffer_rgba())[::-1].copy()
        opaque = self.new_gc()  # the stamp holds the text's own transparency
        opaque.copy_properties(gc)
        opaque.set_alpha(1)
        self.draw_image(
            opaque, round(x) - start[0], round(self.height - y) - start[1], _stamps[key]
        )


class _Canvas(FigureCanvasAgg):
    def __init__(self, figure: Figure) -> None:
        super().__init__(figure)
        self.renderer = _Renderer(*self.get_width_height(), figure.dpi)

    def get_renderer(self) -> RendererAgg:
        return self.renderer


def _firsts(colours: Any, mask: int) -> Any:
    """The index of the first colour in each cube of the colour space, in order."""
    return np.sort(np.unique(colours & np.uint32(mask * 0x01010101), return_index=True)[1])


def _with_palette(pixels: Any) -> Image.Image:
    """Which makes the page a third of the size. The commonest colours stay exact."""
    packed = pixels.view(np.uint32).ravel()
    starts = np.flatnonzero(np.r_[True, packed[1:] != packed[:-1]])
    colours, runs = np.unique(packed[starts], return_inverse=True)
    lengths = np.diff(starts, append=len(packed))
    ranked = colours[np.argsort(-np.bincount(runs, lengths), kind="stable")]
    # Some colour from each part of the space, however rare, and then finer shades.
    chosen = np.concatenate([_firsts(ranked, mask) for mask in (0xC0, 0xE0, 0xF0, 0xF8)])
    chosen = chosen[np.sort(np.unique(chosen, return_index=True)[1])][:256]
    # Single precision holds these whole numbers exactly.
    rgb, palette = (
        each.view(np.uint8).reshape(-1, 4)[:, :3].astype(np.float32)
        for each in (colours, ranked[chosen])
    )
    nearest = ((palette**2).sum(axis=1) - rgb @ (2 * palette.T)).argmin(axis=1).astype(np.uint8)
    image = Image.fromarray(np.repeat(nearest[runs], lengths).reshape(pixels.shape[:2]))
    image.putpalette(palette.astype(np.uint8).tobytes())
    return image


def picture(figure: Figure) -> tuple[str, tuple[int, int]]:
    """The PNG in base64, and its size in pixels. The figure is used up."""
    if len(_sizes) > _MOST_TEXTS:
        _sizes.clear()
        _stamps.clear()
    figure.set_dpi(_DOTS_PER_INCH)
    canvas, png = _Canvas(figure), io.BytesIO()
    hasten(figure)
    canvas.draw()
    image = _with_palette(np.asarray(canvas.buffer_rgba()))
    image.save(png, "png", compress_level=3)
    return base64.b64encode(png.getvalue()).decode(), image.size
