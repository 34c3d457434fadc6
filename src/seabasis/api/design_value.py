"""`seabasis.design_value`."""

from seabasis.extremes.design import design_value as design_value
