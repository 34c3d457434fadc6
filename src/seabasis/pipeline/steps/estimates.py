"""The checks of the design value, gathered from whichever analyses gave one."""

from seabasis.analyses.checks import estimates as library
from seabasis.pipeline.failures import Failure
from seabasis.results import Result


def estimates(design: Result, others: list[Result | Failure]) -> Result:
    return library.estimates(design, [each for each in others if isinstance(each, Result)])
