"""How a parameter of a conditional distribution varies with Hs."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats

_TERMS: dict[str, Callable[..., Floats]] = {
    "power": lambda h, c: h**c,
    "exponential": lambda h, c: np.exp(c * h),
    "logarithm": lambda h, c: np.log(h + c),
    "stretched": lambda h, c, d: np.exp(c * h**d),
}
_FORMULAS = {
    "power": "{:.4g} + {:.4g} h^{:.4g}",
    "exponential": "{:.4g} + {:.4g} exp({:.4g} h)",
    "logarithm": "{:.4g} + {:.4g} ln(h + {:.4g})",
    "stretched": "{:.4g} + {:.4g} exp({:.4g} h^{:.4g})",
}


@dataclass(frozen=True)
class Dependence:
    """a + b h^c, a + b exp(c h), a + b ln(h + c) or a + b exp(c h^d), by `form`."""

    form: str
    coefficients: tuple[float, ...]

    def __call__(self, hs: ArrayLike) -> Floats:
        a, b, *inner = self.coefficients
        return a + b * _TERMS[self.form](np.maximum(hs, 1e-3), *inner)

    def __str__(self) -> str:
        return _FORMULAS[self.form].format(*self.coefficients).replace("+ -", "- ")


def fit_dependence(
    form: str, hs: Floats, y: Floats, weight: Floats, *grids: Floats, least: float | None = None
) -> Dependence:
    """Weighted least squares: exact in a and b, and over `grids` of the other coefficients.

    A grid cannot fail to converge, and its ends keep the extrapolation tame. `least` bounds a.
    """
    inner = np.array(list(product(*grids)))
    term = _TERMS[form](hs, *inner.T[..., None])
    share = weight / weight.sum()
    centred = term - (term @ share)[:, None]
    b = centred @ (share * y) / np.maximum(centred**2 @ share, 1e-30)
    a = y @ share - b * (term @ share)
    if least is not None:
        b = np.where(a < least, term @ (share * (y - least)) / (term**2 @ share + 1e-30), b)
        a = np.maximum(a, least)
    best = ((a[:, None] + b[:, None] * term - y) ** 2 @ share).argmin()
    return Dependence(form, tuple(map(float, (a[best], b[best], *inner[best]))))
