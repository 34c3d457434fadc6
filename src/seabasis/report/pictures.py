"""A figure as a small PNG."""

import base64
import io

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

_DOTS_PER_INCH = 130


def picture(figure: Figure) -> tuple[str, tuple[int, int]]:
    """The PNG in base64, and its size in pixels."""
    figure.set_dpi(_DOTS_PER_INCH)
    canvas, png = FigureCanvasAgg(figure), io.BytesIO()
    canvas.draw()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    # A palette makes the page a third of the size.
    image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(png, "png")
    encoded = base64.b64encode(png.getvalue()).decode()
    return encoded, image.size
