"""Where release 0.1 had `TailPrior`."""

from seabasis.core.tails import TailPrior

__all__ = ["TailPrior"]
